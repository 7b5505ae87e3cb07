#include "core/solve/fixpoint.hpp"
