// Reads a file whose lines are words between spaces, as EPANET's, PRISM's and Storm's are.
#pragma once

#include <charconv>
#include <cmath>
#include <optional>
#include <pipeworth/errors.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace formats {

/// A file in UTF-8, and the place that stands for it in a message.
struct Text {
    std::string_view content;
    pw::Place place{};

    pw::Place line(std::size_t number) const { return {.file = place.file, .line = number}; }
};

/// Takes the first line, without its end, off the text.
std::string_view take_line(std::string_view& text);

/// Cuts a line into words, up to the character that starts a comment. A word in double quotes may hold
/// spaces. A non-breaking space is a space.
void split_words(std::string_view line, char comment, std::vector<std::string_view>& words);

/// The lines that have words, one after another.
class Lines {
public:
    /// `first` is the number of the first line.
    Lines(std::string_view text, char comment, std::size_t first = 1)
        : rest_(text), comment_(comment), number_(first - 1) {}

    /// Moves to the next such line; false at the end.
    bool next();

    std::size_t number() const { return number_; }
    std::size_t size() const { return words_.size(); }
    /// Empty past the last word.
    std::string_view operator[](std::size_t index) const { return index < size() ? words_[index] : ""; }
    std::size_t bytes_left() const { return rest_.size(); }

private:
    std::string_view rest_;
    char comment_;
    std::size_t number_;
    std::vector<std::string_view> words_;
};

/// Whether the word starts with the keyword, which is in upper case, in any case.
bool starts_with_keyword(std::string_view word, std::string_view keyword);

/// Whether the whole word was a number of this type.
template <class Number>
bool read_whole(std::string_view word, Number& number) {
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    return error == std::errc() && end == word.data() + word.size();
}

/// The finite number that is the whole word.
inline std::optional<double> to_number(std::string_view word) {
    if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
    double number = 0;
    if (!read_whole(word, number) || !std::isfinite(number)) return std::nullopt;
    return number;
}

/// The whole number without a sign that is the whole word.
inline std::optional<std::size_t> to_count(std::string_view word) {
    std::size_t count = 0;
    if (!read_whole(word, count)) return std::nullopt;
    return count;
}

/// The word in quotes, cut to a length that fits in a message.
std::string in_quotes(std::string_view word);

/// Why `what`, such as "the length", cannot be this word.
std::string not_a_number(std::string_view what, std::string_view word);

}  // namespace formats
