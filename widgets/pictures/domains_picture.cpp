#include "core/model/builtins.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/wording.hpp"
#include "widgets/marks.hpp"
#include "widgets/pictures/array_tables.hpp"
#include "widgets/pictures/picture.hpp"
#include "widgets/plain_text.hpp"
#include "widgets/scale.hpp"

#include <QCoreApplication>
#include <QPainter>

#include <algorithm>
#include <cmath>
#include <utility>

namespace proofwalk {
namespace {

constexpr double domainsMargin = 16;
constexpr double domainsGap = 14;
constexpr double lowestRow = 30;
constexpr double highestRow = 76;
constexpr std::uint64_t mostCells = 40;
constexpr std::size_t smallModel = 10;
constexpr std::size_t fewVariables = 4;
constexpr std::size_t mostFormulas = 3;
constexpr double formulaHeight = 26;
/// Widths are measured on this many rows; longer text further down is shortened.
constexpr std::size_t rowsMeasured = 200;

/// A small model is shown whole, so that its rows stay in place from step to step. Rows keep the model's
/// order, unless there are so many that those which matter could be out of sight.
std::vector<VarId> variablesShown(const Scene& scene, const ArrayTables& tables) {
    const bool whole = !scene.step || scene.model->variables.size() <= smallModel;
    std::vector<VarId> shown;
    for (VarId var = 0; var < static_cast<VarId>(scene.model->variables.size()); ++var) {
        const Variable& variable = scene.model->variables[var];
        // A table says all there is to say of a truth value, and of what the step leaves alone.
        if (tables.cells().contains(var) && scene.mentions.size() > fewVariables &&
            (variable.boolean || scene.mentionOf(var).empty()))
            continue;
        if (whole ? !variable.auxiliary && !tables.cells().contains(var) : scene.concerns(var))
            shown.push_back(var);
    }
    if (scene.model->variables.size() <= smallModel) {
        // The members of an array go in the order of their indices, in the rows that they hold between them.
        for (const ArrayShape& array : *arraysOf(scene.model)) {
            auto member = array.members.begin();
            for (VarId& var : shown) {
                if (array.indices.contains(var))
                    var = (member++)->second;
            }
        }
    }
    constexpr std::size_t seenAtAGlance = 14;
    if (scene.step && shown.size() > seenAtAGlance)
        std::ranges::stable_sort(shown, std::greater{}, [&](VarId var) { return scene.roleOf(var); });
    return shown;
}

/// Breaks between words, never inside brackets. What will not fit in a few lines ends in an ellipsis.
QStringList wrapped(const QString& formula, const QFont& font, double width, qsizetype mostLines) {
    QStringList lines{QString()};
    QString word;
    for (const QStringView piece : QStringView(formula).split(u' ')) {
        word += piece;
        word += u' ';
        if (word.count(u'[') > word.count(u']') && word.size() < 60)
            continue;
        const QString ending = lines.size() == mostLines ? QStringLiteral("…") : QString();
        if (!lines.back().isEmpty() && textWidth(font, lines.back() + word + ending) > width) {
            lines.back() += ending;
            if (!ending.isEmpty())
                return lines;
            lines << QString();
        }
        lines.back() += std::exchange(word, {});
    }
    lines.back() += word;
    return lines;
}

class DomainsPicture final : public Picture {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::DomainsPicture)

public:
    DomainsPicture(Scene scene, const PictureStyle& style, QSizeF room);

    double height() const override { return height_; }
    void paint(QPainter& painter, const QRectF& visible) const override;
    std::optional<VarId> variableAt(QPointF point) const override;
    QRectF placeOf(VarId var) const override;
    QRectF markOf(const Atom& atom) const override;
    LegendKeys keys() const override;

private:
    void measure(double width);
    QRectF rowOf(VarId var) const;
    bool hasCells(const Variable& variable) const;
    double cellWidth(const Variable& variable) const;
    QRectF rowBox(std::size_t row) const;
    void paintRow(QPainter& painter, VarId var, const QRectF& box) const;
    void paintCells(QPainter& painter, VarId var, const QRectF& box) const;
    void paintBar(QPainter& painter, VarId var, const QRectF& box) const;
    QString domainNote(VarId var, const Atoms& atoms) const;
    QString conclusionOn(VarId var) const;

    Scene scene_;
    Theme theme_;
    /// The constraints of the step as lines of notation, if they are few, and the place of the first line.
    QStringList formulas_;
    QRectF formulaBox_;
    ArrayTables tables_;
    std::vector<VarId> rows_;
    QFont font_;
    QFont bold_;
    double nameWidth_ = 0;
    double valuesWidth_ = 0;
    double notesWidth_ = 0;
    std::size_t columns_ = 1;
    QRectF firstRow_;
    double height_ = 0;
};

DomainsPicture::DomainsPicture(Scene scene, const PictureStyle& style, QSizeF room)
    : scene_(std::move(scene)), theme_(style.theme) {
    const double width = room.width() - 2 * domainsMargin;
    if (scene_.step && !scene_.ledger && scene_.step->constraints.size() <= mostFormulas) {
        const auto linesOf = [&](const std::string& text) {
            return wrapped(QString::fromStdString(text), sizedFont(style.font, 16), width,
                           scene_.step->constraints.size() == 1 ? 3 : 2);
        };
        for (const ConstraintId cited : scene_.step->constraints) {
            const Expr& expr = scene_.model->constraints[cited].expr;
            const QStringList lines = linesOf(exprText(*scene_.model, expr));
            // What is cut off a global constraint is mostly a table of numbers, and its words say more.
            const bool cut = lines.back().endsWith(u'…') && categoryOf(expr.op) == Category::Global;
            formulas_ << (cut ? linesOf(requirement(*scene_.model, cited)) : lines);
        }
    }
    const double head = formulaHeight * static_cast<double>(formulas_.size()) + (scene_.step ? 6 : 0);
    double height = room.height() - 2 * domainsMargin - head;
    if (scene_.model->variables.size() > smallModel) {
        const auto rowsWanted = std::ranges::count_if(scene_.mentions, [&](const auto& entry) {
            return scene_.mentions.size() <= fewVariables ||
                   (!entry.second.empty() && !scene_.model->variables[entry.first].boolean);
        });
        const double forRows = std::min(height * 0.5, static_cast<double>(rowsWanted) * 50);
        tables_ = ArrayTables(scene_, style, {width, height - forRows});
        height -= tables_.height();
    }
    rows_ = variablesShown(scene_, tables_);
    const double count = std::max(1.0, static_cast<double>(rows_.size()));
    const double fitting = std::clamp(height / count, lowestRow, tables_.height() > 0 ? 50 : highestRow);
    const double rowHeight = std::floor(fitting * style.zoom);
    font_ = sizedFont(style.font, std::clamp(fitting * 0.36, 12.0, std::max(13.0, width / 44)) * style.zoom);
    bold_ = sizedFont(font_, font_.pixelSize(), true);
    measure(width);

    const double rowWidth = nameWidth_ + valuesWidth_ + notesWidth_ + 3 * domainsGap;
    const double columnsNeeded = std::ceil(count / std::max(1.0, std::floor(height / rowHeight)));
    const double columns = std::max(1.0, std::min(columnsNeeded, std::floor(width / rowWidth)));
    columns_ = static_cast<std::size_t>(columns);
    const double total =
        head + tables_.height() + (rows_.empty() ? 0 : std::ceil(count / columns) * rowHeight);
    height_ = std::max(room.height(), total + 2 * domainsMargin);
    const double top = std::round((height_ - total) / 2) + head;
    formulaBox_ = QRectF(domainsMargin, top - head - 4, width, formulaHeight);
    tables_.moveBy({domainsMargin, top});
    firstRow_ = QRectF(std::round((room.width() - columns * rowWidth) / 2), top + tables_.height(), rowWidth,
                       rowHeight);
}

void DomainsPicture::measure(double width) {
    for (std::size_t row = 0; row < std::min(rows_.size(), rowsMeasured); ++row) {
        const VarId var = rows_[row];
        const Variable& variable = scene_.model->variables[var];
        const Mention& mention = scene_.mentionOf(var);
        nameWidth_ = std::max(nameWidth_, textWidth(bold_, QString::fromStdString(variable.name)));
        notesWidth_ = std::max({notesWidth_, textWidth(font_, domainNote(var, mention.facts)),
                                textWidth(bold_, conclusionOn(var))});
    }
    nameWidth_ = std::min(nameWidth_, width * 0.3);
    if (scene_.step && scene_.model->variables.size() <= smallModel)
        notesWidth_ = width;
    notesWidth_ = std::min(notesWidth_, width * 0.25);
    const double available = std::max(20.0, width - nameWidth_ - notesWidth_ - 3 * domainsGap);
    for (const VarId var : rows_) {
        const Variable& variable = scene_.model->variables[var];
        valuesWidth_ =
            std::max(valuesWidth_, cellWidth(variable) * static_cast<double>(variable.domain.size()));
        if (valuesWidth_ >= available)
            break;
    }
    valuesWidth_ = std::min(valuesWidth_, available);
}

/// Infinite for a domain that can only be a bar.
double DomainsPicture::cellWidth(const Variable& variable) const {
    if (variable.domain.size() > mostCells)
        return INFINITY;
    qsizetype letters = 1;
    for (const Value value : variable.domain.values())
        letters = std::max(letters, valueLabel(variable, value).size());
    return font_.pixelSize() * (0.6 * static_cast<double>(letters) + 1.5);
}

QRectF DomainsPicture::rowBox(std::size_t row) const {
    const std::size_t line = row / columns_;
    return firstRow_.translated(static_cast<double>(row % columns_) * firstRow_.width(),
                                static_cast<double>(line) * firstRow_.height());
}

std::optional<VarId> DomainsPicture::variableAt(QPointF point) const {
    for (const auto& [var, cell] : tables_.cells()) {
        if (cell.contains(point))
            return var;
    }
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (rowBox(row).contains(point))
            return rows_[row];
    }
    return std::nullopt;
}

QRectF DomainsPicture::placeOf(VarId var) const {
    const auto cell = tables_.cells().find(var);
    return cell == tables_.cells().end() ? rowOf(var) : cell->second;
}

QRectF DomainsPicture::markOf(const Atom& atom) const {
    const QRectF row = rowOf(atom.var);
    if (row.isNull())
        return placeOf(atom.var);
    // A row with both facts and conclusions has its facts in the upper half.
    const Mention& mention = scene_.mentionOf(atom.var);
    QRectF mark = row.adjusted(nameWidth_ + domainsGap, 0, 0, 0);
    if (!mention.facts.empty() && !mention.derives.empty()) {
        mark.setLeft(mark.left() + valuesWidth_ + domainsGap);
        mark.setHeight(row.height() / 2);
        if (std::ranges::count(mention.derives, atom) > 0)
            mark.moveBottom(row.bottom());
    }
    return mark;
}

LegendKeys DomainsPicture::keys() const {
    LegendKeys keys = commonKeys(scene_, !tables_.cells().empty());
    for (const auto& [var, cell] : tables_.cells()) {
        const Variable& variable = scene_.model->variables[var];
        if (!scene_.after[var].fixed() && scene_.after[var] == variable.domain)
            keys.insert(LegendKey::Open);
        else if (variable.boolean && variable.labels.empty())
            keys.insert(LegendKey::Truth);
    }
    for (const VarId var : rows_) {
        const Variable& variable = scene_.model->variables[var];
        if (scene_.after[var] == variable.domain || !hasCells(variable))
            continue;
        if (scene_.after[var] != scene_.before[var])
            keys.insert(LegendKey::Struck);
        if (scene_.before[var] != variable.domain && !scene_.isSolution)
            keys.insert(LegendKey::Gone);
    }
    return keys;
}

// Cells give up their padding before they give way to a bar.
bool DomainsPicture::hasCells(const Variable& variable) const {
    const double tightCell = cellWidth(variable) - font_.pixelSize() * 0.9;
    return tightCell * static_cast<double>(variable.domain.size()) <= valuesWidth_;
}

QRectF DomainsPicture::rowOf(VarId var) const {
    const auto found = std::ranges::find(rows_, var);
    return found == rows_.end() ? QRectF() : rowBox(static_cast<std::size_t>(found - rows_.begin()));
}

void DomainsPicture::paint(QPainter& painter, const QRectF& visible) const {
    QRectF line = formulaBox_;
    for (const QString& formula : formulas_) {
        drawLabel(painter, line, formula, sizedFont(font_, 16), theme_.colour(scene_.factRole()));
        line.translate(0, formulaHeight);
    }
    tables_.paint(painter, visible, scene_, theme_);
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (const QRectF box = rowBox(row); box.intersects(visible))
            paintRow(painter, rows_[row], box);
    }
    painter.setOpacity(1);
    frameAssumed(painter, scene_, theme_);
}

QString DomainsPicture::domainNote(VarId var, const Atoms& atoms) const {
    QStringList relations;
    for (const Atom& atom : atoms)
        relations << relationLabel(scene_.model->variables[var], atom);
    return relations.join(QStringLiteral(", "));
}

QString DomainsPicture::conclusionOn(VarId var) const {
    const Atoms& derives = scene_.mentionOf(var).derives;
    return derives.empty() ? QString() : tr("now %1").arg(domainNote(var, derives));
}

void DomainsPicture::paintRow(QPainter& painter, VarId var, const QRectF& box) const {
    const Variable& variable = scene_.model->variables[var];
    painter.setOpacity(scene_.step && !scene_.concerns(var) ? 0.45 : 1);
    const QRectF name(box.left() + domainsGap / 2, box.top(), nameWidth_, box.height());
    drawLabel(painter, name, QString::fromStdString(variable.name),
              scene_.roleOf(var) == Role::Known ? font_ : bold_, theme_.ink, Qt::AlignRight);

    const QRectF values(name.right() + domainsGap, box.top(), valuesWidth_, box.height());
    if (hasCells(variable))
        paintCells(painter, var, values);
    else
        paintBar(painter, var, values);

    const Mention& mention = scene_.mentionOf(var);
    QRectF note(values.right() + domainsGap, box.top(), notesWidth_, box.height());
    const bool both = !mention.facts.empty() && !mention.derives.empty();
    if (both)
        note.setHeight(note.height() / 2);
    drawLabel(painter, note, domainNote(var, mention.facts), font_, theme_.colour(scene_.factRole()),
              Qt::AlignLeft);
    if (!mention.derives.empty()) {
        drawLabel(painter, note.translated(0, both ? note.height() : 0), conclusionOn(var), bold_,
                  theme_.colour(Role::Derived), Qt::AlignLeft);
    }
}

void DomainsPicture::paintCells(QPainter& painter, VarId var, const QRectF& box) const {
    const Variable& variable = scene_.model->variables[var];
    const double pitch =
        std::min(cellWidth(variable), box.width() / static_cast<double>(variable.domain.size()));
    const double side = std::min(box.height() - 8, font_.pixelSize() * 2.1);
    const Role role = scene_.roleOf(var);
    const Atoms& facts = scene_.mentionOf(var).facts;
    // A fact such as "not blue" points at the value that is gone, and any other fact at those that are left.
    const bool onlyDenied =
        std::ranges::all_of(facts, [](const Atom& fact) { return fact.relation == Relation::NotEqual; });
    const Role ofValuesLeft =
        role == Role::Derived || (role == Role::Used && onlyDenied) ? Role::Known : role;
    QRectF cell(box.left() + 2, box.center().y() - side / 2, pitch - 4, side);
    if (const Domain& left = scene_.after[var]; role == Role::Conflict && !left.empty()) {
        // One frame round all that is left: a cross on every value would drown them.
        const std::vector<Value> values = variable.domain.values();
        const auto cellOf = [&](Value value) {
            return cell.translated(
                pitch * static_cast<double>(std::ranges::find(values, value) - values.begin()), 0);
        };
        drawMark(painter, cellOf(left.min()) | cellOf(left.max()), role, theme_);
    }
    for (const Value value : variable.domain.values()) {
        const QString text = valueLabel(variable, value);
        const QRectF slash = cell.adjusted(3, 4, -3, -4);
        if (scene_.after[var].contains(value)) {
            if (role == Role::Derived && scene_.after[var].fixed()) {
                painter.fillRect(cell, theme_.colour(role));
                drawLabel(painter, cell, text, font_, theme_.paper);
            } else {
                if (role != Role::Conflict)
                    drawMark(painter, cell, ofValuesLeft, theme_);
                drawLabel(painter, cell, text, font_, theme_.ink);
            }
        } else if (scene_.before[var].contains(value)) {
            drawMark(painter, cell, Role::Derived, theme_);
            drawLabel(painter, cell, text, font_, theme_.ink);
            drawStrike(painter, slash, theme_.colour(Role::Derived));
        } else if (std::ranges::count(facts, Atom{var, Relation::NotEqual, value}) > 0) {
            drawMark(painter, cell, Role::Used, theme_);
            drawLabel(painter, cell, text, font_, theme_.muted());
            drawStrike(painter, slash, theme_.colour(Role::Used));
        } else {
            drawLabel(painter, cell, text, font_, theme_.wash(theme_.ink, 0.35F));
            drawStrike(painter, slash, theme_.rule());
        }
        cell.translate(pitch, 0);
    }
}

void DomainsPicture::paintBar(QPainter& painter, VarId var, const QRectF& box) const {
    const Variable& variable = scene_.model->variables[var];
    const Domain& before = scene_.before[var];
    const Domain& after = scene_.after[var];
    // A value takes up the stretch to the next, so that a single one has a width.
    const Scale scale{variable.domain.min(), variable.domain.max() + 1, box.left() + 2, box.right() - 2};
    const double textHeight = std::min(box.height() * 0.45, font_.pixelSize() * 1.3);
    const double thickness = std::min(box.height() - textHeight - 6, 20.0);
    const double top = box.center().y() - (thickness + textHeight) / 2;
    const auto span = [&](const Interval& run) {
        const double left = scale.pixelOf(run.low);
        return QRectF(left, top, std::max(4.0, scale.pixelOf(run.high + 1) - left), thickness);
    };
    painter.fillRect(QRectF(scale.left, top + thickness / 2 - 1, scale.right - scale.left, 2), theme_.rule());
    for (const Interval& run : before.without(after).intervals())
        drawMark(painter, span(run), Role::Derived, theme_);
    const Role role = scene_.roleOf(var);
    for (const Interval& run : after.intervals()) {
        if (role == Role::Derived)
            painter.fillRect(span(run), theme_.colour(role));
        else if (role == Role::Known)
            painter.fillRect(span(run), theme_.wash(theme_.ink, 0.27F));
        else
            drawMark(painter, span(run), role, theme_);
    }

    // What is left, in figures, under the part of the bar that shows it.
    const QFont font = sizedFont(font_, font_.pixelSize() * 0.88);
    const QString text = domainLabel(variable, after);
    const double width = std::min(textWidth(font, text), box.width());
    const double centre = after.empty() ? box.center().x() : span({after.min(), after.max()}).center().x();
    const double left = std::max(box.left(), std::min(centre - width / 2, box.right() - width));
    drawLabel(painter, {left, top + thickness + 2, width, textHeight}, text, font, theme_.ink);
}

} // namespace

/// A row for each variable in the step, with its values as cells or as a bar. It suits any model.
PictureKind domainsPicture() {
    return {PictureKind::construct<DomainsPicture>};
}

} // namespace proofwalk
