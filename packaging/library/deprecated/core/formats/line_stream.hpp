// Deprecated: include this header instead.
#include "core/formats/gzip.hpp"
