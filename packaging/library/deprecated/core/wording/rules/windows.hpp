#include "core/constraints/resource/windows.hpp"

namespace proofwalk::wording {

using resource::Edge;
using resource::findEdge;
using resource::tasksOverCapacity;
using resource::tasksWithNoOrder;
using resource::Window;
using resource::Windows;

} // namespace proofwalk::wording
