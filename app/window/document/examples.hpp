#pragma once

#include <QString>

#include <vector>

namespace proofwalk {

/// A model that is built into the program.
struct Example {
    QString path;
    QString iconPath;
    QString title;
    QString blurb;
};

/// Also makes the bundled files available, which a static library does not do by itself.
std::vector<Example> bundledExamples();

} // namespace proofwalk
