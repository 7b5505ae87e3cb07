#pragma once

#include "core/formats/minizinc/data.hpp"
#include "core/formats/minizinc/rewrite.hpp"

// Where the text of a site names the model's data.
namespace proofwalk::minizinc {

struct Subscript {
    /// It depends on a variable.
    bool varies = false;
    /// Signs and single tokens that add up to it; empty if it is more than that, or has a local name.
    std::vector<std::pair<int, std::string>> terms;
};

/// A parameter, with its subscripts if it is an array.
struct DataUse {
    std::string name;
    const DataArray* array = nullptr;
    std::vector<Subscript> subscripts;
    /// It is a plain number that goes into the constraint, and does not merely say which terms that has.
    bool isAmount = false;
    /// It is one whole side of the site's comparison.
    bool isBound = false;
    /// As `Parameter::side`.
    int side = 0;
};

/// One turn of the loops around a site.
class Turn {
public:
    /// `values` are those of its `Mark`.
    Turn(const Site& site, const std::vector<std::string>& values, const Data& data)
        : site_(site), values_(values), data_(data) {}

    /// Nothing unless the loop values and the data give it.
    std::optional<Value> index(const DataUse& use, std::size_t dimension) const;
    std::vector<Parameter> parameters(const std::vector<DataUse>& uses) const;

private:
    std::optional<Value> valueOf(const std::string& token, const Axis& axis) const;

    const Site& site_;
    const std::vector<std::string>& values_;
    const Data& data_;
};

/// It points to its arguments, and to the sites that it is asked about.
class DataUses {
public:
    DataUses(const std::vector<Script>& scripts, const Declarations& declarations, const Data& data);

    /// Those of the site, and of the user's predicates and functions that it calls.
    const std::vector<DataUse>& of(const Site& site);

private:
    const Declarations& declarations_;
    const Data& data_;
    std::map<std::string, std::vector<std::pair<const Script*, const Item*>>> callables_;
    std::map<const Item*, std::set<std::string>> localNames_;
    std::map<const Site*, std::vector<DataUse>> uses_;
};

} // namespace proofwalk::minizinc
