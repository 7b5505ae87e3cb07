#include "app/window/compare/compare_methods.hpp"

#include "core/explain/explain.hpp"
#include "widgets/plain_text.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QWidgetAction>

namespace proofwalk {

CompareMethods::CompareMethods(QWidget* parent) : QMenu(tr("&Methods"), parent) {
    for (const MethodInfo& method : methods())
        include({{std::string(method.name)}});
    addSeparator();
    for (const std::size_t size : {2, 3, 5, 8})
        boxOf({"concise", size})->setChecked(size <= 3);
}

QCheckBox* CompareMethods::boxOf(const Contender& contender) {
    for (const auto& [known, box] : boxes_) {
        if (known == contender)
            return box;
    }
    const QString label = QString::fromStdString(contender.label());
    auto* line = new QWidget(this);
    auto* box = new QCheckBox(withoutMnemonics(label), line);
    box->setObjectName(QStringLiteral("compare ") + label);
    connect(box, &QCheckBox::clicked, this, &CompareMethods::choiceChanged);
    auto* layout = new QHBoxLayout(line);
    layout->setContentsMargins(8, 2, 8, 2);
    layout->addWidget(box);
    line->setFocusProxy(box);
    line->setFocusPolicy(Qt::TabFocus);
    auto* action = new QWidgetAction(this);
    action->setDefaultWidget(line);
    addAction(action);
    boxes_.emplace_back(contender, box);
    return box;
}

std::vector<Contender> CompareMethods::chosen() const {
    std::vector<Contender> ticked;
    for (const auto& [contender, box] : boxes_) {
        if (box->isChecked())
            ticked.push_back(contender);
    }
    return ticked;
}

void CompareMethods::include(const std::vector<Contender>& contenders) {
    for (const Contender& contender : contenders)
        boxOf(contender)->setChecked(true);
}

} // namespace proofwalk
