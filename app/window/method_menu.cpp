#include "app/window/method_menu.hpp"

#include "app/window/add_command.hpp"
#include "app/window/session.hpp"

#include <QActionGroup>
#include <QCoreApplication>

namespace proofwalk {
namespace {

/// Choices of which the session holds one.
class ChoiceMenu final : public QMenu {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::MethodMenu)

public:
    ChoiceMenu(const QString& title, Session& session, QWidget* parent)
        : QMenu(title, parent), session_(session) {}

    /// `setting` lies within the session.
    template <typename Setting, typename Choose>
    void add(const QString& name, const QString& text, const Setting& setting, Setting value, Choose choose) {
        QAction* action = group_.addAction(addCommand(this, text, {}, [choose, value] { choose(value); }));
        action->setObjectName(name);
        action->setCheckable(true);
        connect(&session_, &Session::changed, action,
                [action, &setting, value] { action->setChecked(setting == value); });
    }

    ChoiceMenu* addChoices(const QString& title) {
        auto* menu = new ChoiceMenu(title, session_, this);
        addMenu(menu);
        return menu;
    }

private:
    Session& session_;
    QActionGroup group_{this};
};

} // namespace

QMenu* makeMethodMenu(Session& session, QWidget* parent) {
    const ExplainOptions& options = session.request().options;
    auto* menu = new ChoiceMenu(ChoiceMenu::tr("&Method"), session, parent);
    for (const MethodInfo& method : methods()) {
        const QString name = QString::fromStdString(std::string(method.name));
        menu->add(
            name, ChoiceMenu::tr("%1  —  %2").arg(name, QString::fromStdString(std::string(method.summary))),
            options.method, std::string(method.name), std::bind_front(&Session::chooseMethod, &session));
    }
    menu->addSeparator();
    ChoiceMenu* provers = menu->addChoices(ChoiceMenu::tr("&Prover"));
    const auto chooseProver = std::bind_front(&Session::chooseProver, &session);
    const Prover& prover = session.request().prover;
    provers->add("builtInProver", ChoiceMenu::tr("&Built-in"), prover, Prover::BuiltIn, chooseProver);
    provers->add("pumpkinProver", ChoiceMenu::tr("&Pumpkin"), prover, Prover::Pumpkin, chooseProver);
    ChoiceMenu* efforts = menu->addChoices(ChoiceMenu::tr("&Effort"));
    for (const std::uint64_t effort : {1, 4, 16, 64}) {
        efforts->add(QStringLiteral("effort%1").arg(effort),
                     effort == 1 ? ChoiceMenu::tr("Normal") : ChoiceMenu::tr("%1 times the work").arg(effort),
                     options.effort, effort,
                     [&](std::uint64_t chosen) { session.chooseLimits(chosen, options.maxStep); });
    }
    ChoiceMenu* sizes = menu->addChoices(ChoiceMenu::tr("&Largest step"));
    for (const std::size_t size : {1, 2, 3, 5, 8}) {
        sizes->add(QStringLiteral("maxStep%1").arg(size),
                   size == 1 ? ChoiceMenu::tr("As small as possible")
                             : ChoiceMenu::tr("Allow %1 constraints, to save steps").arg(size),
                   options.maxStep, size,
                   [&](std::size_t chosen) { session.chooseLimits(options.effort, chosen); });
    }
    QObject::connect(&session, &Session::changed, menu, [&session, provers, sizes] {
        provers->setEnabled(!session.holdsProof());
        sizes->setEnabled(session.limitsApply());
    });
    return menu;
}

} // namespace proofwalk
