#pragma once

#include <fstream>
#include <string>

#include <sys/resource.h>
#include <unistd.h>

namespace proofwalk::test {

// A sanitizer reserves terabytes of address space, and ends the program when it is refused any.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define PROOFWALK_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define PROOFWALK_SANITIZED
#endif
#endif

#ifdef PROOFWALK_SANITIZED
inline constexpr bool canCapMemory = false;
#else
inline constexpr bool canCapMemory = true;
#endif

/// While it lives, this process can map only so much more.
class AddressCap {
public:
    explicit AddressCap(rlim_t mebibytes) {
        rlim_t pages = 0;
        std::ifstream("/proc/self/statm") >> pages;
        ::getrlimit(RLIMIT_AS, &before_);
        const rlimit cap{pages * static_cast<rlim_t>(::sysconf(_SC_PAGESIZE)) + (mebibytes << 20),
                         before_.rlim_max};
        ::setrlimit(RLIMIT_AS, &cap);
    }
    ~AddressCap() { ::setrlimit(RLIMIT_AS, &before_); }
    AddressCap(const AddressCap&) = delete;
    AddressCap& operator=(const AddressCap&) = delete;

private:
    rlimit before_{};
};

/// FlatZinc whose encoding takes far more memory than its text.
inline std::string hungryModel() {
    constexpr int count = 3000;
    const auto name = [](char letter, int number) { return letter + std::to_string(number % count); };
    std::string variables;
    std::string constraints;
    for (int i = 0; i < count; ++i) {
        variables += "var 2..1000000: " + name('x', i) + "; var 2..1000000000: " + name('y', i) + ";\n";
        constraints +=
            "constraint int_times(" + name('x', i) + ',' + name('x', i + 1) + ',' + name('y', i) + ");\n";
        constraints += "constraint int_lin_ne([1,-1],[" + name('y', i) + ',' + name('y', i + 7) + "],0);\n";
    }
    return variables + constraints + "solve satisfy;\n";
}

} // namespace proofwalk::test
