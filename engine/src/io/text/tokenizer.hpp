#pragma once

#include <camber/geometry/vector.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "base/failure.hpp"

namespace camber::io {

/// Splits text into words, for every text reader. It passes over blanks, any line ends and # comments.
/// It is a cheap value: copy it to look ahead, or to keep a place for a message.
class Tokenizer {
public:
    enum class Syntax : std::uint8_t {
        plain,
        commas,           ///< They separate words.
        continued_lines,  ///< A backslash at the end of a line joins it to the next.
    };

    explicit Tokenizer(std::string_view text, Syntax syntax = Syntax::plain) : text_(text), syntax_(syntax) {}

    /// Moves to the next word, on this line or a later one, and tells whether there is none.
    [[nodiscard]] bool at_end();
    /// Moves to the next word on this line, and tells whether there is none.
    [[nodiscard]] bool at_line_end();
    /// The number of words from the next one to the end of its line.
    [[nodiscard]] std::size_t words_on_line() const;
    void skip_line();
    /// Takes the words that are left on this line, with the blanks between them.
    std::string_view rest_of_line();
    /// Fails if the line goes on after `what`.
    void end_line(std::string_view what);

    // Each of these takes the next word. `what` describes it, with its article, for the message if that fails.
    std::string_view word(std::string_view what);
    double number(std::string_view what);
    Vec3 point();
    /// A whole number from `low` to `high`.
    std::size_t count(std::string_view what, std::size_t low, std::size_t high);

    /// The text that has not been read.
    [[nodiscard]] std::string_view rest() const { return text_.substr(place_); }
    /// The line of the place reached; at the end of the text, its last line with anything on it.
    [[nodiscard]] std::size_t line() const;

    template <class... Arguments>
    [[noreturn]] void fail(fmt::format_string<Arguments...> format, Arguments&&... arguments) const {
        throw Failure({.message = fmt::format(format, std::forward<Arguments>(arguments)...), .line = line()});
    }

private:
    [[nodiscard]] bool is_blank(char c) const;
    /// The length of the backslash and line end at this place, if lines are continued; otherwise 0.
    [[nodiscard]] std::size_t continuation(std::size_t place) const;
    [[nodiscard]] bool ends_word(std::size_t place) const;

    std::string_view text_;
    std::size_t place_ = 0;
    Syntax syntax_;
};

/// Runs `work`. An error that names no line gets the one of `place`, and `subject` before it if there is one.
template <class Place, class Work>
auto blaming(const Place& place, std::string_view subject, const Work& work) {
    try {
        return work();
    } catch (Failure& failure) {
        if (failure.error.line == 0) {
            failure.error.line = place.line();
            if (!subject.empty()) {
                failure.error.message = fmt::format("in {}, {}", subject, failure.error.message);
            }
        }
        throw;
    }
}

/// The value of a word that is a decimal number and nothing else.
[[nodiscard]] std::optional<double> to_number(std::string_view word);

/// A word made safe and short enough to show in a message, in quotes.
[[nodiscard]] std::string in_quotes(std::string_view word);

}  // namespace camber::io
