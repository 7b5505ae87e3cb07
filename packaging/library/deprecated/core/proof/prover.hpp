#include "core/proof/stages.hpp"
