#pragma once

#include "core/explain/explanation.hpp"

#include <QListWidget>

namespace proofwalk {

QString stageTitle(const Stage& stage);
/// One sentence on what the stage does.
QString stageDescription(const Stage& stage);

/// The stages of a proof method, each with its size as a number and a bar, and its time.
class StageList : public QListWidget {
    Q_OBJECT

public:
    explicit StageList(QWidget* parent = nullptr);

    /// Leaves no row current.
    void setStages(const std::vector<Stage>& stages);
};

} // namespace proofwalk
