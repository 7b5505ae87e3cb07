// The entry point of libFuzzer, for the target that PROOFWALK_FUZZ names.
#include "tests/fuzz/targets.hpp"

#include <cstdint>
#include <cstdlib>
#include <iostream>

namespace {

using namespace proofwalk::fuzz;

const Target& chosenTarget() {
    const char* const name = std::getenv("PROOFWALK_FUZZ");
    for (const Target& target : targets()) {
        if (name != nullptr && target.name == name)
            return target;
    }
    std::cerr << "Set PROOFWALK_FUZZ to one of:";
    for (const Target& target : targets())
        std::cerr << ' ' << target.name;
    std::cerr << '\n';
    std::_Exit(2);
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const Target& target = chosenTarget();
    accepts(target, {reinterpret_cast<const char*>(data), size});
    return 0;
}
