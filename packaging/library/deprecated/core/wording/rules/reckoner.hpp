#include "core/model/family.hpp"

namespace proofwalk::wording {

[[deprecated("ask the constraint's Family")]] inline std::optional<std::string>
whyGlobalFails(Reckoner& reckoner, const Expr& global) {
    const Family* family = familyOf(global);
    return family != nullptr && family->whyFails != nullptr && !global.args.empty()
               ? family->whyFails(reckoner, global)
               : std::nullopt;
}

[[deprecated("ask the constraint's Family")]] inline std::vector<const Expr*> fittingRows(Reckoner& reckoner,
                                                                                          const Expr& table) {
    std::vector<const Expr*> rows;
    for (const Expr& row : table.args[1].args) {
        bool fits = true;
        for (std::size_t i = 0; i < row.args.size(); ++i)
            fits = fits && reckoner.range(table.args[0].args[i]).contains(row.args[i].value);
        if (fits)
            rows.push_back(&row);
    }
    return rows;
}

} // namespace proofwalk::wording
