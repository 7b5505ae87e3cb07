#include "app/window/pages/start_page.hpp"

#include "app/window/document/examples.hpp"
#include "app/window/recent_menu.hpp"
#include "widgets/plain_text.hpp"

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace proofwalk {
namespace {

QPushButton* makeCard(const Example& example, QWidget* parent) {
    auto* card = new QPushButton(parent);
    card->setObjectName(example.path);
    card->setAccessibleName(example.title);
    card->setAccessibleDescription(example.blurb);
    card->setAutoDefault(true);
    card->setCursor(Qt::PointingHandCursor);

    auto* icon = new QLabel(card);
    icon->setPixmap(QIcon(example.iconPath).pixmap(QSize(44, 44), card->devicePixelRatio()));
    QLabel* title = makePlainLabel(card, 1.15, true);
    title->setText(example.title);
    QLabel* blurb = makePlainLabel(card);
    blurb->setText(example.blurb);
    blurb->setAlignment(Qt::AlignTop);

    auto* layout = new QGridLayout(card);
    layout->setContentsMargins(14, 12, 14, 8);
    layout->setHorizontalSpacing(14);
    layout->setVerticalSpacing(3);
    layout->addWidget(icon, 0, 0, 2, 1);
    layout->addWidget(title, 0, 1);
    layout->addWidget(blurb, 1, 1);
    layout->setColumnStretch(1, 1);
    layout->setRowStretch(1, 1);
    const int line = card->fontMetrics().height();
    card->setFixedSize(line * 19, line * 7 / 2 + 24);
    return card;
}

} // namespace

StartPage::StartPage(Session& session, QWidget* parent)
    : QScrollArea(parent), session_(session), open_(new QPushButton(tr("Open a model…"), this)),
      newSudoku_(new QPushButton(tr("Type a Sudoku"), this)), recent_(new QWidget(this)),
      recentButtons_(new QHBoxLayout) {
    setAccessibleName(tr("Start page"));
    setBackgroundRole(QPalette::Base);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    setWidget(new QWidget(this));
    widget()->setBackgroundRole(QPalette::Base);

    QLabel* headline = makePlainLabel(this, 2.3, true);
    headline->setText(tr("Why is there no solution?"));
    headline->setAlignment(Qt::AlignHCenter);
    QLabel* invitation = makePlainLabel(this, 1.2);
    invitation->setText(tr("Drop or paste a MiniZinc model with its data, a Sudoku, a job shop, or FlatZinc "
                           "with a proof. Proofwalk explains it step by step."));
    invitation->setAlignment(Qt::AlignHCenter);
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    for (QPushButton* button : {open_, newSudoku_}) {
        button->setAutoDefault(true);
        button->setMinimumSize(button->sizeHint() + QSize(48, 12));
        buttons->addWidget(button);
    }
    buttons->addStretch();
    connect(newSudoku_, &QPushButton::clicked, &session, &Session::newSudoku);
    connect(open_, &QPushButton::clicked, this, &StartPage::openRequested);

    QLabel* recentHeading = makePlainLabel(recent_, 1, true);
    recentHeading->setText(tr("Recent:"));
    auto* recentRow = new QHBoxLayout(recent_);
    recentRow->setContentsMargins({});
    recentRow->addStretch();
    recentRow->addWidget(recentHeading);
    recentRow->addLayout(recentButtons_);
    recentRow->addStretch();

    QLabel* examplesHeading = makePlainLabel(this, 1.1, true);
    examplesHeading->setText(tr("Or try an example"));
    constexpr int columns = 4;
    auto* cards = new QGridLayout;
    cards->setSpacing(10);
    cards->addWidget(examplesHeading, 0, 1, 1, columns);
    int position = 0;
    for (const Example& example : bundledExamples()) {
        QPushButton* card = makeCard(example, this);
        connect(card, &QPushButton::clicked, this, [this, path = example.path] { session_.open({{path}}); });
        cards->addWidget(card, 1 + position / columns, 1 + position % columns);
        ++position;
    }
    cards->setColumnStretch(0, 1);
    cards->setColumnStretch(columns + 1, 1);

    auto* layout = new QVBoxLayout(widget());
    layout->setSpacing(10);
    layout->addStretch(3);
    layout->addWidget(headline);
    layout->addWidget(invitation);
    layout->addLayout(buttons);
    layout->addWidget(recent_);
    layout->addStretch(1);
    layout->addLayout(cards);
    layout->addStretch(3);
}

void StartPage::setRecent(const QList<QStringList>& entries) {
    while (const std::unique_ptr<QLayoutItem> item{recentButtons_->takeAt(0)})
        delete item->widget();
    constexpr qsizetype most = 4;
    QWidget* previous = newSudoku_;
    for (const QStringList& paths : entries.mid(0, most)) {
        auto* button = new QPushButton(RecentMenu::labelOf(paths), recent_);
        button->setObjectName("recentFile");
        button->setToolTip(plainToolTip(paths.join(u'\n')));
        button->setAutoDefault(true);
        connect(button, &QPushButton::clicked, this, [this, paths] { session_.open({paths}, false); });
        recentButtons_->addWidget(button);
        setTabOrder(previous, button);
        previous = button;
    }
    recent_->setVisible(!entries.isEmpty());
}

} // namespace proofwalk
