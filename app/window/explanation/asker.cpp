#include "app/window/explanation/asker.hpp"

#include "core/base/sorted.hpp"
#include "core/formats/typed_atom.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/solutions.hpp"
#include "widgets/action_button.hpp"
#include "widgets/plain_text.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>

namespace proofwalk {
namespace {

using Kind = Question::Kind;

constexpr std::uint64_t mostValuesListed = 25;

QString menuText(const std::string& text) {
    return withoutMnemonics(plainLine(shortened(text, 90)));
}

std::optional<Value> valueOf(VarId var, const Explanation& explanation) {
    if (explanation.solution)
        return (*explanation.solution)[var];
    for (const Atom& atom : explanation.goal) {
        if (atom.var == var && atom.relation == Relation::Equal)
            return atom.value;
    }
    return std::nullopt;
}

} // namespace

Asker::Asker(QWidget* parent)
    : QObject(parent), owner_(parent),
      ask_(makeAction(parent, tr("&Why, or why not…"), Qt::CTRL | Qt::Key_A, tr("Ask…"))),
      solve_(makeAction(parent, tr("&Solve step by step"), Qt::CTRL | Qt::SHIFT | Qt::Key_A,
                        tr("Solve step by step"))) {
    connect(ask_, &QAction::triggered, this, [this] { askInWords({}); });
    connect(solve_, &QAction::triggered, this, [this] { emit asked({}); });
    setDocument(nullptr);
}

void Asker::setDocument(std::shared_ptr<const Document> document) {
    // An open menu or box speaks of the variables of the document that it was made for.
    const auto namesOf = [](const std::shared_ptr<const Document>& of) {
        return of ? transformed(of->model.variables, &Variable::name) : Phrases();
    };
    if (document != document_ && namesOf(document) != namesOf(document_)) {
        for (QWidget* open :
             owner_->findChildren<QWidget*>(QStringLiteral("ask"), Qt::FindDirectChildrenOnly))
            open->close();
    }
    document_ = std::move(document);
    ask_->setEnabled(canAsk());
    solve_->setEnabled(canAsk() && document_->variation.question != Question());
}

bool Asker::canAsk() const {
    return document_ &&
           (document_->explanation.solution || document_->variation.question ||
            !document_->explanation.assumed.empty() || document_->explanation.status == Status::Proved);
}

void Asker::offer(const Focus& focus, QPoint point) {
    if (!document_)
        return;
    const Model& model = document_->model;
    auto* menu = new QMenu(owner_);
    menu->setObjectName("ask");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (focus.variable && canAsk())
        addQuestions(menu, *focus.variable);
    if (focus.constraint && document_->isUsers(*focus.constraint)) {
        menu->addAction(tr("Switch off %1").arg(menuText(mention(model, *focus.constraint))), this,
                        [this, id = model.constraints[*focus.constraint].id] { emit switchedOff(id); });
    }
    if (menu->isEmpty())
        delete menu;
    else
        menu->popup(point);
}

void Asker::addQuestions(QMenu* menu, VarId var) {
    const Model& model = document_->model;
    const Variable& variable = model.variables[var];
    const auto add = [&](const QString& text, const Question& question) {
        menu->addAction(text, this, [this, question] { emit asked(question); });
    };
    const std::optional<Value> value = valueOf(var, document_->explanation);
    if (value) {
        const Question why{Kind::Why, {var, Relation::Equal, *value}};
        add(menuText(questionText(model, why)), why);
        menu->addSeparator();
    }
    const bool isTime = taskOf(model, var) != nullptr;
    if (!isTime && variable.domain.size() <= mostValuesListed) {
        for (const Value other : variable.domain.values()) {
            if (const Question whyNot{Kind::WhyNot, {var, Relation::Equal, other}}; other != value)
                add(menuText(questionText(model, whyNot)), whyNot);
        }
    } else if (value) {
        add(isTime ? tr("Why not earlier?") : tr("Why not less?"),
            {Kind::WhyNot, {var, Relation::AtMost, *value - 1}});
        add(isTime ? tr("Why not later?") : tr("Why not more?"),
            {Kind::WhyNot, {var, Relation::AtLeast, *value + 1}});
    }
    menu->addSeparator();
    menu->addAction(tr("Another question…"), this,
                    [this, name = QString::fromStdString(taskName(model, var))] {
                        askInWords(name + QStringLiteral(" = "));
                    });
}

void Asker::askInWords(const QString& beginning) {
    auto* dialog = new QDialog(owner_);
    dialog->setObjectName("ask");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Ask"));
    QLabel* prompt = makePlainLabel(dialog);
    prompt->setText(tr("Name a variable or task, then =, !=, <, <=, > or >=, then a value."));
    auto* field = new QLineEdit(beginning, dialog);
    field->setAccessibleName(tr("Statement"));
    QLabel* fault = makePlainLabel(dialog);
    fault->setObjectName("askFault");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel, dialog);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    for (const Kind kind : {Kind::Why, Kind::WhyNot}) {
        QPushButton* button = buttons->addButton(kind == Kind::Why ? tr("&Why?") : tr("Why &not?"),
                                                 QDialogButtonBox::ActionRole);
        button->setDefault(kind == Kind::Why);
        connect(button, &QPushButton::clicked, dialog, [=, this, document = document_] {
            try {
                const Question question{kind, readTypedAtom(document->model, field->text().toStdString())};
                dialog->accept();
                emit asked(question);
            } catch (const InputError& error) {
                fault->setText(QString::fromUtf8(error.what()));
            }
        });
    }
    auto* layout = new QVBoxLayout(dialog);
    for (QWidget* row : std::initializer_list<QWidget*>{prompt, field, fault, buttons})
        layout->addWidget(row);
    dialog->setMinimumWidth(dialog->fontMetrics().height() * 28);
    dialog->open();
}

} // namespace proofwalk
