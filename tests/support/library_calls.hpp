#pragma once

#include "core/model/domain.hpp"

#include <filesystem>
#include <optional>
#include <string>

// The predicates and functions of an installed MiniZinc library, and small calls of them.
namespace proofwalk::test {

struct ValueType {
    enum class Base : std::uint8_t { Int, Bool, Float, Set, Other };

    Base base = Base::Other;
    bool variable = false;
    bool optional = false;
    int dimensions = 0;
};

struct Signature {
    /// The file to include; empty for what every model has.
    std::string file;
    std::string name;
    /// As declared, on one line.
    std::string text;
    ValueType result;
    std::vector<ValueType> parameters;
};

/// Every one that a model can call on a variable, and that gives a truth value, numbers or sets.
std::vector<Signature> listLibrary(const std::filesystem::path& library);

/// An integer that tells something of a variable.
struct Cell {
    /// That of our variable.
    std::string name;
    /// In MiniZinc. It is `absentCell` for an absent variable.
    std::string expression;
    std::vector<Value> values;
    /// Of its variable, without the semicolon. The cells of a set share one.
    std::string declaration;
};

inline constexpr Value absentCell = -9;

struct LibraryCall {
    std::string declarations;
    std::string constraint;
    std::vector<Cell> cells;

    /// The constraint inside a `let` that gives its variables these values, one for each cell.
    std::string onValues(const std::vector<Value>& values) const;
};

/// The names of its variables start with `prefix`. Not every seed gives arguments that the library accepts.
LibraryCall sampleCall(const Signature& signature, const std::string& prefix, std::uint64_t seed);

} // namespace proofwalk::test
