#include "app/cli/console.hpp"

#include "core/wording/phrases.hpp"

#include <cstdio>

namespace proofwalk::cli {

void printMessage(std::string_view message) {
    std::fprintf(stderr, "proofwalk: %s\n", printable(message).c_str());
}

} // namespace proofwalk::cli
