#include "core/wording/chapters/forms.hpp"

#include <algorithm>

namespace proofwalk::wording {
namespace {

/// The bytes of the white space that the text begins with; 0 if there is none.
std::size_t spaceAt(std::string_view text) {
    if (static_cast<unsigned char>(text.front()) <= ' ')
        return 1;
    if (static_cast<unsigned char>(text.front()) < 0xC2)
        return 0;
    for (const std::string_view space :
         {"\u0085", "\u00A0", "\u1680", "\u2028", "\u2029", "\u202F", "\u205F", "\u3000"}) {
        if (text.starts_with(space))
            return space.size();
    }
    const std::string_view letter = text.substr(0, 3);
    return letter >= "\u2000" && letter <= "\u200A" ? letter.size() : 0;
}

} // namespace

std::size_t wordCount(std::string_view text) {
    std::size_t count = 0;
    for (bool inWord = false; !text.empty();) {
        const std::size_t space = spaceAt(text);
        count += space == 0 && !inWord ? 1 : 0;
        inWord = space == 0;
        text.remove_prefix(std::max<std::size_t>(space, 1));
    }
    return count;
}

std::optional<std::string> fitting(const Phrases& forms, std::size_t mostWords) {
    for (const std::string& form : forms) {
        if (!form.empty() && wordCount(form) <= mostWords)
            return form;
    }
    return std::nullopt;
}

std::string inTurn(Phrases sentences) {
    std::erase(sentences, "");
    return joined(sentences, " ");
}

std::string asClause(std::string sentence) {
    if (sentence.ends_with('.'))
        sentence.pop_back();
    for (const std::string_view opening :
         {"The ", "That ", "These ", "They ", "There ", "Each ", "Every ", "It ", "No ", "At ", "As ", "By ",
          "Line ", "Round ", "Counting ", "Adding "}) {
        if (sentence.starts_with(opening))
            sentence.front() = static_cast<char>(sentence.front() - 'A' + 'a');
    }
    return sentence;
}

} // namespace proofwalk::wording
