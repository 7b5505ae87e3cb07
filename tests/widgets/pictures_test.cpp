#include "core/explain/dependencies.hpp"
#include "widgets/pictures/array_shape.hpp"
#include "widgets/pictures/graph_view.hpp"
#include "widgets/pictures/load_profile.hpp"
#include "widgets/pictures/picture_view.hpp"

#include <QProcess>
#include <QScrollBar>
#include <QSvgRenderer>
#include <QTemporaryDir>
#include <QTest>
#include <QXmlStreamReader>

using namespace proofwalk;

namespace {

using Indices = std::vector<std::size_t>;
constexpr QSize room(740, 430);

Scene finalScene(const Model& model, const std::vector<Step>& steps) {
    return stepScene(std::make_shared<const Model>(model), model.declaredDomains(), steps, steps.size() - 1);
}

/// A 4x4 grid whose one constraint is its first row.
Model smallGrid() {
    Model model;
    model.variables.resize(16, {"cell", Domain(1, 4)});
    model.view = GridView{{{0, 1, 2, 3}, {4, 5, 6, 7}, {8, 9, 10, 11}, {12, 13, 14, 15}}, 2, 2};
    const Expr row = Expr::list({Expr::variable(0), Expr::variable(1), Expr::variable(2), Expr::variable(3)});
    model.constraints = {{"row", "", Expr::call(Op::AllDifferent, {row})}};
    return model;
}

/// Tasks of length 4 that start from 0 to 10, and each need 2 of a resource of 3.
Model sharedResource(int count) {
    Model model;
    ScheduleView view;
    std::vector<Expr> starts;
    for (VarId task = 0; task < count; ++task) {
        model.variables.push_back({"t" + std::to_string(task), Domain(0, 10)});
        view.tasks.push_back({model.variables.back().name, "J", "R", task, 4});
        starts.push_back(Expr::variable(task));
    }
    const auto each = [&](Value value) {
        return Expr::list(std::vector(starts.size(), Expr::constant(value)));
    };
    model.constraints = {
        {"R", "", Expr::call(Op::Cumulative, {Expr::list(starts), each(4), each(2), Expr::constant(3)})}};
    model.view = view;
    return model;
}

void showIn(PictureView& view, const Scene& scene) {
    view.resize(room);
    view.show();
    view.setScene(scene);
}

struct Rendering {
    int status = -1;
    QString message;
};

Rendering render(const QStringList& arguments) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.remove("DISPLAY");
    environment.insert("QT_QPA_PLATFORM", "xcb");
    QProcess process;
    process.setProcessEnvironment(environment);
    process.start(PROOFWALK_PROGRAM, QStringList("render") + arguments);
    const bool exited = process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, QString::fromUtf8(process.readAllStandardError())};
}

QString sample(const QString& name) {
    return qEnvironmentVariable("PROOFWALK_SOURCE_DIR") + "/tests/formats/data/" + name;
}

} // namespace

class PicturesTest : public QObject {
    Q_OBJECT

private slots:
    void factsLeadBackToTheStepsThatGaveThem() {
        const Atom isThree{0, Relation::Equal, 3};
        const Atom other{1, Relation::Equal, 1};
        const std::vector<Step> steps{{.derives = {{0, Relation::NotEqual, 1}}},
                                      {.derives = {{0, Relation::NotEqual, 4}}},
                                      {.derives = {{0, Relation::AtLeast, 3}}},
                                      {.facts = {isThree}, .derives = {other}},
                                      {.facts = {other}}};
        const Dependencies dependencies({Domain(1, 4), Domain(1, 4)}, steps);
        QCOMPARE(dependencies.sourcesOf(isThree, 3), (Indices{1, 2}));
        QCOMPARE(dependencies.sourcesOf({0, Relation::AtLeast, 2}, 3), Indices{0});
        QCOMPARE(dependencies.sourcesOf({0, Relation::AtLeast, 1}, 3), Indices{});
        QCOMPARE(dependencies.sourcesOf(isThree, 2), Indices{});
        QCOMPARE(dependencies.ancestorsOf(4), (Indices{1, 2, 3}));

        GraphView graph;
        graph.resize(room);
        graph.show();
        graph.setSteps(smallGrid(), smallGrid().declaredDomains(), steps);
        graph.setCurrentStep(3);
        QCOMPARE(graph.roleOf(0), Role::Known);
        QCOMPARE(graph.roleOf(1), Role::Used);
        QCOMPARE(graph.roleOf(3), Role::Derived);
        QCOMPARE(graph.roleOf(4), Role::Conflict);
        QVERIFY(graph.placeOf(2).bottom() < graph.placeOf(3).top());
        int clicked = -1;
        connect(&graph, &GraphView::stepClicked, [&](int step) { clicked = step; });
        QTest::mouseClick(graph.viewport(), Qt::LeftButton, {}, graph.placeOf(2).center());
        QCOMPARE(clicked, 2);
    }

    void settledCellKeepsItsExclusionsToClickOn() {
        const Atoms denied{{0, Relation::NotEqual, 1}, {0, Relation::NotEqual, 2}};
        PictureView view;
        showIn(view,
               finalScene(smallGrid(),
                          {{.derives = denied},
                           {.constraints = {0}, .facts = denied, .derives = {{0, Relation::Equal, 4}}}}));
        QVERIFY(view.keys().contains(LegendKey::Struck));
        Focus clicked;
        connect(&view, &PictureView::clicked, [&](const Focus& focus) { clicked = focus; });
        for (const Focus& focus :
             {Focus::onAtom(denied[0]), Focus::onAtom(denied[1]), Focus::onVariable(9)}) {
            QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.placeOf(focus).center());
            QVERIFY(clicked == focus);
        }
    }

    void constraintLightsItsRowOnly() {
        PictureView view;
        showIn(view, openingScene(std::make_shared<const Model>(smallGrid())));
        const auto cell = [&](VarId var) {
            return view.grab(view.placeOf(Focus::onVariable(var))).toImage();
        };
        const QImage inside = cell(2);
        const QImage outside = cell(10);
        view.setFocusMark(Focus::onConstraint(0));
        QVERIFY(cell(2) != inside);
        QCOMPARE(cell(10), outside);
    }

    void timeZoomsAndPans() {
        const Atom late{0, Relation::AtLeast, 5};
        PictureView view;
        showIn(view, finalScene(sharedResource(2), {{.derives = {late}}}));
        const QRect whole = view.placeOf(Focus::onAtom(late));
        QTest::keyClick(&view, Qt::Key_Plus);
        const QRect zoomed = view.placeOf(Focus::onAtom(late));
        QVERIFY(zoomed.width() > whole.width() * 1.3);
        view.horizontalScrollBar()->setValue(0);
        const int left = view.placeOf(Focus::onAtom(late)).left();
        QTest::mousePress(view.viewport(), Qt::LeftButton, {}, {300, 100});
        QTest::mouseMove(view.viewport(), {260, 100});
        QTest::mouseRelease(view.viewport(), Qt::LeftButton, {}, {260, 100});
        QVERIFY(std::abs(view.placeOf(Focus::onAtom(late)).left() - (left - 40)) <= 1);
        QTest::keyClick(&view, Qt::Key_0);
        QCOMPARE(view.placeOf(Focus::onAtom(late)), whole);
    }

    void loadShowsWhyATaskIsPushed() {
        const Atom early{0, Relation::AtMost, 1};
        const Scene scene =
            finalScene(sharedResource(2),
                       {{.derives = {early}},
                        {.constraints = {0}, .facts = {early}, .derives = {{1, Relation::AtLeast, 4}}}});
        const std::vector<LoadProfile> loads = loadProfilesOf(scene, scheduleSceneOf(scene));
        QCOMPARE(loads.size(), 1U);
        QVERIFY((loads[0].stretches == std::vector<LoadProfile::Stretch>{{0, 1, 0, 2}, {1, 4, 2, 4}}));
    }

    void thirtyTasksAndTheirHolesAreInSight() {
        Model model = sharedResource(30);
        model.constraints[0].expr.args[3] = Expr::constant(1);
        PictureView view;
        showIn(view, finalScene(model, {{.derives = {{3, Relation::NotEqual, 5}}}, {.constraints = {0}}}));
        QCOMPARE(view.verticalScrollBar()->maximum(), 0);
        QVERIFY(view.keys().contains(LegendKey::Hole));
    }

    void arraysKeepTheirShape() {
        Model model;
        for (const char* name : {"x[10][a]", "x[10][b]", "x[9][a]", "x[9][b]", "y[1", "z[1]", "w[1]x"})
            model.variables.push_back({name, Domain(0, 1)});
        for (int nurse = 1; nurse <= 60; ++nurse) {
            for (int day = 1; day <= 60; ++day)
                model.variables.push_back(
                    {"works[" + std::to_string(nurse) + "," + std::to_string(day) + "]", Domain(0, 1), true});
        }
        const VarId middle = 7 + 30 * 60 + 30;
        const Scene scene = finalScene(model, {{.derives = {{middle, Relation::Equal, 1}}}});
        const auto arrays = arraysOf(scene.model);
        QCOMPARE(arrays->size(), 2U);
        QVERIFY((arrays->front().labels == std::vector<std::vector<std::string>>{{"9", "10"}, {"a", "b"}}));
        PictureView view;
        showIn(view, scene);
        const QRect cell = view.placeOf(Focus::onVariable(middle));
        QCOMPARE(view.verticalScrollBar()->maximum(), 0);
        QCOMPARE(view.placeOf(Focus::onVariable(middle + 1)), cell.translated(cell.width(), 0));
        QCOMPARE(view.placeOf(Focus::onVariable(middle + 60)), cell.translated(0, cell.height()));
    }

    void renderWritesPngWithoutADisplay() {
        const QTemporaryDir folder;
        const QString out = folder.filePath("step.PNG");
        QCOMPARE(render({sample("two-jobs.json"), "--step", "1", "-o", out}).status, 0);
        const QImage first(out);
        QCOMPARE(first.width(), 1200);
        QCOMPARE(first.pixelColor(0, 0), Theme::light().paper);
        QCOMPARE(render({sample("two-jobs.json"), "--step", "2", "-o", out}).message, "");
        QVERIFY(QImage(out) != first);
        QCOMPARE(render({sample("two-jobs.json"), sample("two-jobs.explanation.json"), "--step", "3", "-o",
                         out, "--dark", "--width", "500"})
                     .status,
                 0);
        QCOMPARE(QImage(out).width(), 500);
        QCOMPARE(QImage(out).pixelColor(0, 0), Theme::dark().paper);
    }

    void svgHoldsNamesAsPlainText() {
        const QTemporaryDir folder;
        QFile model(folder.filePath("model.json"));
        QVERIFY(model.open(QIODevice::WriteOnly));
        model.write(
            "{\"format\":\"proofwalk-model\",\"version\":1,\"name\":\"<b>&\\u0001\",\"variables\":[{\"name\":"
            "\"<i>\",\"min\":1,\"max\":2}],\"constraints\":[{\"expr\":{\">\":[\"<i>\",5]}}]}");
        model.close();
        QFile out(folder.filePath("step.svg"));
        QCOMPARE(render({model.fileName(), "--step", "1", "-o", out.fileName()}).status, 0);
        QVERIFY(out.open(QIODevice::ReadOnly));
        const QByteArray bytes = out.readAll();
        QCOMPARE(QSvgRenderer(bytes).viewBox().width(), 1200);
        QXmlStreamReader reader(bytes);
        QVERIFY(reader.readNextStartElement());
        const QString text = reader.readElementText(QXmlStreamReader::IncludeChildElements);
        QVERIFY(!reader.hasError() && text.contains("<b>&") && text.contains("<i> > 5") &&
                text.contains("Step 1 of 1"));
    }

    void renderRefusesWhatItCannotDraw() {
        const QTemporaryDir folder;
        const QString out = folder.filePath("step.png");
        const QList<std::pair<QStringList, QString>> cases{
            {{"--step", "4", "-o", out}, "has 3 steps"},
            {{"--step", "0", "-o", out}, "from 1"},
            {{"--step", "1", "-o", out + ".gif"}, ".png or .svg"},
            {{"--step", "1", "-o", out, "--width", "0"}, "--width"},
            {{"--step", "1", "-o", out + "/a.png"}, "a.png"},
            {{"-o", out}, "--step"},
            {{"--step", "1"}, "-o"}};
        for (const auto& [options, cause] : cases) {
            const Rendering result = render(QStringList(sample("two-jobs.json")) + options);
            QCOMPARE(result.status, 2);
            QVERIFY2(result.message.contains(cause), qPrintable(result.message));
        }
        QVERIFY(QDir(folder.path()).isEmpty());
    }
};

QTEST_MAIN(PicturesTest)
#include "pictures_test.moc"
