#include "core/base/random.hpp"
