#pragma once

#include <QApplication>

#include <array>
#include <string>

namespace proofwalk {

/// Qt without a display, for as long as this lives. No other application object may exist.
class Offscreen {
public:
    Offscreen();

private:
    std::string name_ = "proofwalk";
    std::array<char*, 2> arguments_{name_.data(), nullptr};
    int count_;
    QApplication application_;
};

} // namespace proofwalk
