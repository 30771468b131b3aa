#include "io/scene/json_value.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "io/text/tokenizer.hpp"

namespace camber::io {
namespace {

using nlohmann::json;

constexpr int max_depth = 64;

void check_depth(std::string_view text) {
    int depth = 0;
    bool in_string = false;
    for (std::size_t k = 0; k < text.size(); ++k) {
        const char c = text[k];
        if (c == '"') {
            in_string = !in_string;
        } else if (in_string) {
            k += c == '\\' ? 1 : 0;
        } else if (c == ']' || c == '}') {
            --depth;
        } else if ((c == '[' || c == '{') && ++depth > max_depth) {
            fail("the JSON is nested more than {} deep", max_depth);
        }
    }
}

/// Without the library's prefix, and without what it quotes of the file, which may be any bytes.
std::string cause_of(const json::exception& error) {
    std::string_view cause = error.what();
    cause = cause.substr(cause.find("] ") + 2);
    cause = cause.substr(0, std::min(cause.find("; last read"), cause.find(" parsing '")));
    return "the JSON is not valid: " + std::string(cause);
}

}  // namespace

json parse_json(std::string_view text) {
    check_depth(text);
    try {
        return json::parse(text);
    } catch (const json::parse_error& error) {
        const std::string_view before = text.substr(0, error.byte - 1);
        throw Failure(
            {.message = cause_of(error), .line = 1 + static_cast<std::size_t>(std::ranges::count(before, '\n'))});
    } catch (const json::exception& error) {
        throw Failure({cause_of(error)});
    }
}

std::string JsonValue::path() const {
    if (!parent_) {
        return "";
    }
    const std::string above = parent_->path();
    return key_.empty() ? fmt::format("{}[{}]", above, place_)
                        : fmt::format("{}{}{}", above, above.empty() ? "" : ".", key_);
}

void JsonValue::fail(const std::string& cause) const {
    throw Failure({parent_ ? fmt::format("at {}: {}", path(), cause) : cause});
}

void JsonValue::expect(bool holds, std::string_view what) const {
    if (!holds) {
        std::string found = json_->is_string() ? in_quotes(json_->get_ref<const std::string&>()) : json_->type_name();
        if (json_->is_number() || json_->is_array()) {
            found = json_->is_array() ? fmt::format("an array of {}", json_->size()) : json_->dump();
        }
        fail(fmt::format("expected {}, but found {}", what, found));
    }
}

double JsonValue::number() const {
    expect(json_->is_number(), "a number");
    return json_->get<double>();
}

std::size_t JsonValue::count(std::size_t low, std::size_t high) const {
    const double value = number();
    expect(value == std::floor(value) && value >= static_cast<double>(low) && value <= static_cast<double>(high),
           fmt::format("a whole number from {} to {}", low, high));
    return static_cast<std::size_t>(value);
}

bool JsonValue::flag() const {
    expect(json_->is_boolean(), "true or false");
    return json_->get<bool>();
}

const std::string& JsonValue::text() const {
    expect(json_->is_string(), "text");
    return json_->get_ref<const std::string&>();
}

std::size_t JsonValue::choice(std::span<const std::string_view> words) const {
    const auto found = std::ranges::find(words, text());
    expect(found != words.end(), fmt::format("one of {}", fmt::join(words, ", ")));
    return static_cast<std::size_t>(found - words.begin());
}

std::size_t JsonValue::size() const {
    expect(json_->is_array(), "an array");
    return json_->size();
}

JsonValue JsonValue::element(std::size_t place, std::size_t size) const {
    if (!json_->is_array() || json_->size() != size) {
        expect(false, fmt::format("an array of {}", size));
    }
    return {(*json_)[place], this, {}, place};
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
    expect(json_->is_object(), "an object");
    const auto found = json_->find(key);
    return found == json_->end() || found->is_null() ? std::nullopt : std::optional(JsonValue(*found, this, key, 0));
}

JsonValue JsonValue::member(std::string_view key) const {
    const std::optional<JsonValue> value = find(key);
    if (!value) {
        fail(fmt::format("\"{}\" is missing", key));
    }
    return *value;
}

void JsonValue::allow_only(std::initializer_list<std::string_view> keys, std::span<const std::string_view> more) const {
    expect(json_->is_object(), "an object");
    for (const auto& item : json_->items()) {
        if (std::ranges::count(keys, item.key()) + std::ranges::count(more, item.key()) == 0) {
            fail(fmt::format("{} is not a key that belongs here", in_quotes(item.key())));
        }
    }
}

}  // namespace camber::io
