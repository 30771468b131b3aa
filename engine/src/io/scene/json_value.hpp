#pragma once

#include <initializer_list>
#include <nlohmann/json.hpp>
#include <optional>
#include <span>

namespace camber::io {

/// Fails with the line of a syntax error, or on nesting deeper than any scene has.
[[nodiscard]] nlohmann::json parse_json(std::string_view text);

/// A value in a JSON document that knows the way to itself. Whatever it cannot give fails with that way, such as
/// "objects[2].points[7]". A value must not outlive the one it was taken from.
class JsonValue {
public:
    explicit JsonValue(const nlohmann::json& root) : json_(&root) {}

    [[noreturn]] void fail(const std::string& cause) const;
    [[nodiscard]] const nlohmann::json& json() const { return *json_; }

    [[nodiscard]] double number() const;
    [[nodiscard]] std::size_t count(std::size_t low, std::size_t high) const;
    [[nodiscard]] bool flag() const;
    [[nodiscard]] const std::string& text() const;
    /// The place of the text among `words`.
    [[nodiscard]] std::size_t choice(std::span<const std::string_view> words) const;

    /// The length of an array.
    [[nodiscard]] std::size_t size() const;
    /// An element of an array that must have this size.
    [[nodiscard]] JsonValue element(std::size_t place, std::size_t size) const;

    [[nodiscard]] JsonValue member(std::string_view key) const;
    /// Empty if the member is missing or null.
    [[nodiscard]] std::optional<JsonValue> find(std::string_view key) const;
    /// A misspelt key would lose its value silently, so an object may have only these.
    void allow_only(std::initializer_list<std::string_view> keys, std::span<const std::string_view> more = {}) const;

    template <class Read>
    [[nodiscard]] auto each(const Read& read) const {
        std::vector<decltype(read(*this))> values;
        values.reserve(size());
        for (std::size_t place = 0; place < json_->size(); ++place) {
            values.push_back(read(element(place, json_->size())));
        }
        return values;
    }

    /// `read` of a member, or `otherwise` if it is missing.
    template <class Value, class Read>
    [[nodiscard]] Value optional(std::string_view key, Value otherwise, const Read& read) const {
        const std::optional<JsonValue> value = find(key);
        return value ? Value(std::invoke(read, *value)) : std::move(otherwise);
    }

private:
    JsonValue(const nlohmann::json& json, const JsonValue* parent, std::string_view key, std::size_t place)
        : json_(&json), parent_(parent), key_(key), place_(place) {}

    void expect(bool holds, std::string_view what) const;
    [[nodiscard]] std::string path() const;

    const nlohmann::json* json_;
    const JsonValue* parent_ = nullptr;
    std::string_view key_;
    std::size_t place_ = 0;
};

}  // namespace camber::io
