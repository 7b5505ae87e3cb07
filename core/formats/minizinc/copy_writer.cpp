#include "core/formats/minizinc/copy_writer.hpp"

#include <algorithm>

namespace proofwalk::minizinc {

bool CopyWriter::openSite(Site site) {
    requireSyntax(!site.range.empty());
    site_ = result_.sites.size();
    startLine(tokens_[site.range.begin].line);
    result_.sites.push_back(std::move(site));
    return plan_.pass == Plan::Pass::Guarded && !plan_.dropped.contains(*site_);
}

void CopyWriter::closeSite() {
    site_.reset();
    startLine(copy_.lines.back().line);
}

void CopyWriter::startItem(const Item& item) {
    item_ = &item;
    respelt_.clear();
    startLine(tokens_[item.range.begin].line);
}

void CopyWriter::requireSyntax(bool holds) const {
    if (!holds)
        throw InputError(InputError::Kind::Syntax, script_.file.name, tokens_[item_->range.begin].line,
                         "this item is incomplete");
}

void CopyWriter::startLine(int line) {
    copy_.text += copy_.lines.empty() ? "" : "\n";
    copy_.lines.push_back({line, item_, site_});
}

void CopyWriter::write(Range range) {
    requireSyntax(range.end <= item_->range.end);
    for (std::size_t at = range.begin; at < range.end; ++at) {
        const Token& token = tokens_[at];
        if (token.line != copy_.lines.back().line)
            startLine(token.line);
        else if (tokens_.followsGap(at))
            write(" ");
        if (const auto other = respelt_.find(at); other != respelt_.end()) {
            write(other->second);
            continue;
        }
        copy_.text.append(script_.file.text, token.offset, token.length);
        copy_.lines.insert(copy_.lines.end(), std::ranges::count(token.text, '\n'), copy_.lines.back());
    }
}

} // namespace proofwalk::minizinc
