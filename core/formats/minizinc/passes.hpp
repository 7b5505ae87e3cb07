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
};

/// Runs the compiler on copies of the scripts, which must outlive this. Throws `InputError` and
/// `Interrupted`.
class Passes {
public:
    Passes(const std::vector<Script>& scripts, const MiniZinc& compiler);

    const Declarations& declarations() const { return declarations_; }
    /// The declarations alone. Call it first: it also learns the types that definitions imply.
    Outcome baseline();
    /// Every constraint behind guards, checked to have left the variables of the baseline as they were.
    Outcome guarded(const Compiled& baseline);
    /// The constraint items that `guarded` could not take apart.
    const std::set<const Item*>& unsplit() const { return unsplit_; }
    /// Both sides of these comparisons, unless they are of a type that cannot be handed over.
    std::optional<Compiled> probe(std::set<std::size_t> sites) const;

private:
    std::vector<MiniZinc::File> filesOf(const Rewritten& rewritten) const;
    Remark traced(const MiniZinc::Message& message, const Rewritten& rewritten) const;
    Outcome run(const Plan& plan) const;
    void adopt(const Outcome& survey);
    [[noreturn]] void refuseCopy(const Remark& error) const;
    [[noreturn]] void refuseFlatZinc(const InputError& error, const std::vector<Site>& sites) const;

    const std::vector<Script>& scripts_;
    const MiniZinc& compiler_;
    Declarations declarations_;
    std::set<const Item*> unsplit_;
};

} // namespace proofwalk::minizinc
