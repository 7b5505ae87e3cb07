// Deprecated: include this header instead.
#include "core/formats/minizinc/passes.hpp"
