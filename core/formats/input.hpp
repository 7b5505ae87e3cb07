#pragma once

#include "core/explain/explanation.hpp"

#include <filesystem>
#include <stdexcept>
#include <string>
#include <vector>

namespace proofwalk {

/// Bad input. `what()` is ready to show: it names the file, the place in it and the cause.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct InputFile {
    /// What messages call it.
    std::string name;
    std::string bytes;
};

/// What a set of files holds.
struct Input {
    Model model;
    /// A saved explanation that came with the model, not yet checked.
    std::optional<Explanation> explanation;
};

/// Throws `InputError`.
InputFile loadFile(const std::filesystem::path& path);

/// Recognises each file by its content, in any order, and reads them together. Throws `InputError`.
Input readInput(const std::vector<InputFile>& files);

} // namespace proofwalk
