#include "core/model/infer_view.hpp"
#include "tests/formats/samples.hpp"

#include <QTest>

using namespace proofwalk;
using namespace proofwalk::samples;

class InferViewTest : public QObject {
    Q_OBJECT

private slots:
    void findsALatinSquare() {
        QVERIFY((inferView(latinSquare(3)) == View(GridView{{{0, 1, 2}, {3, 4, 5}, {6, 7, 8}}})));
    }

    void findsOblongBoxes() {
        const GridView grid = std::get<GridView>(inferView(latinSquare(6, 2, 3)));
        QCOMPARE(grid.cells[1], (std::vector<VarId>{6, 7, 8, 9, 10, 11}));
        QCOMPARE(grid.boxHeight, 2);
        QCOMPARE(grid.boxWidth, 3);
    }

    void drawsNoHouseThatTheModelLacks() {
        Model model = latinSquare(4, 2, 2);
        std::erase_if(model.constraints, [](const Constraint& house) { return house.name == "box 3"; });
        QCOMPARE(std::get<GridView>(inferView(model)).boxHeight, 0);
        std::erase_if(model.constraints, [](const Constraint& house) { return house.name == "row 2"; });
        QVERIFY(inferView(model) == View());
    }

    void hidesNoVariable() {
        Model model = latinSquare(3);
        model.variables.push_back({"total", Domain(1, 3)});
        QVERIFY(inferView(model) == View());
    }

    void findsTasksAndJobs() {
        Model model = readInput({loadFile(dataPath("two-jobs.json"))}).model;
        QVERIFY(inferView(model) == model.view);
        model.view = {};
        const ScheduleView expected{{{"a", "job 1", "machine M1", 0, 3},
                                     {"b", "job 1", "machine M2", 1, 4},
                                     {"c", "job 2", "machine M1", 2, 4},
                                     {"d", "job 2", "machine M2", 3, 5}}};
        QVERIFY(inferView(model) == View(expected));
    }

    void drawsNoScheduleThatWouldMislead() {
        for (const char* constraints : {
                 "{'expr': {'nooverlap': [['a', 'b'], [2, 'c']]}}",
                 "{'expr': {'not': [{'nooverlap': [['a', 'b'], [2, 2]]}]}}",
                 "{'expr': {'nooverlap': [['a', 'b'], [2, 2]]}}, {'expr': {'nooverlap': [['a', 'c'], [3, "
                 "2]]}}",
             })
            QVERIFY2(inferView(readModelText(modelText(letters("abc", "'min': 0, 'max': 9"), constraints))) ==
                         View(),
                     constraints);
    }
};

QTEST_APPLESS_MAIN(InferViewTest)
#include "infer_view_test.moc"
