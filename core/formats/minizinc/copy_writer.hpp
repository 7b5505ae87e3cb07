#pragma once

#include "core/formats/minizinc/rewrite.hpp"

namespace proofwalk::minizinc {

/// Writes the copy of one script, and keeps track of where each of its lines came from.
class CopyWriter {
public:
    CopyWriter(const Script& script, const Declarations& declarations, const Plan& plan, Rewritten& result)
        : script_(script), tokens_(script.tokens), declarations_(declarations), plan_(plan), result_(result) {
    }

    const Script& script() const { return script_; }
    const Declarations& declarations() const { return declarations_; }
    Plan::Pass pass() const { return plan_.pass; }
    bool keepsConstraints() const {
        return plan_.pass == Plan::Pass::Guarded || plan_.pass == Plan::Pass::Probe;
    }
    bool isFalsified() const { return plan_.falsified.contains(item_); }

    /// Strings and ranges of tokens, in turn.
    template <class... Parts>
    void emit(const Parts&... parts) {
        (write(parts), ...);
    }

    /// A site has lines of its own, so that the compiler's messages can be traced to it. Returns whether it
    /// is to be written behind its guard.
    bool openSite(Site site);
    void closeSite();
    /// Of the site that was opened last.
    std::string siteNumber() const { return std::to_string(result_.sites.size() - 1); }
    /// What goes before an instance of that site. `values` are those of a `Mark`, as MiniZinc strings.
    std::string guard(const std::string& values) const {
        return "pw_on(" + siteNumber() + ", [" + values + "]) -> ";
    }

protected:
    void startItem(const Item& item);
    /// For the rest of the item, this token is written otherwise.
    void respell(std::size_t at, std::string text) { respelt_[at] = std::move(text); }
    /// The compiler has judged the syntax, but its versions differ in what they let through.
    void requireSyntax(bool holds) const;

    const Script& script_;
    const Tokens& tokens_;
    const Declarations& declarations_;
    const Plan& plan_;
    Rewritten& result_;
    Copy copy_;
    const Item* item_ = nullptr;

private:
    void startLine(int line);
    void write(const std::string& text) { copy_.text += text; }
    void write(Range range);

    std::optional<std::size_t> site_;
    std::map<std::size_t, std::string> respelt_;
};

/// Writes the declaration of a variable, an assignment to it, or the equation that defines it. The cells are
/// marked, so that they can be found in the FlatZinc, and a definition becomes a constraint behind a guard.
void rewriteVariable(CopyWriter& writer, const Item& item, const Declared& variable);

} // namespace proofwalk::minizinc
