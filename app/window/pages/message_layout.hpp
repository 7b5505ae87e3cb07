#pragma once

#include <initializer_list>

class QLabel;
class QPushButton;
class QVBoxLayout;

// The column of a page that tells or asks one thing. The page adds its own parts between the two calls.
namespace proofwalk {

QVBoxLayout* beginMessageColumn(QLabel* heading, QLabel* message);
void endMessageColumn(QVBoxLayout* column, std::initializer_list<QPushButton*> buttons);

} // namespace proofwalk
