#include "app/window/appearance.hpp"

#include <QActionGroup>
#include <QApplication>
#include <QMenu>
#include <QSettings>
#include <QStyle>

namespace proofwalk {
namespace {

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

class Appearance {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Appearance)

public:
    static QList<std::pair<QString, QString>> choices() {
        return {{QStringLiteral("desktop"), tr("Desktop &colours")},
                {QStringLiteral("light"), tr("&Light")},
                {QStringLiteral("dark"), tr("&Dark")}};
    }
};

} // namespace

void addAppearanceActions(QMenu* menu) {
    const QString saved = QSettings().value("appearance", QStringLiteral("desktop")).toString();
    auto* group = new QActionGroup(menu);
    for (const auto& [choice, text] : Appearance::choices()) {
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
