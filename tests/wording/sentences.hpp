#pragma once

#include "core/base/phrases.hpp"
#include "core/formats/model_json.hpp"
#include "core/wording/wording.hpp"
#include "tests/formats/samples.hpp"

#include <QStringList>

namespace proofwalk::samples {

/// "a<=3 b!=2" as a JSON list of atoms.
inline std::string atomsJson(const QString& atoms) {
    Phrases items;
    for (const QString& atom : atoms.split(' ', Qt::SkipEmptyParts)) {
        const qsizetype sign = atom.lastIndexOf('=') - 1;
        items.push_back(QString("{'%1': ['%2', %3]}")
                            .arg(atom.mid(sign, 2), atom.left(sign), atom.mid(sign + 2))
                            .toStdString());
    }
    return '[' + joined(items, ", ") + ']';
}

/// With nothing to derive, the step is the contradiction.
inline Input withStep(const std::string& model, const std::string& ids, const QString& facts,
                      const QString& derives) {
    const std::string step = "{'constraints': [" + ids + "], 'facts': " + atomsJson(facts) +
                             ", 'derives': " + (derives.isEmpty() ? "false" : atomsJson(derives)) + "}";
    return readInput({{"model", model}, {"steps", explanationText(step)}});
}

/// The sentence, then the technique in brackets.
inline QString said(const std::string& model, const std::string& ids, const QString& facts,
                    const QString& derives) {
    Input input = withStep(model, ids, facts, derives);
    addWords(input.model, *input.explanation);
    const Step& step = input.explanation->steps.front();
    return QString::fromStdString(step.text + (step.technique.empty() ? "" : " [" + step.technique + ']'));
}

inline QString saidOf(const std::string& expr, const QString& facts, const QString& derives,
                      const std::string& domain = "'min': 0, 'max': 9") {
    return said(modelText(letters("abc", domain), "{'name': 'rule', 'expr': " + expr + "}"), "'c1'", facts,
                derives);
}

inline std::string sudoku() {
    Model model = latinSquare(4, 2, 2);
    model.constraints.push_back({"given", "the given 4", toExpr({0, Relation::Equal, 4})});
    return writeModelJson(model);
}

} // namespace proofwalk::samples
