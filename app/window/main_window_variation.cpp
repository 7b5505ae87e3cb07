// What the user tries out on the open model: questions and changes, with their undo and redo, and lessons.
#include "app/window/document_tabs.hpp"
#include "app/window/explanation/asker.hpp"
#include "app/window/explanation/explanation_page.hpp"
#include "app/window/jobs/notice_strip.hpp"
#include "app/window/lesson/lesson_window.hpp"
#include "app/window/main_window.hpp"
#include "app/window/pages/repair_page.hpp"
#include "widgets/pictures/picture_view.hpp"

#include <QStatusBar>

#include <utility>

namespace proofwalk {

void MainWindow::connectVariations() {
    connect(explanation_->asker(), &Asker::asked, this, [this](const Question& question) {
        const Variation& now = variations_.current();
        vary({now.changes, question, shown_ && !now.question ? shown_->explanation.optimum : now.optimum});
    });
    connect(explanation_->asker(), &Asker::switchedOff, this, [this](const std::string& id) {
        Changes changes = variations_.current().changes;
        changes.switchedOff.insert(id);
        change(changes);
    });
    connect(tabs_->repairs(), &RepairPage::changesChosen, this, &MainWindow::change);
    connect(varied_, &NoticeStrip::clicked, this, [this] {
        if (variations_.current().question)
            vary({variations_.current().changes});
        else
            change({});
    });
}

void MainWindow::change(const Changes& changes) {
    // The changed model may have another optimum, so a question about the old one lapses.
    const Variation& now = variations_.current();
    vary({changes, now.optimum ? std::nullopt : now.question});
}

void MainWindow::vary(Variation next) {
    if (shown_)
        basis_ = shown_->basis;
    // A page can outlast its document by a moment, while another file is being read.
    if (!basis_ || next == variations_.current())
        return;
    variations_.push(std::move(next));
    showVariation();
}

void MainWindow::showVariation() {
    const std::shared_ptr<const Document> known = variations_.answer();
    if (!known) {
        runJob();
        return;
    }
    jobs_->cancel();
    forgetAnswers();
    describeVariation();
    showDocument(known);
}

void MainWindow::describeVariation() {
    const Variation& variation = variations_.current();
    if (variation.empty() || !basis_)
        varied_->hide();
    else
        varied_->showMessage(describe(variation, basis_->model) +
                                 (variation.changes.empty() ? QString() : tr(" Your file is unchanged.")),
                             variation.question ? tr("Back to the solution") : tr("Restore the model"));
}

void MainWindow::teach(bool quiz) {
    const Variation& now = variations_.current();
    // A solution has no steps to teach, but what is forced in it has.
    if (shown_->explanation.steps.empty() && now.question != Question()) {
        vary({now.changes, Question(), now.optimum});
        awaitedLesson_ = quiz;
        beginAwaitedLesson();
        return;
    }
    if (shown_->explanation.steps.empty()) {
        statusBar()->showMessage(tr("Nothing is forced, so there are no steps to teach."), 4000);
        return;
    }
    auto* lesson = new LessonWindow(shown_, explanation_->topPlace(),
                                    quiz ? LessonWindow::Mode::Quiz : LessonWindow::Mode::Presentation,
                                    explanation_->picture()->grouping(), this);
    lesson->setAttribute(Qt::WA_DeleteOnClose);
    connect(lesson, &LessonWindow::left, this, [this, taught = shown_](int place) {
        if (taught == shown_)
            explanation_->goToTop(place);
    });
    lesson->show();
    lesson->activateWindow();
}

void MainWindow::beginAwaitedLesson() {
    if (shown_ && awaitedLesson_)
        teach(*std::exchange(awaitedLesson_, std::nullopt));
}

void MainWindow::forgetVariations() {
    variations_ = VariationHistory();
    basis_.reset();
    varied_->hide();
}

} // namespace proofwalk
