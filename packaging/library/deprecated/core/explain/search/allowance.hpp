#include "core/solve/oracle.hpp"
