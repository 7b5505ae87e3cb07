#include "core/base/phrases.hpp"
#include "core/model/domain.hpp"
