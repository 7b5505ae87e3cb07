#include <core/explain/explain.hpp>
#include <core/formats/input.hpp>
#include <core/formats/text_writer.hpp>
#include <core/wording/wording.hpp>

#include <iostream>

int main(int argc, char** argv) try {
    using namespace proofwalk;
    const Model model = readInput({loadFile(argc > 1 ? argv[1] : "model.mzn")}).model;
    Explanation explanation = explain(model, ExplainOptions(), Budget());
    addWords(model, explanation);
    std::cout << writeExplanationText(model, explanation);
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
