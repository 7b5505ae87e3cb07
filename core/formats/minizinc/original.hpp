#pragma once

#include "core/formats/minizinc/compiler.hpp"
#include "core/formats/minizinc/script.hpp"

namespace proofwalk::minizinc {

/// What MiniZinc and its solver made of a model.
struct Finding {
    enum class Verdict : std::uint8_t { Solution, NoSolution, Undecided };

    Verdict verdict = Verdict::Undecided;
    /// The last solution, for the variables that are not auxiliary. The others have their least values.
    Assignment values;
    /// What MiniZinc makes of the objective there.
    std::optional<double> objective;
    /// Why it is undecided, as a clause; empty if only the bound on its work was reached.
    std::string trouble;
};

/// The user's source as they wrote it, to be run by MiniZinc with nothing of ours but a file that prints or
/// fixes the variables. All of it may throw `Interrupted`.
class Original {
public:
    /// `seconds` is how long the model took to read.
    Original(std::filesystem::path program, const std::vector<Script>& scripts, double seconds);

    /// The time that is fair to one run.
    double patience() const;
    /// Whether it has a decimal, a `/` or a float anywhere.
    bool hasFractions() const { return hasFractions_; }
    /// Looks for a solution, with bounded work. `model` was read from this source.
    Finding search(const Model& model, const Budget& budget) const;
    Finding confirm(const Model& model, const Assignment& solution, const Budget& budget) const;
    /// As `confirm`, but the compiler has the values before it comes to the constraints, and so evaluates
    /// them by the rules of the language. Gecode departs from those: it has an order of sets of its own, and
    /// takes `<` on floats loosely. Undecided if the source asks for bounds, which the values would change.
    Finding evaluate(const Model& model, const Assignment& solution, const Budget& budget) const;
    /// The first constraint item with which MiniZinc rejects the solution, if that can be found.
    std::optional<SourceSpan> objection(const Model& model, const Assignment& solution,
                                        const Budget& budget) const;

    const std::string& file() const { return file_; }
    /// The first call of `dom`, `lb` or their like inside a predicate or function, with its name.
    const std::optional<std::pair<SourceSpan, std::string>>& reflection() const { return reflection_; }

private:
    struct Text {
        std::string name;
        std::string text;
    };

    /// A constraint item, with the bytes that it takes.
    struct Rule {
        std::size_t text = 0;
        std::size_t begin = 0;
        std::size_t end = 0;
        SourceSpan span;
    };

    enum class Manner : std::uint8_t { Plain, ValuesFirst, AllowingRounding };

    /// Only the first `rules` constraint items count.
    Finding run(const Model& model, const Assignment* fixed, std::size_t rules, const Budget& budget,
                Manner manner = Manner::Plain) const;

    std::filesystem::path program_;
    std::string file_;
    std::vector<Text> texts_;
    std::vector<Rule> rules_;
    std::optional<std::pair<SourceSpan, std::string>> reflection_;
    bool asksForBounds_ = false;
    bool hasFractions_ = false;
    double seconds_;
};

} // namespace proofwalk::minizinc
