// Text by characters. A plugin may hand over any bytes, and no writer may pass on a broken character.
#pragma once

#include <string>
#include <string_view>

namespace pipeworth::writers {

/// The text with U+FFFD for each byte that is no part of a character.
std::string valid_utf8(std::string_view text);

/// The columns of a terminal that valid text fills.
std::size_t width(std::string_view text);

/// The length of valid text as Excel counts it.
std::size_t utf16_length(std::string_view text);

/// Valid text, cut to at most so many columns. An ellipsis shows the cut.
std::string shortened(std::string_view text, std::size_t columns);

}  // namespace pipeworth::writers
