// How the main window leads to the Compare page, and from one of its points to an explanation.
#include "app/window/compare/compare_files.hpp"
#include "app/window/compare/compare_page.hpp"
#include "app/window/document/pairing.hpp"
#include "app/window/document_tabs.hpp"
#include "app/window/main_window.hpp"
#include "app/window/method_menu.hpp"
#include "app/window/pages/notice_page.hpp"

#include <QMenuBar>

namespace proofwalk {

void MainWindow::addCompareMenu() {
    ComparePage* page = tabs_->comparison();
    menuBar()->addMenu(page->menu());
    connect(page, &ComparePage::wanted, this, [this] {
        tabs_->showComparison(shown_ != nullptr);
        showPage(tabs_);
    });
    connect(page, &ComparePage::explanationRequested, this, [this](const ResultRow& row, bool ofOpenModel) {
        if (!ofOpenModel) {
            if (!mayDropGrid())
                return;
            request_ = requestOf(row.model);
            forgetInput();
            methods_->suitFiles(includesProof(request_.paths));
        }
        // The point is that of the model as it was read.
        forgetVariations();
        request_.ignoreSaved = true;
        request_.options.seed = row.seed;
        methods_->adopt(row.contender.method, row.contender.maxStep);
        tabs_->showExplanation();
        startJob();
        // The tabs may hold another model, or none.
        showPage(notice_);
    });
}

} // namespace proofwalk
