#include "core/wording/wording.hpp"
#include "widgets/model/sudoku_editor.hpp"
#include "widgets/pictures/picture_view.hpp"
#include "widgets/pictures/schedule_scene.hpp"
#include "widgets/pictures/table_margins.hpp"
#include "widgets/plain_text.hpp"
#include "widgets/scale.hpp"
#include "widgets/steps/parts_list.hpp"
#include "widgets/steps/step_list_model.hpp"

#include <QAbstractItemModelTester>
#include <QPainter>
#include <QTest>
#include <QTextDocumentFragment>

using namespace proofwalk;

namespace {

const PictureStyle light{{Qt::white, Qt::black}};
constexpr QSizeF room(740, 480);

Expr endsBefore(VarId first, Value duration, VarId second) {
    const Expr end = Expr::call(Op::Add, {Expr::variable(first), Expr::constant(duration)});
    return Expr::call(Op::LessEqual, {end, Expr::variable(second)});
}

/// Tasks of length 3 that start from 0 to 10. Constraint 0 puts task 0 before task 1, and constraint 1 is a
/// machine for the same two.
Model schedule(int count) {
    Model model;
    ScheduleView view;
    for (VarId task = 0; task < count; ++task) {
        const std::string name = "t" + std::to_string(task);
        model.variables.push_back({name, Domain(0, 10)});
        view.tasks.push_back({name, "J", "M" + std::to_string(task % 12), task, 3});
    }
    const Expr starts = Expr::list({Expr::variable(0), Expr::variable(1)});
    const Expr durations = Expr::list({Expr::constant(3), Expr::constant(3)});
    model.constraints = {{"order", "<b>order</b>", endsBefore(0, 3, 1)},
                         {"machine", "", Expr::call(Op::NoOverlap, {starts, durations})}};
    model.view = view;
    return model;
}

Model grid(int side) {
    Model model;
    GridView view;
    for (int row = 0; row < side; ++row) {
        view.cells.emplace_back();
        for (int column = 0; column < side; ++column) {
            view.cells.back().push_back(row * side + column);
            model.variables.push_back({"cell" + std::to_string(row * side + column), Domain(1, side)});
        }
    }
    model.view = view;
    return model;
}

Scene lastScene(const Model& model, const std::vector<Step>& steps) {
    return stepScene(std::make_shared<const Model>(model), model.declaredDomains(), steps, steps.size() - 1);
}

/// Whether a pixel of exactly the role's colour is painted where the variable is.
bool showsRole(const Scene& scene, VarId var, Role role) {
    const auto picture = makePicture(scene, light, room);
    QImage image(room.toSize(), QImage::Format_RGB32);
    image.fill(light.theme.paper);
    QPainter painter(&image);
    picture->paint(painter, image.rect());
    painter.end();
    const QRect place = picture->placeOf(var).toRect() & image.rect();
    for (int y = place.top(); y <= place.bottom(); ++y) {
        for (int x = place.left(); x <= place.right(); ++x) {
            if (image.pixel(x, y) == light.theme.colour(role).rgb())
                return true;
        }
    }
    return false;
}

} // namespace

class WidgetsTest : public QObject {
    Q_OBJECT

private slots:
    void sceneHoldsWhatEarlierStepsDerived() {
        const Atom late{0, Relation::AtLeast, 4};
        const Scene scene = lastScene(
            schedule(3), {{.derives = {late}},
                          {.constraints = {0}, .facts = {late}, .derives = {{1, Relation::AtLeast, 7}}}});
        QVERIFY(scene.before[0] == Domain(4, 10));
        QVERIFY(scene.before[1] == Domain(0, 10));
        QVERIFY(scene.after[1] == Domain(7, 10));
        QCOMPARE(scene.roleOf(0), Role::Used);
        QCOMPARE(scene.roleOf(1), Role::Derived);
        QVERIFY(!scene.concerns(2));
    }

    void scaleSpansTheWholeRangeOfValues() {
        const Scale widest{-valueLimit, valueLimit + 1, 100, 500};
        QCOMPARE(widest.pixelOf(0), 300.0);
        QCOMPARE(widest.ticks(80).size(), 5U);
        const Scale far{valueLimit - 4, valueLimit, 0, 400};
        QCOMPARE(far.pixelOf(valueLimit - 3), 100.0);
        QCOMPARE(far.pixelOf(0), 0.0);
    }

    void ticksAreRound() {
        QCOMPARE((Scale{-3, 22, 0, 250}.ticks(30)), (std::vector<Value>{0, 5, 10, 15, 20}));
        QCOMPARE((Scale{7, 7, 0, 250}.ticks(30)), std::vector<Value>{7});
    }

    void backwardStepShowsTasksAtTheirLatest() {
        const ScheduleScene scene = scheduleSceneOf(
            lastScene(schedule(3), {{.constraints = {0}, .derives = {{0, Relation::AtMost, 7}}}}));
        QVERIFY((scene.tasks[0].before == TimeWindow{0, 13}));
        QVERIFY((scene.tasks[0].after == TimeWindow{0, 10}));
        QVERIFY((scene.orderings == std::vector<Ordering>{{0, 1}}));
        QCOMPARE(scene.tasks[0].shownStart, 7);
        QCOMPARE(scene.tasks[1].shownStart, 10);
        QCOMPARE(scene.tasks[2].shownStart, 0);
    }

    void endVariableNarrowsTheWindow() {
        Model model = schedule(2);
        model.variables.push_back({"end", Domain(0, 12)});
        std::get<ScheduleView>(model.view).tasks[0].end = 2;
        const ScheduleScene scene =
            scheduleSceneOf(lastScene(model, {{.derives = {{2, Relation::AtLeast, 8}}}}));
        QVERIFY((scene.tasks[0].after == TimeWindow{5, 12}));
        QCOMPARE(scene.tasks[0].role, Role::Derived);
    }

    void onlyATaskThatMustEndFirstHasAnArrow() {
        Model model = schedule(2);
        model.variables.insert(model.variables.end(), {{"end0", Domain(3, 13)}, {"end1", Domain(3, 13)}});
        std::get<ScheduleView>(model.view).tasks[0].end = 2;
        std::get<ScheduleView>(model.view).tasks[1].end = 3;
        const auto arrows = [&](const Expr& expr) {
            model.constraints[0].expr = expr;
            return scheduleSceneOf(lastScene(model, {{.constraints = {0}}})).orderings;
        };
        const std::vector<Ordering> forwards{{0, 1}};
        const Expr distance = Expr::call(Op::Subtract, {Expr::variable(1), Expr::variable(0)});
        QVERIFY(arrows(Expr::call(Op::Greater, {distance, Expr::constant(2)})) == forwards);
        QVERIFY(arrows(endsBefore(2, 0, 1)) == forwards);
        QVERIFY(arrows(endsBefore(2, 3, 3)) == forwards);
        QVERIFY(arrows(endsBefore(0, 2, 1)).empty());
        QVERIFY(arrows(endsBefore(0, -2, 1)).empty());
        QVERIFY(arrows(endsBefore(2, 0, 3)).empty());
    }

    void machineOrderIsDrawnOnlyIfForced() {
        const Step early{.derives = {{1, Relation::AtMost, 2}}};
        Step pushed{.constraints = {1}, .derives = {{0, Relation::AtLeast, 3}}};
        QVERIFY(scheduleSceneOf(lastScene(schedule(2), {pushed})).orderings.empty());
        pushed.facts = early.derives;
        QVERIFY((scheduleSceneOf(lastScene(schedule(2), {early, pushed})).orderings ==
                 std::vector<Ordering>{{1, 0}}));
    }

    void overloadIsLaidEndToEnd() {
        const Atoms late{{0, Relation::AtLeast, 8}, {1, Relation::AtLeast, 8}};
        const ScheduleScene scene =
            scheduleSceneOf(lastScene(schedule(2), {{.derives = late}, {.constraints = {1}, .facts = late}}));
        QCOMPARE(scene.tasks[0].shownStart, 8);
        QCOMPARE(scene.tasks[1].shownStart, 11);
        QCOMPARE(scene.tasks[1].after.closes, 13);
    }

    void gridFitsItsRoom() {
        for (const int side : {4, 9, 16, 25}) {
            const auto picture =
                makePicture(openingScene(std::make_shared<const Model>(grid(side))), light, {740, 520});
            QCOMPARE(picture->height(), 520.0);
            for (const VarId cell : {0, side, side * side - 1}) {
                QVERIFY(QRectF(0, 0, 740, 520).contains(picture->placeOf(cell)));
                QCOMPARE(picture->variableAt(picture->placeOf(cell).center()), cell);
            }
            QVERIFY(!picture->variableAt({1, 1}));
        }
    }

    void largeScheduleShowsTheTasksOfTheStep() {
        const Scene step =
            lastScene(schedule(300), {{.constraints = {0}, .derives = {{1, Relation::AtLeast, 3}}}});
        const auto picture = makePicture(step, light, room);
        QCOMPARE(picture->height(), room.height());
        QVERIFY(!picture->placeOf(1).isNull());
        QVERIFY(picture->placeOf(2).isNull());

        const auto whole = makePicture(openingScene(step.model), light, room);
        QVERIFY(whole->placeOf(299).bottom() > room.height());
        QVERIFY2(whole->placeOf(2).top() < whole->placeOf(10).top(), "M2 comes before M10");
    }

    void everyPictureShowsTheRoles() {
        Model wide = grid(2);
        wide.view = {};
        Model narrow = wide;
        for (Variable& variable : wide.variables)
            variable.domain = Domain(0, 1'000'000'000);
        const Atom fact{0, Relation::Equal, 1};
        const Step first{.derives = {fact}};
        for (const Model& model : {grid(9), grid(25), schedule(4), narrow, wide}) {
            const Scene step =
                lastScene(model, {first, {.facts = {fact}, .derives = {{1, Relation::AtMost, 1}}}});
            QVERIFY(showsRole(step, 0, Role::Used));
            QVERIFY(showsRole(step, 1, Role::Derived));
            QVERIFY(!showsRole(step, 0, Role::Conflict));
            QVERIFY(showsRole(lastScene(model, {first, {.facts = {fact}}}), 0, Role::Conflict));
            const Scene emptied = lastScene(model, {first, {.derives = {fact.negated()}}});
            QVERIFY(showsRole(emptied, 0, Role::Derived));
        }
    }

    void viewScrollsToWhatIsDerived() {
        Model model = grid(2);
        model.view = {};
        model.variables.resize(400, {"x", Domain(0, 1000)});
        model.variables.back().name = "last";
        Step step;
        for (VarId var = 399; var > 3; --var)
            step.derives.push_back({var, Relation::AtMost, 5});
        PictureView view;
        view.resize(room.toSize());
        view.show();
        view.setScene(lastScene(model, {step}));
        QCOMPARE(view.describe({370, 450}), "last\nbefore: 0 … 1000\nafter: 0 … 5");
    }

    void stepListHasAnOpeningRowAndOneForEachStep() {
        std::vector<Step> steps(5000, {.constraints = {0}, .derives = {{1, Relation::AtLeast, 3}}});
        steps.back() = {.constraints = {0, 1}};
        StepListModel list;
        const QAbstractItemModelTester tester(&list);
        list.setOutline(std::make_shared<const Model>(schedule(2)),
                        Outline(std::make_shared<const std::vector<Step>>(steps)), "Start");
        QCOMPARE(list.rowCount(), 5001);
        QCOMPARE(list.index(0).data().toString(), "Start");
        QCOMPARE(list.index(1).data().toString().toStdString(), conclusionText(schedule(2), steps.front()));
        QCOMPARE(list.index(1).data(StepListModel::SizeRole).toInt(), 1);
        QCOMPARE(list.index(1).data(StepListModel::LargestSizeRole).toInt(), 2);
        QVERIFY(list.index(5000).data(StepListModel::ContradictionRole).toBool());
    }

    void aLedgerGoesWithEveryView() {
        Model table = grid(4);
        table.view = {};
        Model loose = table;
        for (VarId var = 0; var < 16; ++var)
            table.variables[var].name = "on[" + std::to_string(var / 4) + ',' + std::to_string(var % 4) + ']';
        const LedgerRow row{"line 3", "at least 1 for each of 4 values of d", 4};
        for (const Model& model : {table, loose, grid(4), schedule(4)}) {
            for (const auto& [width, rows] : {std::pair{400, 1}, {400, 40}, {1000, 1}, {1000, 40}}) {
                Scene scene = lastScene(model, {Step()});
                scene.ledger =
                    std::make_shared<const Ledger>(Ledger{.sides = {{"Needed", std::vector(rows, row)}}});
                scene.mentions[1].counted = {true, false};
                const auto picture = makePicture(scene, light, QSizeF(width, 400));
                const QRectF place = picture->placeOf(1);
                QVERIFY(QRectF(0, 0, width, picture->height()).contains(place));
                QVERIFY(picture->variableAt(place.center()) == 1);
                QVERIFY(picture->height() > rows * 12);
            }
        }
    }

    void boundsStandAtTheEndsOfRowsAndColumns() {
        std::map<VarId, QRectF> cells;
        for (VarId var = 0; var < 9; ++var)
            cells[var] = QRectF(QPoint(var % 3 * 20, var / 3 * 10), QSizeF(20, 10));
        const auto line = [](Op op, VarId first, VarId second, Value bound) {
            const Expr sum = Expr::call(Op::Add, {Expr::variable(first), Expr::variable(second)});
            return TallyLine{{0}, Expr::call(op, {sum, Expr::constant(bound)})};
        };
        // The third is a diagonal, and the last two share a row.
        const Step step{.tally = {line(Op::GreaterEqual, 0, 3, 2), line(Op::LessEqual, 0, 1, 1),
                                  line(Op::Equal, 0, 4, 1), line(Op::Equal, 6, 7, 1),
                                  line(Op::Equal, 7, 8, 1)}};
        const std::vector<TableMargin> margins = marginsOf(step, cells);
        QCOMPARE(margins.size(), 2U);
        QVERIFY(!margins[0].ofRow && margins[0].cell == cells[6] && margins[0].text == "≥2");
        QVERIFY(margins[1].ofRow && margins[1].cell == cells[2] && margins[1].text == "≤1");
    }

    void namesAreNeverMarkup() {
        PartsList parts;
        const QAbstractItemModelTester tester(parts.model());
        parts.showStep(std::make_shared<const Model>(schedule(2)), {.constraints = {0}});
        const QModelIndex constraint = parts.model()->index(1, 0);
        QCOMPARE(constraint.data().toString(), "<b>order</b>");
        const QString tip = constraint.data(Qt::ToolTipRole).toString();
        QVERIFY(QTextDocumentFragment::fromHtml(tip).toPlainText().startsWith("<b>order</b>"));
    }

    void anEditorWithoutAGridIgnoresKeys() {
        SudokuDraft draft;
        SudokuEditor editor(draft, nullptr);
        QTest::keyClick(&editor, Qt::Key_5);
        QTest::keyClick(&editor, Qt::Key_Backspace);
        QVERIFY(!draft.edited());
    }

    void domainsReadAsRangesOrLabels() {
        QCOMPARE(domainLabel({}, Domain::ofIntervals({{1, 2}, {5, 900}})), "1, 2, 5 … 900");
        QCOMPARE(domainLabel({.labels = {{1, "Mon"}, {2, "Tue"}, {3, "Wed"}}}, Domain(1, 3)),
                 "Mon, Tue, Wed");
        QCOMPARE(domainLabel({}, Domain()), "no value");
    }

    void aCaseStartsFromTheFactsAndItsAssumption() {
        const auto model = std::make_shared<const Model>(schedule(3));
        const Expr order = Expr::call(
            Op::LessEqual, {Expr::call(Op::Add, {Expr::variable(2), Expr::constant(3)}), Expr::variable(1)});
        const Case branch{{{0, Relation::AtMost, 6}}, {order}, {{.derives = {{0, Relation::AtMost, 5}}}, {}}};
        const Step opened{.facts = {{0, Relation::AtLeast, 2}}};
        QVERIFY(caseScene(model, opened, branch, 1).before[0] == Domain(2, 5));
        const Scene start = caseScene(model, opened, branch, std::nullopt);
        QVERIFY(start.before[0] == Domain(2, 6));
        const ScheduleScene tasks = scheduleSceneOf(start);
        QVERIFY((tasks.assumed == std::vector<Ordering>{{2, 1}}));
        QCOMPARE(tasks.tasks[1].shownStart, 3);
    }
};

QTEST_MAIN(WidgetsTest)
#include "widgets_test.moc"
