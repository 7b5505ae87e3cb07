#include "core/wording/subscripts.hpp"
