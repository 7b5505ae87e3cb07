// The one file that includes nlohmann/json.hpp, which is slow to compile. Its own tree keeps no positions, so
// its events build ours.
#include "core/formats/json.hpp"

#include "core/base/phrases.hpp"
#include "core/formats/input_error.hpp"
#include "core/formats/size_limits.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <deque>
#include <limits>

namespace proofwalk {
namespace {

/// Shares its position with the builder, as the parser's events do not say where they are.
struct Cursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    const char** position;

    reference operator*() const { return **position; }
    Cursor& operator++() {
        ++*position;
        return *this;
    }
    bool operator==(const Cursor& other) const { return *position == *other.position; }
};

class TreeBuilder final : public nlohmann::json::json_sax_t {
public:
    TreeBuilder(std::string_view text, const std::string& file)
        : file_(file), position_(text.data()), end_(text.data() + text.size()), counted_(text.data()) {}

    Json build() {
        nlohmann::json::sax_parse(Cursor{&position_}, Cursor{&end_}, this);
        return std::move(values_.front());
    }

    bool null() override { return add(Json::Type::Null); }
    bool boolean(bool value) override { return add(Json::Type::Boolean, value ? 1 : 0); }
    bool number_integer(std::int64_t value) override { return add(Json::Type::Integer, value); }
    bool number_unsigned(std::uint64_t value) override {
        if (value > std::numeric_limits<std::int64_t>::max())
            return add(Json::Type::Real, 0, std::to_string(value));
        return add(Json::Type::Integer, static_cast<std::int64_t>(value));
    }
    bool number_float(double /*value*/, const std::string& spelling) override {
        // The parser has put the locale's decimal mark in place of the point.
        std::string text = spelling;
        if (const std::size_t mark = text.find_first_not_of("0123456789+-eE"); mark != std::string::npos)
            text[mark] = '.';
        return add(Json::Type::Real, 0, text);
    }
    bool string(std::string& value) override { return add(Json::Type::String, 0, value); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool key(std::string& name) override {
        key_ = name;
        return true;
    }
    bool start_array(std::size_t /*size*/) override { return open(Json::Type::Array); }
    bool start_object(std::size_t /*size*/) override { return open(Json::Type::Object); }
    bool end_array() override { return close(); }
    bool end_object() override {
        close();
        requireDistinctKeys(values_.back());
        return true;
    }

    bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        // Its messages read "[code] parse error at ...: syntax error while parsing ... - cause".
        std::string_view cause = error.what();
        const std::size_t dash = cause.find(" - ");
        cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find(' ') + 1);
        throw InputError(InputError::Kind::Syntax, file_, line(), "broken JSON: " + shortened(cause, 160));
    }

private:
    /// The last character read is left out: after a number it is one too many, and may end the line.
    int line() {
        for (; counted_ + 1 < position_; ++counted_)
            line_ += *counted_ == '\n' ? 1 : 0;
        return line_;
    }

    bool add(Json::Type type, std::int64_t integer = 0, const std::string& text = {}) {
        limits::jsonValues.require(++count_, file_, line());
        values_.push_back({type, line(), integer, text, std::move(key_), {}});
        key_.clear();
        return true;
    }

    bool open(Json::Type type) {
        limits::jsonNesting.require(opened_.size() + 1, file_, line());
        opened_.push_back(values_.size());
        return add(type);
    }

    bool close() {
        const auto parent = values_.begin() + static_cast<std::ptrdiff_t>(opened_.back());
        opened_.pop_back();
        parent->items.assign(std::make_move_iterator(parent + 1), std::make_move_iterator(values_.end()));
        values_.erase(parent + 1, values_.end());
        return true;
    }

    void requireDistinctKeys(const Json& object) {
        keys_.clear();
        for (const Json& member : object.items)
            keys_.emplace_back(member.key, member.line);
        std::sort(keys_.begin(), keys_.end());
        for (std::size_t i = 1; i < keys_.size(); ++i) {
            if (keys_[i].first == keys_[i - 1].first)
                throw InputError(InputError::Kind::Invalid, file_, keys_[i].second,
                                 "duplicate key " + inQuotes(keys_[i].first) + " in one object");
        }
    }

    const std::string& file_;
    const char* position_;
    const char* end_;
    const char* counted_;
    int line_ = 1;
    std::size_t count_ = 0;
    std::string key_;
    /// Each open container, followed by its items so far. They move into it in one allocation when it closes.
    /// A vector would need three times the room as it grows.
    std::deque<Json> values_;
    std::vector<std::size_t> opened_;
    std::vector<std::pair<std::string_view, int>> keys_;
};

} // namespace

const Json* Json::find(std::string_view name) const {
    if (type != Type::Object)
        return nullptr;
    for (const Json& member : items) {
        if (member.key == name)
            return member.type == Type::Null ? nullptr : &member;
    }
    return nullptr;
}

Json parseJson(std::string_view text, const std::string& file) {
    return TreeBuilder(text, file).build();
}

} // namespace proofwalk
