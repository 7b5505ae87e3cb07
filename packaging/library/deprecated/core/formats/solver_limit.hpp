#include "core/base/budget.hpp"
#include "core/explain/explanation.hpp"
#include "core/formats/input_error.hpp"

namespace proofwalk {

/// A warning that names the limit on size which cut the answer short; nothing if none did. Throws
/// `InputError` for `file` if the limit left no answer at all.
[[deprecated("use answer, in core/answer/answer.hpp")]] inline std::optional<std::string>
solverLimitWarning(const Explanation& answer, const Budget& budget, const std::string& file) {
    const std::string exceeded = budget.exceededText();
    if (exceeded.empty())
        return std::nullopt;
    if (answer.status == Status::Unknown)
        throw InputError(InputError::Kind::Limit, file, 0, exceeded);
    return answer.cutShort ? std::optional(exceeded) : std::nullopt;
}

} // namespace proofwalk
