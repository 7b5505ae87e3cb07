#pragma once

#include "app/window/document/document.hpp"
#include "widgets/focus.hpp"

#include <QObject>

class QAction;
class QMenu;

namespace proofwalk {

/// Offers what can be asked of a variable or done to a constraint, as menus and a box to type in.
class Asker : public QObject {
    Q_OBJECT

public:
    explicit Asker(QWidget* parent);

    /// Null while no document is in sight.
    void setDocument(std::shared_ptr<const Document> document);
    /// Whether the model has a solution, or has been asked about.
    bool canAsk() const;
    /// Opens a menu at a point of the screen, if there is anything to offer.
    void offer(const Focus& focus, QPoint point);
    QAction* askAction() const { return ask_; }
    QAction* solveAction() const { return solve_; }

signals:
    void asked(const proofwalk::Question& question);
    void switchedOff(const std::string& id);

private:
    void addQuestions(QMenu* menu, VarId var);
    void askInWords(const QString& beginning);

    QWidget* owner_;
    std::shared_ptr<const Document> document_;
    QAction* ask_;
    QAction* solve_;
};

} // namespace proofwalk
