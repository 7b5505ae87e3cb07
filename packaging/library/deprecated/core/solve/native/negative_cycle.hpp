#include "core/solve/native/rules.hpp"
