#pragma once

#include "core/explain/explain.hpp"
#include "core/explain/questions/optimum.hpp"
#include "core/formats/input.hpp"
#include "core/formats/minizinc/second_opinion.hpp"
#include "core/formats/text_writer.hpp"
#include "core/process/process.hpp"
#include "core/wording/wording.hpp"

#include <QString>
#include <QVersionNumber>

// What the MiniZinc suites share.
namespace proofwalk::models {

inline Input read(const std::string& text) {
    return readInput({{"pasted", text}});
}

inline std::string errorOf(const std::vector<InputFile>& files, const ReadOptions& options = {}) {
    try {
        readInput(files, Budget(), options);
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

inline bool has(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

/// The answer in words after its warnings, once MiniZinc has vetted it; or why there is none.
inline std::string answerOf(const Input& input) {
    try {
        SecondOpinion secondOpinion(input, Budget(60));
        Explanation explanation = explain(input.model, {}, Budget(60));
        explanation = optimised(input.model, std::move(explanation), {}, Budget(60));
        secondOpinion.vet(explanation);
        addWords(input.model, explanation);
        std::string text;
        for (const std::vector<std::string>& warnings : {input.warnings, explanation.warnings}) {
            for (const std::string& warning : warnings)
                text += "warning: " + warning + '\n';
        }
        return text + writeExplanationText(input.model, explanation);
    } catch (const InputError& error) {
        return error.what();
    }
}

inline bool miniZincIsAtLeast(int major, int minor) {
    const std::string printed = runProcess(*findProgram("minizinc"), {"--version"}, ".", Budget()).output;
    return QVersionNumber::fromString(QString::fromStdString(printed.substr(printed.find("version ") + 8))) >=
           QVersionNumber(major, minor);
}

} // namespace proofwalk::models
