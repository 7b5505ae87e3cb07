#pragma once

#include "core/model/model.hpp"

#include <QString>

class QLabel;
class QWidget;

// Names come from files, and Qt would read those that look like HTML as HTML.
namespace proofwalk {

/// A wrapping label that never interprets its text, in the parent's font times `scale`.
QLabel* makePlainLabel(QWidget* parent, double scale = 1, bool bold = false);
/// A tooltip that shows `text` literally, shortened if it is very long.
QString plainToolTip(const QString& text);

/// The text on one line, without control characters.
QString plainLine(const std::string& text);
/// For a menu or a button, which would read an ampersand as the mark of a key.
QString withoutMnemonics(QString text);

/// Such as "12 ms" or "3.4 s".
QString durationLabel(double seconds);
QString valueLabel(const Variable& variable, Value value);
/// Such as "1, 3, 5 … 9", or "no value".
QString domainLabel(const Variable& variable, const Domain& domain);
/// =, ≠, ≤ or ≥.
QString relationSign(Relation relation);
/// The atom less its variable, such as "≥ 7".
QString relationLabel(const Variable& variable, const Atom& atom);

} // namespace proofwalk
