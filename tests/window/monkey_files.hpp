#pragma once

#include <QDir>
#include <QFile>
#include <QMap>

namespace proofwalk {

/// Too many pigeons for their holes, said in pairs, which no method refutes soon.
inline QByteArray slowModel() {
    constexpr int pigeons = 14;
    QString variables;
    QString constraints;
    for (int one = 0; one < pigeons; ++one) {
        variables += QString("var 1..%1: p%2;\n").arg(pigeons - 1).arg(one);
        for (int other = 0; other < one; ++other)
            constraints += QString("constraint int_lin_ne([1,-1],[p%1,p%2],0);\n").arg(one).arg(other);
    }
    return (variables + constraints + "solve satisfy;\n").toUtf8();
}

/// What the monkey drops and pastes, by name: every example, and files that are odd or broken.
inline QMap<QString, QByteArray> monkeyFiles() {
    QMap<QString, QByteArray> files{
        {"slow.fzn", slowModel()},
        {"empty.txt", ""},
        {"noise.bin", QByteArray("\x00\xff\x1f\x8b<b>", 7)},
        {"bad grid.txt", "123.\n....\n...4\n....\n"},
        {"loose grid.txt", "1..4\n....\n....\n....\n"},
        {"two grids.txt", "1..4.41.2..3.32.\n123........4....\n"},
        {"shop.txt", "2 2\n0 3 1 2\n0 2 1 4\n"},
        {"best.fzn", "var 0..9: x; var 0..9: y; constraint int_lin_le([-1,-2],[x,y],-21); solve minimize x;"},
        {"free.fzn", "var bool: b; var -1000000..1000000: n; solve satisfy;"},
        {"false.fzn", "constraint bool_eq(true, false); solve satisfy;"},
        {"sized.mzn",
         "int: n; array[1..3] of var 1..n: x;\nconstraint x[1] < x[2];\nconstraint x[2] < x[3];\n"},
        {"few.dzn", "n = 2;\n"},
        {"many.dzn", "n = 4;\n"},
        {"stray.drcp", "a 1 [y >= 3]\nn 2 1 0\nc UNSAT\n"}};
    const QDir source(qEnvironmentVariable("PROOFWALK_SOURCE_DIR"));
    for (const char* folder : {"resources/examples", "tests/formats/data", "tests/widgets/data"}) {
        for (const QFileInfo& entry : QDir(source.filePath(folder)).entryInfoList(QDir::Files)) {
            if (QFile file(entry.filePath()); file.open(QIODevice::ReadOnly))
                files[entry.fileName()] = file.readAll();
        }
    }
    files["cut.json"] = files["two-jobs.json"].left(300);
    return files;
}

/// Files that belong together, and some that do not.
inline QList<QStringList> monkeyPairs() {
    return {{"job-shop.fzn", "job-shop.drcp"},
            {"sized.mzn", "few.dzn"},
            {"sized.mzn", "many.dzn"},
            {"two-jobs.json", "two-jobs.explanation.json"},
            {"three-rooms.json", "three-rooms.explanation.json"},
            {"three-rooms.json", "two-jobs.explanation.json"},
            {"best.fzn", "stray.drcp"},
            {"sudoku.json", "roster.json"}};
}

} // namespace proofwalk
