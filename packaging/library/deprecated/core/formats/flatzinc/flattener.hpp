// Deprecated: include this header instead.
#include "core/formats/flatzinc/builder.hpp"
