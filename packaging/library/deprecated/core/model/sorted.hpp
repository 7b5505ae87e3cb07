#include "core/base/sorted.hpp"
