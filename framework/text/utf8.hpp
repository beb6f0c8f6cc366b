// The bytes of UTF-8 (RFC 3629).
#pragma once

#include <string_view>

namespace pipeworth {

inline constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

inline bool is_ascii(char byte) {
    return static_cast<unsigned char>(byte) < 0x80;
}

inline bool continues_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

/// The offset of the first byte that is not part of a well-formed character, or npos.
std::size_t find_invalid_utf8(std::string_view bytes);

/// The longest start of valid text that has at most so many bytes and ends between characters.
std::string_view first_bytes(std::string_view text, std::size_t bytes);

}  // namespace pipeworth
