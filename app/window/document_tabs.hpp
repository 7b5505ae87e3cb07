#pragma once

#include "app/window/session.hpp"

#include <QWidget>

class QStackedWidget;
class QTabBar;

namespace proofwalk {

class ComparePage;
class ExplanationPage;
class NoticeStrip;
class ProofPage;
class RepairPage;
struct Snapshot;

/// The pages of a document, beneath its warnings, and the ways from one page to another.
class DocumentTabs : public QWidget {
    Q_OBJECT

public:
    DocumentTabs(Session& session, QWidget* parent);

    ComparePage* comparison() const { return comparison_; }
    ExplanationPage* explanation() const { return explanation_; }
    RepairPage* repairs() const { return repairs_; }
    /// Of the Repair page if that is in sight, else of the explanation. There is a document.
    Snapshot snapshot() const;
    /// For the window to place in its own bar.
    QTabBar* tabBar() const { return tabs_; }
    /// One for each tab, for a menu.
    const QList<QAction*>& tabActions() const { return tabActions_; }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void follow(Session& session);
    /// The tab in sight stays, so that methods can be compared on it.
    void setDocument(const std::shared_ptr<const Document>& document);
    void showExplanation();
    void addPage(QWidget* page, const QString& title, Qt::Key key);
    void enableDocumentTabs(bool enabled);
    void enableTabActions();

    std::shared_ptr<const Document> document_;
    NoticeStrip* warnings_;
    QTabBar* tabs_;
    QStackedWidget* pages_;
    ExplanationPage* explanation_;
    RepairPage* repairs_;
    ProofPage* proof_;
    ComparePage* comparison_;
    QList<QAction*> tabActions_;
};

} // namespace proofwalk
