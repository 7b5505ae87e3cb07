#include "core/explain/finish.hpp"
