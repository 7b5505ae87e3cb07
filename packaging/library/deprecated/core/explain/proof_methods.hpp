#include "core/explain/methods.hpp"
