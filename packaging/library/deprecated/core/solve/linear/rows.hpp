#include "core/solve/linear/simplex.hpp"
