#include "core/base/value.hpp"
