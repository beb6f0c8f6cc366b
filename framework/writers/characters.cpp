#include "writers/characters.hpp"

#include <algorithm>

#include "text/utf8.hpp"

namespace pipeworth::writers {
namespace {

/// Takes the first character off valid text.
char32_t take_character(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t bytes = lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    char32_t code = bytes == 1 ? lead : lead & (0x7FU >> bytes);
    for (const unsigned char byte : text.substr(1, bytes - 1)) code = code << 6 | (byte & 0x3FU);
    text.remove_prefix(std::min(bytes, text.size()));
    return code;
}

/// The C library's wcwidth would make the summary depend on the locale.
std::size_t columns_of(char32_t code) {
    const auto in = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
    if (in(0x300, 0x36F) || in(0x200B, 0x200F) || in(0xFE00, 0xFE0F)) return 0;
    const bool wide = in(0x1100, 0x115F) || in(0x2E80, 0xA4CF) || in(0xAC00, 0xD7A3) || in(0xFF01, 0xFF60) ||
                      in(0x1F300, 0x1FAFF) || in(0x20000, 0x3FFFD);
    return wide ? 2 : 1;
}

}  // namespace

std::string valid_utf8(std::string_view text) {
    std::string valid;
    for (std::size_t fault = 0; (fault = find_invalid_utf8(text)) != std::string_view::npos;) {
        valid.append(text.substr(0, fault)).append("\uFFFD");
        text.remove_prefix(fault + 1);
    }
    return valid.append(text);
}

std::size_t width(std::string_view text) {
    std::size_t columns = 0;
    while (!text.empty()) columns += columns_of(take_character(text));
    return columns;
}

std::size_t utf16_length(std::string_view text) {
    std::size_t length = 0;
    while (!text.empty()) length += take_character(text) > 0xFFFF ? 2 : 1;
    return length;
}

std::string shortened(std::string_view text, std::size_t columns) {
    if (width(text) <= columns) return std::string(text);
    text = first_bytes(text, 4 * columns);
    while (!text.empty() && width(text) >= columns) text = first_bytes(text, text.size() - 1);
    return std::string(text) + "…";
}

}  // namespace pipeworth::writers
