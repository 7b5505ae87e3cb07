#include "core/explain/search/widening.hpp"
