#include "io/text/tokenizer.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace camber::io {
namespace {

bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

/// A quick test that settles most characters.
bool is_surely_in_word(char c) {
    return c > ',' && c != '\\';
}

}  // namespace

std::optional<double> to_number(std::string_view word) {
    if (word.starts_with('+') && !word.starts_with("+-")) {
        word.remove_prefix(1);
    }
    double value = 0;
    const char* const end = std::to_address(word.end());
    const auto [stop, error] = std::from_chars(std::to_address(word.begin()), end, value);
    return error == std::errc{} && stop == end ? std::optional(value) : std::nullopt;
}

std::string in_quotes(std::string_view word) {
    constexpr std::size_t longest = 32;
    std::string shown;
    for (const char c : word.substr(0, longest)) {
        shown += c >= ' ' && c <= '~' ? std::string(1, c) : fmt::format("\\x{:02X}", static_cast<unsigned char>(c));
    }
    return fmt::format("\"{}{}\"", shown, word.size() > longest ? "..." : "");
}

bool Tokenizer::is_blank(char c) const {
    constexpr char dos_end_of_file = '\x1A';
    return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == dos_end_of_file ||
           (c == ',' && syntax_ == Syntax::commas);
}

std::size_t Tokenizer::continuation(std::size_t place) const {
    if (text_[place] != '\\' || syntax_ != Syntax::continued_lines) {
        return 0;
    }
    const std::size_t end = text_.find_first_not_of(" \t", place + 1);
    if (end == std::string_view::npos || !is_line_end(text_[end])) {
        return 0;
    }
    return std::min(text_.find_first_not_of("\r\n", end), text_.size()) - place;
}

bool Tokenizer::ends_word(std::size_t place) const {
    if (place < text_.size() && is_surely_in_word(text_[place])) {
        return false;
    }
    return place == text_.size() || is_blank(text_[place]) || is_line_end(text_[place]) || text_[place] == '#' ||
           continuation(place) > 0;
}

bool Tokenizer::at_line_end() {
    while (place_ < text_.size() && (is_blank(text_[place_]) || continuation(place_) > 0)) {
        place_ += std::max<std::size_t>(continuation(place_), 1);
    }
    if (place_ < text_.size() && text_[place_] == '#') {
        place_ = std::min(text_.find_first_of("\r\n", place_), text_.size());
    }
    return place_ == text_.size() || is_line_end(text_[place_]);
}

bool Tokenizer::at_end() {
    while (place_ < text_.size() && (text_[place_] == ' ' || text_[place_] == '\n')) {
        ++place_;
    }
    if (place_ < text_.size() && is_surely_in_word(text_[place_])) {
        return false;
    }
    while (at_line_end()) {
        if (place_ == text_.size()) {
            return true;
        }
        ++place_;
    }
    return false;
}

void Tokenizer::skip_line() {
    while (!at_line_end()) {
        ++place_;
    }
}

std::string_view Tokenizer::rest_of_line() {
    const std::size_t start = at_line_end() ? text_.size() : place_;
    std::size_t end = start;
    while (!at_line_end()) {
        word("a word");
        end = place_;
    }
    return text_.substr(start, end - start);
}

void Tokenizer::end_line(std::string_view what) {
    if (!at_line_end()) {
        const std::string extra = in_quotes(word("more"));
        fail("expected the line to end after {}, but found {}", what, extra);
    }
}

std::size_t Tokenizer::words_on_line() const {
    Tokenizer ahead = *this;
    std::size_t words = 0;
    for (bool done = ahead.at_end(); !done; done = ahead.at_line_end()) {
        ahead.word("a word");
        ++words;
    }
    return words;
}

std::string_view Tokenizer::word(std::string_view what) {
    if (at_end()) {
        fail("the file ends where {} should be; it is cut short", what);
    }
    const std::size_t start = place_;
    while (!ends_word(place_)) {
        ++place_;
    }
    return text_.substr(start, place_ - start);
}

double Tokenizer::number(std::string_view what) {
    // Nearly every word is a plain number, and from_chars finds its end while reading it.
    if (!at_end()) {
        double value = 0;
        const auto [stop, error] = std::from_chars(&text_[place_], std::to_address(text_.end()), value);
        const auto end = static_cast<std::size_t>(stop - text_.data());
        if (error == std::errc{} && ((end < text_.size() && (*stop == ' ' || *stop == '\n')) || ends_word(end)) &&
            std::abs(value) <= max_coordinate) {
            place_ = end;
            return value;
        }
    }
    const std::string_view text = word(what);
    const std::optional<double> value = to_number(text);
    if (!value) {
        std::string with_dot(text);
        std::ranges::replace(with_dot, ',', '.');
        fail("expected {}, but found {}{}", what, in_quotes(text),
             to_number(with_dot) ? "; decimal commas are not read, write a dot" : "");
    }
    if (std::isnan(*value) || std::abs(*value) > max_coordinate) {
        fail("expected {}, but found {}; it must be a finite number of at most {}", what, in_quotes(text),
             max_coordinate);
    }
    return *value;
}

Vec3 Tokenizer::point() {
    return {number("a coordinate"), number("a coordinate"), number("a coordinate")};
}

std::size_t Tokenizer::count(std::string_view what, std::size_t low, std::size_t high) {
    const double value = number(what);
    if (value != std::floor(value) || value < static_cast<double>(low) || value > static_cast<double>(high)) {
        fail("expected {} from {} to {}, but found {}", what, low, high, value);
    }
    return static_cast<std::size_t>(value);
}

std::size_t Tokenizer::line() const {
    std::size_t end = place_;
    while (place_ == text_.size() && end > 0 && (is_line_end(text_[end - 1]) || is_blank(text_[end - 1]))) {
        --end;
    }
    std::size_t line = 1;
    for (std::size_t k = 0; k < end; ++k) {
        const bool lone_return = text_[k] == '\r' && text_.substr(k + 1, 1) != "\n" && text_.substr(k + 1, 2) != "\r\n";
        line += static_cast<std::size_t>(text_[k] == '\n' || lone_return);
    }
    return line;
}

}  // namespace camber::io
