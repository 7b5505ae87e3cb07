#include "core/base/budget.hpp"
