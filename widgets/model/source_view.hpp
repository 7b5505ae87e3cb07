#pragma once

#include "widgets/focus.hpp"
#include "widgets/model/source_map.hpp"
#include "widgets/scene.hpp"

#include <QPlainTextEdit>

#include <memory>

namespace proofwalk {

/// One source file of a model at a time, with line numbers, tinted by use.
class SourceView : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit SourceView(QWidget* parent = nullptr);

    /// Neither the files nor the steps are kept.
    void setExplanation(std::shared_ptr<const Model> model, const std::vector<SourceFile>& files,
                        const std::vector<Step>& steps);
    void showFile(int file);
    /// Lights the passages of the step, and brings one into view. Null for no step. `number` is that of the
    /// top-level step that the reader is at or inside.
    void showStep(const Step* step, int number);
    void scrollToConstraint(ConstraintId id);
    /// It emits nothing.
    void setFocusMark(const Focus& focus);

signals:
    void fileShown(int file);
    void pointed(const proofwalk::Focus& focus);
    /// Never empty.
    void chosen(const proofwalk::Focus& focus);

protected:
    bool event(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QTextCursor cursorOver(const Passage& passage) const;
    const Passage* passageUnder(QPoint point) const;
    /// Of a loop's constraints, the one that the next step to use any of them cites.
    ConstraintId nextUsed(const Passage& passage) const;
    ConstraintId nearest(const Passage& passage) const;
    bool isCurrent(const Passage& passage) const;
    bool isLit(const Passage& passage) const;
    QString toolTipOf(const Passage& passage) const;
    void reveal(const Passage& passage);
    void revealStep();
    void tint();
    void placeGutter();
    void paintGutter();

    std::shared_ptr<const Model> model_;
    SourceMap map_;
    int file_ = -1;
    std::vector<ConstraintId> current_;
    int stepNumber_ = 0;
    Role role_ = Role::Used;
    Focus mark_;
    QWidget* gutter_;
};

} // namespace proofwalk
