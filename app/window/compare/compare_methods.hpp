#pragma once

#include "core/compare/row.hpp"

#include <QMenu>

class QCheckBox;

namespace proofwalk {

/// Which methods to run and to show. It stays open while boxes are ticked.
class CompareMethods : public QMenu {
    Q_OBJECT

public:
    explicit CompareMethods(QWidget* parent);

    std::vector<Contender> chosen() const;
    /// Ticks these, with a new box for any that has none.
    void include(const std::vector<Contender>& contenders);

signals:
    void choiceChanged();

private:
    QCheckBox* boxOf(const Contender& contender);

    std::vector<std::pair<Contender, QCheckBox*>> boxes_;
};

} // namespace proofwalk
