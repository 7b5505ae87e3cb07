#include "widgets/marks.hpp"
#include "widgets/pictures/picture.hpp"
#include "widgets/plain_text.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>
#include <set>

namespace proofwalk {
namespace {

constexpr double gridMargin = 10;
constexpr double headerSize = 20;
constexpr std::uint64_t mostPencilMarks = 25;
/// Below this many pixels a pencil mark cannot be read, and the cell lists what matters in larger type.
constexpr double smallestPencilMark = 8.5;
constexpr std::size_t mostUnderValue = 3;

QRectF inset(const QRectF& box, double by) {
    return box.adjusted(by, by, -by, -by);
}

/// The variable and value of a constraint that merely states one.
std::optional<Atom> givenBy(const Constraint& constraint) {
    const std::optional<Atom> atom = asAtom(constraint.expr);
    return atom && atom->relation == Relation::Equal ? atom : std::nullopt;
}

bool excludes(const Atoms& atoms, Value value) {
    return std::ranges::any_of(atoms, [value](const Atom& atom) { return !atom.holdsFor(value); });
}

bool fixes(const Atoms& atoms) {
    return std::ranges::any_of(atoms, [](const Atom& atom) { return atom.relation == Relation::Equal; });
}

QFont pencilFont(const QFont& font, const QRectF& slot, const QString& text) {
    return sizedFont(font, slot.width() * (text.size() > 1 ? 0.68 : 0.85));
}

class GridPicture final : public Picture {
public:
    GridPicture(Scene scene, const PictureStyle& style, QSizeF room);

    double height() const override { return height_; }
    void paint(QPainter& painter, const QRectF& visible) const override;
    std::optional<VarId> variableAt(QPointF point) const override;
    QRectF placeOf(VarId var) const override;
    QRectF markOf(const Atom& atom) const override;
    double overhang() const override { return overhang_; }
    LegendKeys keys() const override;

private:
    struct Cell {
        VarId var;
        QRectF box;
    };

    /// How a cell is drawn. `Settled` is a new or given value over a few exclusions.
    enum class Look : std::uint8_t { Blank, Digit, Settled, Pencil, Brief };

    Look lookOf(VarId var) const;
    int marksPerRow(VarId var) const;
    std::vector<Value> exclusionsOf(VarId var) const;
    QRectF slotOf(const Cell& cell, Look look, Value value) const;
    void paintDigit(QPainter& painter, const Cell& cell) const;
    void paintExclusion(QPainter& painter, VarId var, Value value, const QRectF& box) const;
    void paintRules(QPainter& painter) const;
    void paintHeaders(QPainter& painter) const;
    void paintUnitOutlines(QPainter& painter) const;
    void paintCell(QPainter& painter, const Cell& cell) const;
    void paintValue(QPainter& painter, const Cell& cell, Value value, const QColor& colour, bool bold) const;
    void paintPencilMarks(QPainter& painter, const Cell& cell) const;
    void paintInBrief(QPainter& painter, const Cell& cell) const;
    Role cellRole(VarId var) const;

    Scene scene_;
    Theme theme_;
    QFont font_;
    const GridView& grid_;
    int rows_;
    int columns_ = 0;
    double side_ = 0;
    double height_ = 0;
    double overhang_ = 0;
    QRectF board_;
    std::vector<Cell> cells_;
    std::map<VarId, Value> givens_;
    /// The cells whose given is one of the step's constraints.
    std::set<VarId> citedGivens_;
};

GridPicture::GridPicture(Scene scene, const PictureStyle& style, QSizeF room)
    : scene_(std::move(scene)), theme_(style.theme), font_(style.font),
      grid_(std::get<GridView>(scene_.model->view)), rows_(static_cast<int>(grid_.cells.size())) {
    for (const std::vector<VarId>& row : grid_.cells)
        columns_ = std::max(columns_, static_cast<int>(row.size()));
    const double frame = 2 * gridMargin + headerSize;
    const double byHeight = std::clamp((room.height() - frame) / rows_, 18.0, 120.0);
    side_ = std::max(2.0, std::floor(std::min((room.width() - frame) / columns_, byHeight) * style.zoom));
    height_ = std::max(room.height(), side_ * rows_ + frame);
    overhang_ = std::max(0.0, side_ * columns_ + frame - room.width());
    const double left =
        (room.width() + overhang_ + headerSize - side_ * columns_) / 2 - style.pan * overhang_;
    board_ = QRectF(std::round(left), std::round((height_ + headerSize - side_ * rows_) / 2),
                    side_ * columns_, side_ * rows_);

    QPointF corner = board_.topLeft();
    for (const std::vector<VarId>& row : grid_.cells) {
        for (const VarId var : row) {
            cells_.push_back({var, QRectF(corner, QSizeF(side_, side_))});
            corner.rx() += side_;
        }
        corner = {board_.left(), corner.y() + side_};
    }
    for (const Constraint& constraint : scene_.model->constraints) {
        if (const auto given = givenBy(constraint))
            givens_.emplace(given->var, given->value);
    }
    if (!scene_.step)
        return;
    for (const ConstraintId cited : scene_.step->constraints) {
        if (const auto given = givenBy(scene_.model->constraints[cited])) {
            givens_[given->var] = given->value;
            citedGivens_.insert(given->var);
        }
    }
}

std::optional<VarId> GridPicture::variableAt(QPointF point) const {
    const auto found =
        std::ranges::find_if(cells_, [&](const Cell& cell) { return cell.box.contains(point); });
    return found == cells_.end() ? std::nullopt : std::optional(found->var);
}

QRectF GridPicture::placeOf(VarId var) const {
    const auto found = std::ranges::find(cells_, var, &Cell::var);
    return found == cells_.end() ? QRectF() : found->box;
}

void GridPicture::paint(QPainter& painter, const QRectF& visible) const {
    const QColor shade = theme_.shade(scene_.factRole());
    for (const Cell& cell : cells_) {
        if (scene_.concerns(cell.var))
            painter.fillRect(cell.box, shade);
    }
    paintRules(painter);
    paintHeaders(painter);
    paintUnitOutlines(painter);
    for (const Cell& cell : cells_) {
        if (cell.box.intersects(visible))
            paintCell(painter, cell);
    }
    frameAssumed(painter, scene_, theme_);
}

void GridPicture::paintRules(QPainter& painter) const {
    const auto drawEvery = [&](int rowStep, int columnStep, double offset) {
        for (int row = 0; row <= rows_; row += rowStep) {
            const double y = board_.top() + row * side_ + offset;
            painter.drawLine(QPointF(board_.left(), y), QPointF(board_.right(), y));
        }
        for (int column = 0; column <= columns_; column += columnStep) {
            const double x = board_.left() + column * side_ + offset;
            painter.drawLine(QPointF(x, board_.top()), QPointF(x, board_.bottom()));
        }
    };
    painter.setPen(QPen(theme_.rule(), 1));
    drawEvery(1, 1, 0.5);
    painter.setPen(QPen(theme_.muted(), 2));
    drawEvery(rows_, columns_, 0);
    if (grid_.boxHeight > 0 && grid_.boxWidth > 0)
        drawEvery(grid_.boxHeight, grid_.boxWidth, 0);
}

void GridPicture::paintHeaders(QPainter& painter) const {
    const QFont font = sizedFont(font_, std::min(12.0, side_ * 0.55));
    for (int row = 0; row < rows_; ++row) {
        const QRectF box(board_.left() - headerSize - 2, board_.top() + row * side_, headerSize, side_);
        drawLabel(painter, box, QString::number(row + 1), font, theme_.muted());
    }
    for (int column = 0; column < columns_; ++column) {
        const QRectF box(board_.left() + column * side_, board_.top() - headerSize, side_, headerSize);
        drawLabel(painter, box, QString::number(column + 1), font, theme_.muted());
    }
}

// Shading alone would melt crossing rows, columns and boxes into one blot.
void GridPicture::paintUnitOutlines(QPainter& painter) const {
    if (!scene_.step)
        return;
    painter.setPen(QPen(theme_.colour(scene_.factRole()), 2.5));
    painter.setBrush(Qt::NoBrush);
    for (const ConstraintId cited : scene_.step->constraints) {
        const std::vector<QRectF> places = placesOf(variablesIn(scene_.model->constraints[cited].expr));
        if (places.size() == 1 && places.front().size() != QSizeF(side_, side_))
            painter.drawRoundedRect(places.front(), 4, 4);
    }
}

Role GridPicture::cellRole(VarId var) const {
    const Role role = scene_.roleOf(var);
    return role == Role::Known && citedGivens_.contains(var) ? scene_.factRole() : role;
}

/// Zero if pencil marks would be too many or too small to read.
int GridPicture::marksPerRow(VarId var) const {
    const std::uint64_t count = scene_.model->variables[var].domain.size();
    const int perRow = static_cast<int>(std::ceil(std::sqrt(std::min(count, mostPencilMarks))));
    return count > mostPencilMarks || side_ * 0.88 / perRow < smallestPencilMark ? 0 : perRow;
}

/// The values that the step's facts deny and those that it removes, for a cell that has pencil marks.
std::vector<Value> GridPicture::exclusionsOf(VarId var) const {
    std::vector<Value> values = scene_.model->variables[var].domain.values();
    std::erase_if(values, [&](Value value) {
        return scene_.after[var].contains(value) ||
               !(scene_.before[var].contains(value) || excludes(scene_.mentionOf(var).facts, value));
    });
    return values;
}

GridPicture::Look GridPicture::lookOf(VarId var) const {
    const Domain& after = scene_.after[var];
    const Mention& mention = scene_.mentionOf(var);
    const Role role = cellRole(var);
    const bool pencil = marksPerRow(var) > 0;
    if (after.fixed() && role == Role::Derived) {
        // If the step names the value outright, the other values are lost as a result, and are no reason.
        if (!pencil || (mention.facts.empty() && fixes(mention.derives)))
            return Look::Digit;
        return exclusionsOf(var).size() <= mostUnderValue ? Look::Settled : Look::Pencil;
    }
    if (after.fixed() && (mention.empty() || fixes(mention.facts)))
        return Look::Digit;
    if (const auto given = givens_.find(var); given != givens_.end() && after.contains(given->second)) {
        if (mention.empty())
            return Look::Digit;
        if (pencil && exclusionsOf(var).size() <= mostUnderValue)
            return Look::Settled;
    }
    // Cells of which nothing is known stay blank, as on paper, so that the eye finds those that matter.
    if (role == Role::Known && after == scene_.model->variables[var].domain)
        return Look::Blank;
    // A fact such as "not 4" shows as a pencil mark, even where the cell's value is known.
    return pencil ? Look::Pencil : Look::Brief;
}

/// Where a value of the cell's domain is written small.
QRectF GridPicture::slotOf(const Cell& cell, Look look, Value value) const {
    const QRectF area = inset(cell.box, side_ * 0.06);
    const std::vector<Value> values =
        look == Look::Settled ? exclusionsOf(cell.var) : scene_.model->variables[cell.var].domain.values();
    const auto position = static_cast<int>(std::ranges::find(values, value) - values.begin());
    if (look == Look::Settled) {
        const double slot = area.width() / mostUnderValue;
        return {area.center().x() + (position - static_cast<double>(values.size()) / 2) * slot,
                area.bottom() - slot, slot, slot};
    }
    const int perRow = marksPerRow(cell.var);
    const double slot = area.width() / perRow;
    const QPoint place(position % perRow, position / perRow);
    return {area.topLeft() + QPointF(place) * slot, QSizeF(slot, slot)};
}

QRectF GridPicture::markOf(const Atom& atom) const {
    const Cell cell{atom.var, placeOf(atom.var)};
    if (cell.box.isNull() || atom.relation != Relation::NotEqual)
        return cell.box;
    const Look look = lookOf(atom.var);
    const bool struck = (look == Look::Pencil || look == Look::Settled) &&
                        std::ranges::count(exclusionsOf(atom.var), atom.value) > 0;
    return struck ? slotOf(cell, look, atom.value) : cell.box;
}

LegendKeys GridPicture::keys() const {
    LegendKeys keys = commonKeys(scene_);
    for (const Cell& cell : cells_) {
        const Look look = lookOf(cell.var);
        if (givens_.contains(cell.var) || scene_.model->variables[cell.var].domain.fixed())
            keys.insert(LegendKey::Given);
        else if (look == Look::Digit && cellRole(cell.var) == Role::Known)
            keys.insert(LegendKey::Found);
        if (look == Look::Pencil || look == Look::Brief)
            keys.insert(LegendKey::Candidates);
        if (look == Look::Settled || (look == Look::Pencil && !scene_.mentionOf(cell.var).empty()))
            keys.insert(LegendKey::Struck);
    }
    return keys;
}

void GridPicture::paintCell(QPainter& painter, const Cell& cell) const {
    const Look look = lookOf(cell.var);
    if (look == Look::Blank)
        return;
    if (look == Look::Digit)
        return paintDigit(painter, cell);
    const Role role = cellRole(cell.var);
    if (role == Role::Conflict)
        drawMark(painter, inset(cell.box, 2), role, theme_);
    if (role == Role::Derived) {
        // One struck pencil mark is too small to find from the back of a room.
        painter.setPen(QPen(theme_.colour(role), 2.5));
        painter.setBrush(theme_.wash(theme_.tint(role), 0.45F));
        painter.drawRect(inset(cell.box, 1));
    }
    if (look == Look::Settled) {
        const QRectF top = cell.box.adjusted(1, 1, -1, -side_ * 0.39);
        const bool settledNow = role == Role::Derived && scene_.after[cell.var].fixed();
        if (settledNow)
            painter.fillRect(top, theme_.colour(Role::Derived));
        paintValue(painter, {cell.var, top}, settledNow ? scene_.after[cell.var].min() : givens_.at(cell.var),
                   settledNow ? theme_.paper : theme_.ink, !settledNow);
        for (const Value value : exclusionsOf(cell.var))
            paintExclusion(painter, cell.var, value, slotOf(cell, look, value));
        return;
    }
    if (const auto given = givens_.find(cell.var); given != givens_.end() && look == Look::Pencil)
        paintValue(painter, cell, given->second, theme_.wash(theme_.ink, 0.3F), true);
    if (look == Look::Pencil)
        paintPencilMarks(painter, cell);
    else
        paintInBrief(painter, cell);
}

void GridPicture::paintDigit(QPainter& painter, const Cell& cell) const {
    const Variable& variable = scene_.model->variables[cell.var];
    const auto given = givens_.find(cell.var);
    const Value value = scene_.after[cell.var].fixed() ? scene_.after[cell.var].min() : given->second;
    const bool contradictsGiven = given != givens_.end() && given->second != value;
    const bool isGiven = given == givens_.end() ? variable.domain.fixed() : !contradictsGiven;
    const Role role = cellRole(cell.var);
    const QRectF markBox = inset(cell.box, side_ * 0.1);
    QColor colour = isGiven || role != Role::Known || !scene_.step ? theme_.ink : theme_.muted();
    if (role == Role::Derived) {
        painter.fillRect(markBox, theme_.colour(role));
        colour = theme_.paper;
    } else if (role != Role::Known) {
        drawMark(painter, markBox, role, theme_);
    }
    paintValue(painter, cell, value, colour, isGiven);
    if (contradictsGiven) {
        const QRectF corner(cell.box.topLeft() + QPointF(2, 2), cell.box.size() * 0.3);
        painter.fillRect(corner, theme_.paper);
        drawLabel(painter, corner, valueLabel(variable, given->second), sizedFont(font_, side_ * 0.28, true),
                  theme_.ink);
        if (!scene_.waived.empty())
            drawStrike(painter, corner, theme_.colour(Role::Conflict));
    }
}

void GridPicture::paintValue(QPainter& painter, const Cell& cell, Value value, const QColor& colour,
                             bool bold) const {
    const QString text = valueLabel(scene_.model->variables[cell.var], value);
    const double size = side_ * 0.56;
    const double shrink =
        std::min(1.0, side_ * 0.72 / std::max(1.0, textWidth(sizedFont(font_, size, bold), text)));
    drawLabel(painter, cell.box, text, sizedFont(font_, std::max(7.0, size * shrink), bold), colour);
}

void GridPicture::paintExclusion(QPainter& painter, VarId var, Value value, const QRectF& box) const {
    const Role role = scene_.before[var].contains(value) ? Role::Derived : Role::Used;
    const QString text = valueLabel(scene_.model->variables[var], value);
    // Hatching as well as a strike would bury so small a digit.
    if (role == Role::Derived)
        painter.fillRect(inset(box, 0.4), theme_.tint(role));
    else
        drawMark(painter, inset(box, 0.4), role, theme_);
    drawLabel(painter, box, text, pencilFont(font_, box, text), theme_.ink);
    drawStrike(painter, inset(box, box.width() * 0.18), theme_.colour(role));
}

void GridPicture::paintPencilMarks(QPainter& painter, const Cell& cell) const {
    const Domain& after = scene_.after[cell.var];
    const bool settled = after.fixed() && cellRole(cell.var) == Role::Derived;
    const QColor colour = scene_.mentionOf(cell.var).empty() ? theme_.muted() : theme_.ink;
    for (const Value value : after.values()) {
        const QRectF box = slotOf(cell, Look::Pencil, value);
        const QString text = valueLabel(scene_.model->variables[cell.var], value);
        QFont font = pencilFont(font_, box, text);
        font.setBold(settled);
        if (settled)
            painter.fillRect(box, theme_.colour(Role::Derived));
        drawLabel(painter, box, text, font, settled ? theme_.paper : colour);
    }
    for (const Value value : exclusionsOf(cell.var))
        paintExclusion(painter, cell.var, value, slotOf(cell, Look::Pencil, value));
}

void GridPicture::paintInBrief(QPainter& painter, const Cell& cell) const {
    const Variable& variable = scene_.model->variables[cell.var];
    const Mention& mention = scene_.mentionOf(cell.var);
    const Atoms& atoms = mention.derives.empty() ? mention.facts : mention.derives;
    const Role role = cellRole(cell.var);
    if (role == Role::Used || role == Role::Derived)
        drawMark(painter, inset(cell.box, side_ * 0.07), role, theme_);
    QString text = QStringLiteral("…");
    if (atoms.size() == 1)
        text = relationLabel(variable, atoms.front()).remove(1, 1);
    else if (!atoms.empty() && atoms.back().relation == Relation::NotEqual &&
             scene_.after[cell.var].size() > 2)
        text = QStringLiteral("≠…");
    else if (const Domain& left = scene_.after[cell.var]; !left.empty() && left.size() <= 2)
        text = domainLabel(variable, left).remove(u' ');
    drawLabel(painter, cell.box, text, sizedFont(font_, std::max(8.0, side_ * 0.34)),
              atoms.empty() ? theme_.muted() : theme_.ink);
}

} // namespace

/// Givens, values and pencil marks.
PictureKind gridPictureOf(const Model& model) {
    const auto* grid = std::get_if<GridView>(&model.view);
    if (grid == nullptr || grid->cells.empty())
        return {};
    PictureKind kind{
        .make = PictureKind::construct<GridPicture>,
        .cells = QSize(static_cast<int>(grid->cells.front().size()), static_cast<int>(grid->cells.size())),
        .showsGivens = true};
    for (const std::vector<VarId>& row : grid->cells)
        kind.variables.insert(kind.variables.end(), row.begin(), row.end());
    return kind;
}

} // namespace proofwalk
