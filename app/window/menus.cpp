#include "app/window/menus.hpp"

#include "app/window/session.hpp"

#include <QActionGroup>
#include <QApplication>
#include <QSettings>
#include <QStyle>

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

QPalette makePalette(const QColor& window, const QColor& button, const QColor& paper, const QColor& ink) {
    QPalette palette(button, window);
    palette.setColor(QPalette::Base, paper);
    palette.setColor(QPalette::AlternateBase, window);
    for (const QPalette::ColorRole role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText}) {
        palette.setColor(role, ink);
        palette.setColor(QPalette::Disabled, role, QColor(0x8A8F98U));
    }
    palette.setColor(QPalette::Disabled, QPalette::Light, Qt::transparent);
    palette.setColor(QPalette::Highlight, QColor(0x2478B8U));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    return palette;
}

void applyAppearance(const QString& choice) {
    static const QString desktopStyle = QApplication::style()->name();
    const bool dark = choice == u"dark";
    const bool ownPalette = dark || choice == u"light";
    // Native styles ignore much of a palette.
    const QString style = ownPalette ? QStringLiteral("fusion") : desktopStyle;
    if (QApplication::style()->name() != style)
        QApplication::setStyle(style);
    if (!ownPalette)
        QApplication::setPalette(QPalette());
    else if (dark)
        QApplication::setPalette(makePalette({0x2A2D33U}, {0x34383FU}, {0x1C1E22U}, {0xE8EAEDU}));
    else
        QApplication::setPalette(makePalette({0xF0F1F3U}, {0xF0F1F3U}, Qt::white, {0x1B1E23U}));
}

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

void addAppearanceActions(QMenu* menu) {
    const QString saved = QSettings().value("appearance", QStringLiteral("desktop")).toString();
    auto* group = new QActionGroup(menu);
    const QList<std::pair<QString, QString>> choices{
        {QStringLiteral("desktop"), ChoiceMenu::tr("Desktop &colours")},
        {QStringLiteral("light"), ChoiceMenu::tr("&Light")},
        {QStringLiteral("dark"), ChoiceMenu::tr("&Dark")}};
    for (const auto& [choice, text] : choices) {
        QAction* action = menu->addAction(text);
        action->setCheckable(true);
        action->setChecked(choice == saved);
        action->setData(choice);
        action->setShortcut(Qt::CTRL | Qt::ALT | static_cast<Qt::Key>(Qt::Key_1 + group->actions().size()));
        group->addAction(action);
    }
    QObject::connect(group, &QActionGroup::triggered, menu, [](const QAction* action) {
        QSettings().setValue("appearance", action->data());
        applyAppearance(action->data().toString());
    });
    applyAppearance(saved);
}

} // namespace proofwalk
