#pragma once

#include "core/formats/input.hpp"

#include <memory>

namespace proofwalk {

/// Puts our answers for a MiniZinc model to MiniZinc itself, on the untouched source. Our model is made from
/// a rewritten copy, so the re-check alone cannot tell that it means what the user wrote. For an input of
/// another kind it does nothing. Use it from one thread.
class SecondOpinion {
public:
    /// MiniZinc's solver begins to look for a solution, on a thread of its own. The input must outlive this.
    SecondOpinion(const Input& input, Budget budget);
    ~SecondOpinion();
    SecondOpinion(const SecondOpinion&) = delete;
    SecondOpinion& operator=(const SecondOpinion&) = delete;

    /// Call it before an answer for the input's model is shown. It may wait for MiniZinc a little beyond the
    /// time limit, and warns of a solution that could not be confirmed. Throws `InputError` if MiniZinc
    /// rejects the solution, or has one that the steps rule out.
    void vet(Explanation& answer);

private:
    struct State;

    std::unique_ptr<State> state_;
};

} // namespace proofwalk
