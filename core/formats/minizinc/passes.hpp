#pragma once

#include "core/formats/minizinc/compiled.hpp"
#include "core/formats/minizinc/compiler.hpp"
#include "core/formats/minizinc/rewrite.hpp"

namespace proofwalk::minizinc {

/// A message of the compiler, traced back to the source.
struct Remark {
    std::string text;
    const Script* script = nullptr;
    LineOrigin origin;
};

struct Outcome {
    Rewritten rewritten;
    /// Nothing if the compiler gave up on the model as inconsistent.
    std::optional<Compiled> compiled;
    std::vector<Remark> warnings;
    /// Why the compiler refused the copy, if it did.
    std::optional<Remark> error;
};

/// Runs the compiler on copies of the scripts, which must outlive this. Throws `InputError` and
/// `Interrupted`.
class Passes {
public:
    Passes(const std::vector<Script>& scripts, const MiniZinc& compiler);

    const Declarations& declarations() const { return declarations_; }
    /// The declarations alone. Call it first: it also learns the types that definitions imply.
    Outcome baseline();
    /// Every constraint behind guards, with the variables of the baseline.
    Outcome guarded(const Compiled& baseline);
    /// The constraint items that `guarded` could not take apart.
    const std::set<const Item*>& unsplit() const { return unsplit_; }
    /// The sites that `guarded` left out, because they compile only within bounds that other constraints
    /// give.
    const std::set<std::size_t>& deferred() const { return deferred_; }
    /// Those sites alone, after these constraint items.
    Outcome deferredWithin(std::string bounds) const;
    /// Both sides of these comparisons, unless they are of a type that cannot be handed over.
    std::optional<Compiled> probe(std::set<std::size_t> sites) const;

private:
    std::vector<MiniZinc::File> filesOf(const Rewritten& rewritten) const;
    Remark traced(const MiniZinc::Message& message, const Rewritten& rewritten) const;
    MiniZinc::Result compile(const Rewritten& rewritten, std::vector<std::string> flags = {}) const;
    Outcome attempt(const Plan& plan) const;
    /// As `attempt`, but an error is refused.
    Outcome run(const Plan& plan) const;
    Plan guardedPlan() const;
    void watch();
    void adopt(const Outcome& survey);
    bool defer(const Remark& error);
    bool keepLoopsWhole(const Outcome& outcome);
    bool falsifyCulprit(std::size_t sites);

    // In refusals.cpp.
    void requireOriginalCompiles() const;
    [[noreturn]] void refuseOriginal(const MiniZinc::Message& error, const Rewritten& original) const;
    [[noreturn]] void refuseCopy(const Remark& error) const;
    [[noreturn]] void refuseInconsistent(const Outcome& outcome, Remark place) const;
    [[noreturn]] void refuseFlatZinc(const InputError& error, const Rewritten& rewritten) const;

    const std::vector<Script>& scripts_;
    const MiniZinc& compiler_;
    Declarations declarations_;
    std::set<const Item*> unsplit_;
    std::set<const Item*> falsified_;
    std::set<std::size_t> deferred_;
    /// The compiler is asked to write what it learns of domains as constraints, since something that stands
    /// behind no guard may narrow them.
    bool recordsDomains_ = false;
};

/// Compiles the scripts and fills in the model and the warnings. Throws `InputError` and `Interrupted`.
void assemble(const std::vector<Script>& scripts, const MiniZinc& compiler, const Budget& budget,
              Input& input);

} // namespace proofwalk::minizinc
