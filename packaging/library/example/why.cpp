#include <core/answer/answer.hpp>
#include <core/formats/text_writer.hpp>

#include <iostream>

int main(int argc, char** argv) try {
    using namespace proofwalk;
    const Reply reply = answer(readInput({loadFile(argc > 1 ? argv[1] : "model.mzn")}));
    std::cout << writeExplanationText(reply.model, reply.explanation);
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
