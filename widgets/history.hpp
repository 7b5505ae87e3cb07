#pragma once

#include <vector>

namespace proofwalk {

/// The states that undo and redo step through. There is always one.
template <typename State>
class History {
public:
    const State& current() const { return states_[position_]; }
    const State& first() const { return states_.front(); }
    void reset(State first) {
        states_ = {std::move(first)};
        position_ = 0;
    }
    /// In place of all that could be redone.
    void push(State next) {
        states_.resize(++position_);
        states_.push_back(std::move(next));
    }
    bool canStep(bool forwards) const { return forwards ? position_ + 1 < states_.size() : position_ > 0; }
    void step(bool forwards) { position_ = forwards ? position_ + 1 : position_ - 1; }

private:
    std::vector<State> states_ = std::vector<State>(1);
    std::size_t position_ = 0;
};

} // namespace proofwalk
