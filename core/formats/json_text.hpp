#pragma once

#include <string>
#include <string_view>
#include <vector>

// Writes JSON with a line for each variable, constraint or step, so that files compare well and a message's
// line number means something. Values are passed around as finished JSON text.
namespace proofwalk {

std::string jsonString(std::string_view text);
/// The shortest spelling that reads back as the same number.
std::string jsonReal(double number);
/// On one line.
std::string jsonArray(const std::vector<std::string>& items);
/// A line for each item.
std::string jsonLines(const std::vector<std::string>& items);

class JsonObject {
public:
    JsonObject& add(std::string_view key, const std::string& json);
    JsonObject& addString(std::string_view key, std::string_view text) { return add(key, jsonString(text)); }
    /// Leaves the key out if the text is empty.
    JsonObject& addIfAny(std::string_view key, std::string_view text) {
        return text.empty() ? *this : addString(key, text);
    }

    /// Leaves the key out unless the flag is set.
    JsonObject& addIfSet(std::string_view key, bool flag) { return flag ? add(key, "true") : *this; }
    std::string inLine() const;
    /// A line for each member.
    std::string inLines() const;

private:
    std::vector<std::string> members_;
};

} // namespace proofwalk
