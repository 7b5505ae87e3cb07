#pragma once

#include "core/explain/explanation.hpp"
#include "core/formats/input.hpp"

#include <QString>

#include <optional>
#include <vector>

namespace proofwalk {

/// A stretch of source text. The iterations of a loop share one.
struct Passage {
    struct Use {
        /// From 1.
        int step = 0;
        ConstraintId constraint = 0;
    };

    int file = 0;
    /// Positions in the file's `QString`; `end` is past the last.
    int begin = 0;
    int end = 0;
    std::vector<ConstraintId> constraints;
    /// In the order of the steps.
    std::vector<Use> uses;
};

/// Where the constraints of a model stand in its source files, and which steps use them.
class SourceMap {
public:
    SourceMap() = default;
    SourceMap(const Model& model, const std::vector<SourceFile>& files, const std::vector<Step>& steps);

    const QString& text(int file) const { return texts_[file]; }
    const std::vector<Passage>& passages() const { return passages_; }
    /// Null if the constraint has no place in these files.
    const Passage* passageOf(ConstraintId id) const;
    /// The shortest that holds the position, or null.
    const Passage* passageAt(int file, int position) const;

private:
    std::vector<QString> texts_;
    std::vector<Passage> passages_;
    /// By constraint.
    std::vector<std::optional<std::size_t>> places_;
};

} // namespace proofwalk
