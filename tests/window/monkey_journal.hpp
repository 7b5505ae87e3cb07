#pragma once

#include <QString>

#include <array>
#include <csignal>
#include <cstdio>
#include <cstring>

#include <unistd.h>

// The seed and the last events of the monkey, kept where a signal handler can print them.
namespace proofwalk::journal {

using Line = std::array<char, 160>;

inline Line heading{};
inline std::array<Line, 40> lines{};
inline std::size_t count = 0;
inline std::array<struct sigaction, NSIG> earlierHandlers{};

inline void begin(std::uint64_t seed) {
    std::snprintf(heading.data(), heading.size(), "The last events of seed %s:\n",
                  std::to_string(seed).c_str());
    lines = {};
}

inline void note(const QString& event) {
    Line& line = lines[count++ % lines.size()];
    std::snprintf(line.data(), line.size(), "  %.150s\n", qPrintable(event));
}

inline void print() {
    const auto put = [](const Line& line) {
        [[maybe_unused]] const ssize_t written =
            ::write(STDERR_FILENO, line.data(), std::strlen(line.data()));
    };
    put(heading);
    for (std::size_t age = 0; age < lines.size(); ++age)
        put(lines[(count + age) % lines.size()]);
}

/// Qt Test ends a hang by aborting, so this covers hangs too. Its handler, or a sanitizer's, comes next.
inline void printOnCrash() {
    struct sigaction ours {};
    ours.sa_handler = [](int signal) {
        print();
        ::sigaction(signal, &earlierHandlers[signal], nullptr);
    };
    for (const int signal : {SIGSEGV, SIGABRT, SIGFPE, SIGBUS, SIGILL})
        ::sigaction(signal, &ours, &earlierHandlers[signal]);
}

} // namespace proofwalk::journal
