#pragma once

#include "core/formats/minizinc/compiled.hpp"
#include "core/formats/minizinc/data_uses.hpp"

namespace proofwalk::minizinc {

/// Finds how the source wrote the look-ups, circuits and inverses of its instances. A look-up gets the name
/// of an array only if the site indexes that array, and the list has just the values of those cells.
class Speller {
public:
    Speller(Model& model, const Compiled& compiled) : model_(model), compiled_(compiled) {}

    /// `expr` is in the model's variables.
    void add(const Expr& expr, const std::vector<DataUse>& uses, const Turn& turn);
    /// Gives the model the spellings, but for terms that two sites spell differently.
    void finish();

private:
    void visit(const Expr& expr, const std::vector<DataUse>& uses, const Turn& turn);
    /// With `anywhere`, also for the subscripts that neither the turn nor the index suggests.
    void match(const Expr& element, const DataUse& use, const Turn& turn, bool anywhere,
               std::set<std::string>& texts);

    Model& model_;
    const Compiled& compiled_;
    std::vector<Spelling> found_;
    /// How many more cells a search through whole arrays may compare.
    std::int64_t workLeft_ = 5'000'000;
};

} // namespace proofwalk::minizinc
