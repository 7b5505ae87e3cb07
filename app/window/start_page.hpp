#pragma once

#include "app/window/examples.hpp"

#include <QWidget>

namespace proofwalk {

/// What an empty window shows: an invitation to open a model, and the examples.
class StartPage : public QWidget {
    Q_OBJECT

public:
    explicit StartPage(const std::vector<Example>& examples, QWidget* parent = nullptr);

signals:
    void openRequested();
    void exampleChosen(const QString& path);
};

} // namespace proofwalk
