#include "widgets/pictures/picture.hpp"

#include "widgets/marks.hpp"

#include <algorithm>
#include <cmath>

namespace proofwalk {
namespace {

double areaOf(const QRectF& box) {
    return box.width() * box.height();
}

} // namespace

Focus Picture::focusAt(QPointF point, const Scene& scene) const {
    const std::optional<VarId> var = variableAt(point);
    if (!var)
        return {};
    // The smallest mark wins, since one can lie within another; among equals, a fact.
    Focus focus = Focus::onVariable(*var);
    double least = INFINITY;
    const Mention& mention = scene.mentionOf(*var);
    for (const Atoms* atoms : {&mention.facts, &mention.derives}) {
        for (const Atom& atom : *atoms) {
            if (const QRectF mark = markOf(atom); mark.contains(point) && areaOf(mark) < least) {
                least = areaOf(mark);
                focus = Focus::onAtom(atom);
            }
        }
    }
    return focus;
}

void Picture::paintFocus(QPainter& painter, const Focus& focus, const Scene& scene,
                         const Theme& theme) const {
    std::vector<QRectF> places;
    if (focus.atom)
        places = {markOf(*focus.atom)};
    else if (focus.variable)
        places = {placeOf(*focus.variable)};
    else if (focus.constraint &&
             static_cast<std::size_t>(*focus.constraint) < scene.model->constraints.size())
        places = placesOf(variablesIn(scene.model->constraints[*focus.constraint].expr));
    for (const QRectF& place : places) {
        if (!place.isNull())
            drawFocus(painter, place, theme);
    }
}

std::vector<QRectF> Picture::placesOf(const std::vector<VarId>& variables) const {
    std::vector<QRectF> places;
    QRectF hull;
    double area = 0;
    for (const VarId var : variables) {
        // The start and the end of a task share a lane.
        if (const QRectF place = placeOf(var); !place.isNull() && std::ranges::count(places, place) == 0) {
            places.push_back(place);
            hull |= place;
            area += areaOf(place);
        }
    }
    return places.size() > 1 && areaOf(hull) < area + 1 ? std::vector{hull} : places;
}

LegendKeys Picture::commonKeys(const Scene& scene, bool shades) {
    LegendKeys keys;
    if (scene.step && shades)
        keys.insert(scene.isContradiction() ? LegendKey::ShadedClash : LegendKey::Shaded);
    if (scene.assumes())
        keys.insert(LegendKey::Assumed);
    if (scene.isSolution)
        keys.insert(LegendKey::Solution);
    if (!scene.waived.empty())
        keys.insert(LegendKey::Waived);
    return keys;
}

void Picture::frameAssumed(QPainter& painter, const Scene& scene, const Theme& theme) const {
    for (const Atom& atom : scene.assumedAtoms) {
        if (const QRectF place = placeOf(atom.var); !place.isNull())
            drawAssumed(painter, place, theme);
    }
    for (const ConstraintId id : scene.waived) {
        for (const QRectF& place : placesOf(variablesIn(scene.model->constraints[id].expr)))
            drawWaived(painter, place, theme);
    }
}

} // namespace proofwalk
