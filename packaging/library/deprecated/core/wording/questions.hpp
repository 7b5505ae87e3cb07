#include "core/wording/solutions.hpp"
