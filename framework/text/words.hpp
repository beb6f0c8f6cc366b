// Words as people type them. All text here is UTF-8.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pipeworth {

/// The bytes of the space that the text starts with, or 0. Besides ASCII's, the spaces are those that come
/// with text pasted from a document: non-breaking, thin, narrow and zero-width.
std::size_t leading_space(std::string_view text);

/// The text without spaces of any of those kinds at either end.
std::string_view trim(std::string_view text);

/// The text in lower case, for comparing names. It knows Latin-1, Latin Extended-A, Greek and Cyrillic, and
/// turns each kind of space into a plain one.
std::string fold_case(std::string_view text);

/// Reads true, yes, y, 1, 1.0, да, так and their opposites, in any case. Empty for anything else.
std::optional<bool> parse_boolean(std::string_view text);

/// The text, cut to a length that fits in a message.
std::string abridge(std::string_view text);

/// For messages: "'a', 'b' and 'c'". A very long list is cut.
std::string quoted_list(const std::vector<std::string>& names);

inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

}  // namespace pipeworth
