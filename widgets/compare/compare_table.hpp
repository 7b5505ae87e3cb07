#pragma once

#include "core/compare/summary.hpp"

#include <QTreeWidget>

namespace proofwalk {

/// A line for each method, with its means or its medians. A click on a heading sorts it.
class CompareTable : public QTreeWidget {
    Q_OBJECT

public:
    enum Column : std::uint8_t { Method, Finished, Runtime, Length, Hardest };

    CompareTable(const QString& title, double Average::*average, QWidget* parent);

    void setSummary(Summary summary);

protected:
    void changeEvent(QEvent* event) override;

private:
    void fill();

    double Average::*average_;
    Summary summary_;
};

} // namespace proofwalk
