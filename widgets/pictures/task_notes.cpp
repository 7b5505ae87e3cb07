#include "widgets/pictures/task_notes.hpp"

#include "widgets/marks.hpp"
#include "widgets/plain_text.hpp"

#include <QCoreApplication>

#include <algorithm>

namespace proofwalk {
namespace {

class TaskNotes {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::TaskNotes)
};

QString noteOn(const Scene& scene, const ScheduleTask& task, bool derived) {
    QStringList parts;
    const auto describe = [&](VarId var, const QString& pattern) {
        const Mention& mention = scene.mentionOf(var);
        QStringList relations;
        std::vector<Value> excluded;
        for (const Atom& atom : derived ? mention.derives : mention.facts) {
            if (atom.relation == Relation::NotEqual)
                excluded.push_back(atom.value);
            else
                relations << relationLabel(scene.model->variables[var], atom);
        }
        if (!excluded.empty())
            relations << QStringLiteral("≠ ") +
                             domainLabel(scene.model->variables[var], Domain::ofValues(excluded));
        if (!relations.isEmpty())
            parts << pattern.arg(relations.join(QStringLiteral(", ")));
    };
    describe(task.start, TaskNotes::tr("start %1"));
    if (const std::optional<VarId> end = task.end)
        describe(*end, TaskNotes::tr("end %1"));
    return parts.join(QStringLiteral(", "));
}

} // namespace

void paintTaskNotes(QPainter& painter, QRectF room, const Scene& scene, const ScheduleTask& task,
                    const TaskState& state, const QFont& font, const Theme& theme) {
    // In figures, since a small overrun of a long schedule is less than a pixel.
    if (const Value end = saturate(Wide{state.shownStart} + task.duration);
        scene.isContradiction() && state.concerned && end > state.after.closes) {
        drawLabel(painter, room, TaskNotes::tr("ends %1 > %2").arg(end).arg(state.after.closes),
                  sizedFont(font, font.pixelSize(), true), theme.colour(Role::Conflict), Qt::AlignLeft);
        return;
    }
    const QString facts = noteOn(scene, task, false);
    const QString conclusions = noteOn(scene, task, true);
    if (facts.isEmpty() && conclusions.isEmpty()) {
        const VarId start = task.start;
        if (const auto assumed = std::ranges::find(scene.assumedAtoms, start, &Atom::var);
            assumed != scene.assumedAtoms.end())
            drawLabel(painter, room,
                      TaskNotes::tr("start %1").arg(relationLabel(scene.model->variables[start], *assumed)),
                      font, theme.assumed(), Qt::AlignLeft);
        return;
    }
    if (conclusions.isEmpty()) {
        drawLabel(painter, room, facts, font, theme.colour(scene.factRole()), Qt::AlignLeft);
        return;
    }
    // The conclusion comes first where there is no room for both.
    if (!facts.isEmpty() && room.height() >= font.pixelSize() * 2.4) {
        room.setHeight(room.height() / 2);
        drawLabel(painter, room, facts, font, theme.colour(Role::Used), Qt::AlignLeft);
        room.translate(0, room.height());
    }
    drawLabel(painter, room, QStringLiteral("⇒ ") + conclusions, sizedFont(font, font.pixelSize(), true),
              theme.colour(Role::Derived), Qt::AlignLeft);
}

} // namespace proofwalk
