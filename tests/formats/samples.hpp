#pragma once

#include "core/formats/input.hpp"

#include <algorithm>
#include <cstdlib>

// Small input files, written in place. Single quotes stand for double ones, to spare the escapes.
namespace proofwalk::samples {

inline std::string json(std::string text) {
    std::replace(text.begin(), text.end(), '\'', '"');
    return text;
}

/// The variables start on line 2, the constraints on line 3 and the rest on line 4.
inline std::string modelText(const std::string& variables, const std::string& constraints,
                             const std::string& rest = {}) {
    return json("{'format': 'proofwalk-model', 'version': 1,\n'variables': [" + variables +
                "],\n'constraints': [" + constraints + "]\n" + (rest.empty() ? "" : ", " + rest) + "}");
}

/// The steps start on line 2 and the rest on line 3.
inline std::string explanationText(const std::string& steps, const std::string& rest = {}) {
    return json("{'format': 'proofwalk-explanation', 'version': 1, 'status': 'unsatisfiable',\n'steps': [" +
                steps + "]\n" + (rest.empty() ? "" : ", " + rest) + "}");
}

/// A variable for each letter, all with the same domain.
inline std::string letters(const std::string& names, const std::string& domain) {
    std::string list;
    for (const char name : names)
        list.append(list.empty() ? "" : ", ")
            .append("{'name': '")
            .append(1, name)
            .append("', " + domain + "}");
    return list;
}

inline Model readModelText(const std::string& text) {
    return readInput({{"model.json", text}}).model;
}

inline std::string dataPath(const std::string& name) {
    const char* root = std::getenv("PROOFWALK_SOURCE_DIR");
    return std::string(root != nullptr ? root : ".") + "/tests/formats/data/" + name;
}

/// An empty Latin square with cells such as r1c1, and with boxes if their size is given.
inline Model latinSquare(int side, int boxHeight = 0, int boxWidth = 0) {
    Model model;
    std::map<std::string, std::vector<Expr>> houses;
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            const Expr cell = Expr::variable(row * side + column);
            model.variables.push_back(
                {'r' + std::to_string(row + 1) + 'c' + std::to_string(column + 1), Domain(1, side)});
            houses["row " + std::to_string(row + 1)].push_back(cell);
            houses["column " + std::to_string(column + 1)].push_back(cell);
            if (boxHeight > 0)
                houses["box " + std::to_string(row / boxHeight * boxHeight + column / boxWidth + 1)]
                    .push_back(cell);
        }
    }
    for (const auto& [name, cells] : houses)
        model.constraints.push_back({name, name, Expr::call(Op::AllDifferent, cells)});
    return model;
}

} // namespace proofwalk::samples
