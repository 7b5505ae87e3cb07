#include "core/solve/scopes.hpp"
