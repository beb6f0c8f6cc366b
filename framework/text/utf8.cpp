#include "text/utf8.hpp"

#include <algorithm>

namespace pipeworth {
namespace {

/// The bytes of the well-formed character outside ASCII that the text starts with, or 0.
std::size_t character_size(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0xC2 || lead > 0xF4 || text.size() < 2 || !continues_character(text[1])) return 0;
    if (lead < 0xE0) return 2;
    const std::size_t size = lead < 0xF0 ? 3 : 4;
    if (text.size() < size || !std::all_of(text.begin() + 2, text.begin() + size, continues_character))
        return 0;
    const auto second = static_cast<unsigned char>(text[1]);
    const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
    const bool excluded = (lead == 0xED && second > 0x9F) || (lead == 0xF4 && second > 0x8F);
    return overlong || excluded ? 0 : size;
}

}  // namespace

std::size_t find_invalid_utf8(std::string_view bytes) {
    for (std::size_t at = 0; at < bytes.size();) {
        const std::size_t size = is_ascii(bytes[at]) ? 1 : character_size(bytes.substr(at));
        if (size == 0) return at;
        at += size;
    }
    return std::string_view::npos;
}

std::string_view first_bytes(std::string_view text, std::size_t bytes) {
    if (text.size() <= bytes) return text;
    while (bytes > 0 && continues_character(text[bytes])) --bytes;
    return text.substr(0, bytes);
}

}  // namespace pipeworth
