#pragma once

#include "core/explain/questions/questions.hpp"
#include "core/model/changes.hpp"
#include "widgets/history.hpp"

#include <QString>

#include <deque>
#include <memory>

namespace proofwalk {

struct Document;

/// What the user has changed or asked, on top of the model as it was read.
struct Variation {
    Changes changes;
    std::optional<Question> question;
    /// The question is about the solutions that reach this optimum.
    std::optional<Value> optimum;

    bool empty() const { return changes.empty() && !question; }
    bool operator==(const Variation&) const = default;
};

/// A line on it, for the model as it was read.
QString describe(const Variation& variation, const Model& model);

/// Undo and redo for variations. The latest answers are kept, so that going back needs no solving.
class VariationHistory : public History<Variation> {
public:
    void remember(std::shared_ptr<const Document> answer);
    /// To the current variation; null if there is none.
    std::shared_ptr<const Document> answer() const;
    void forgetAnswers() { answers_.clear(); }

private:
    std::deque<std::shared_ptr<const Document>> answers_;
};

} // namespace proofwalk
