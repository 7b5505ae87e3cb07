#include "core/formats/flatzinc/phrasing.hpp"
#include "core/model/family.hpp"

namespace proofwalk::flatzinc {

using Share = std::function<Expr(const Expr&)>;

[[deprecated("ask the constraint's Family")]] inline Expr decompose(const Expr& global, const Share& share) {
    struct Collected : Decomposition {
        void require(const Expr& part) override { parts.push_back(part); }
        Expr share(const Expr& term) override { return sharer(term.op == Op::In ? listed(term) : term); }
        static Expr listed(const Expr& in) {
            Exprs options;
            for (const Expr& value : in.args[1].args)
                options.push_back(make(Op::Equal, in.args[0], value));
            return anyOf(std::move(options));
        }
        Share sharer;
        Exprs parts;
    } collected;
    if (global.op == Op::In)
        return Collected::listed(global);
    collected.sharer = share;
    familyOf(global.op).decompose(global, collected);
    return allOf(std::move(collected.parts));
}

} // namespace proofwalk::flatzinc
