#pragma once

#include "core/model/model.hpp"

#include <QWidget>

#include <memory>
#include <set>

class QCheckBox;
class QLineEdit;
class QTreeView;

namespace proofwalk {

class SwitchRows;

/// The constraints of a model, each with a switch and a lock. They go by their ids.
class ConstraintSwitches : public QWidget {
    Q_OBJECT

public:
    explicit ConstraintSwitches(QWidget* parent = nullptr);

    void setConstraints(std::shared_ptr<const Model> model, std::set<std::string> switchedOff);
    void setLocked(std::set<std::string> locked);
    /// Unless the reader searches or asks for all, only these and those switched off are listed; all, if
    /// there are none of these.
    void setInvolved(const std::vector<std::string>& ids);
    /// Tints them, and brings the first into sight.
    void setMarked(const std::vector<std::string>& ids);

signals:
    /// All that are now off.
    void switchChosen(const std::set<std::string>& switchedOff);
    void lockChosen(const std::string& id, bool locked);

private:
    void applyFilter();

    SwitchRows* rows_;
    QLineEdit* search_;
    QCheckBox* all_;
    QTreeView* table_;
    std::set<std::string> involved_;
};

} // namespace proofwalk
