#include "app/window/method_menu.hpp"

#include <QActionGroup>

namespace proofwalk {
namespace {

QAction* addChoice(QMenu* menu, QActionGroup* group, const QString& name, const QString& text, bool chosen) {
    QAction* action = group->addAction(menu->addAction(text));
    action->setObjectName(name);
    action->setCheckable(true);
    action->setChecked(chosen);
    return action;
}

} // namespace

MethodMenu::MethodMenu(QWidget* parent) : QMenu(tr("&Method"), parent) {
    auto* group = new QActionGroup(this);
    for (const MethodInfo& method : methods()) {
        const QString name = QString::fromStdString(std::string(method.name));
        const QString text = tr("%1  —  %2").arg(name, QString::fromStdString(std::string(method.summary)));
        connect(addChoice(this, group, name, text, method.name == options_.method), &QAction::triggered, this,
                [this, name] {
                    displaced_.reset();
                    setMethod(name.toStdString());
                    emit methodChosen();
                });
    }
    addSeparator();
    addProver();
    addEffort();
    addLargestStep();
}

void MethodMenu::setMethod(std::string_view method) {
    options_.method = method;
    findChild<QAction*>(QString::fromStdString(options_.method))->setChecked(true);
    largestStep_->setEnabled(settingsApply());
    emit methodChanged();
}

void MethodMenu::suitFiles(bool holdProof) {
    provers_->setEnabled(!holdProof);
    if (holdProof && !usesProof(options_)) {
        displaced_ = options_.method;
        setMethod(defaultProofMethod());
    } else if (!holdProof && displaced_) {
        setMethod(*displaced_);
        displaced_.reset();
    }
}

void MethodMenu::chooseProofMethod() {
    displaced_.reset();
    setMethod(defaultProofMethod());
    emit methodChosen();
}

void MethodMenu::adopt(std::string_view method, std::size_t maxStep) {
    displaced_.reset();
    prover_ = Prover::BuiltIn;
    options_.effort = 1;
    options_.maxStep = maxStep;
    for (QAction* size : largestStep_->actions())
        size->setChecked(size->objectName() == QStringLiteral("maxStep%1").arg(maxStep));
    findChild<QAction*>(QStringLiteral("builtInProver"))->setChecked(true);
    findChild<QAction*>(QStringLiteral("effort1"))->setChecked(true);
    setMethod(method);
}

void MethodMenu::addProver() {
    provers_ = addMenu(tr("&Prover"));
    auto* group = new QActionGroup(provers_);
    const auto add = [&](Prover prover, const QString& name, const QString& text) {
        connect(addChoice(provers_, group, name, text, prover == prover_), &QAction::triggered, this,
                [this, prover] {
                    prover_ = prover;
                    if (usesProof(options_))
                        emit methodChosen();
                    else if (prover == Prover::Pumpkin)
                        chooseProofMethod();
                });
    };
    add(Prover::BuiltIn, QStringLiteral("builtInProver"), tr("&Built-in"));
    add(Prover::Pumpkin, QStringLiteral("pumpkinProver"), tr("&Pumpkin"));
}

void MethodMenu::addEffort() {
    QMenu* menu = addMenu(tr("&Effort"));
    auto* group = new QActionGroup(menu);
    for (const unsigned effort : {1, 4, 16, 64}) {
        const QString text = effort == 1 ? tr("Normal") : tr("%1 times the work").arg(effort);
        QAction* action =
            addChoice(menu, group, QStringLiteral("effort%1").arg(effort), text, effort == options_.effort);
        connect(action, &QAction::triggered, this, [this, effort] {
            options_.effort = effort;
            emit settingChosen();
        });
    }
}

void MethodMenu::addLargestStep() {
    largestStep_ = addMenu(tr("&Largest step"));
    auto* group = new QActionGroup(largestStep_);
    for (const unsigned size : {1, 2, 3, 5, 8}) {
        const QString text =
            size == 1 ? tr("As small as possible") : tr("Allow %1 constraints, to save steps").arg(size);
        QAction* action = addChoice(largestStep_, group, QStringLiteral("maxStep%1").arg(size), text,
                                    size == options_.maxStep);
        connect(action, &QAction::triggered, this, [this, size] {
            options_.maxStep = size;
            emit settingChosen();
        });
    }
}

} // namespace proofwalk
