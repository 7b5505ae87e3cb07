#include "core/proof/line_checks.hpp"
