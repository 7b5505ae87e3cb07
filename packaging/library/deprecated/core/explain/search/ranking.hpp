#include "core/explain/search/improver.hpp"
