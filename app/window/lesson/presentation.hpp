#pragma once

#include "app/window/lesson/slide.hpp"

#include <QCoreApplication>

namespace proofwalk {

/// The slides of an explanation: its opening, then three for each step that does more than state a given.
class Presentation {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Presentation)

public:
    explicit Presentation(std::shared_ptr<const Document> document);

    /// To the opening for 0, else to the first slide of this step or the next that is shown.
    void goToPlace(int place);
    /// Stops at either end.
    void goTo(int index);
    int index() const { return index_; }
    int lastIndex() const;
    /// 0 at the opening, else the number of the step.
    int place() const;
    /// Whether the conclusion of that step is in sight.
    bool concluded() const;
    Slide slide() const;
    /// Such as "Step 3 of 12".
    QString caption() const;

private:
    std::shared_ptr<const Document> document_;
    /// The numbers of the steps that are shown.
    std::vector<int> places_;
    int index_ = 0;
};

} // namespace proofwalk
