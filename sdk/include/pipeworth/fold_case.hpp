// Comparing names without regard to case, in any locale.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace pw {
namespace detail {

/// Every `step`th code point from `first` to `last` is a capital, whose small letter lies `shift` further on.
struct Capitals {
    int first;
    int last;
    int step;
    int shift;
};

/// From Unicode's simple case folding, in ascending order. All these letters take two bytes in either case.
inline constexpr Capitals capitals[] = {
    {0x0C0, 0x0D6, 1, 32}, {0x0D8, 0x0DE, 1, 32}, {0x100, 0x12E, 2, 1},    {0x132, 0x136, 2, 1},
    {0x139, 0x147, 2, 1},  {0x14A, 0x176, 2, 1},  {0x178, 0x178, 1, -121}, {0x179, 0x17D, 2, 1},
    {0x218, 0x21A, 2, 1},  {0x386, 0x386, 1, 38}, {0x388, 0x38A, 1, 37},   {0x38C, 0x38C, 1, 64},
    {0x38E, 0x38F, 1, 63}, {0x391, 0x3A1, 1, 32}, {0x3A3, 0x3AB, 1, 32},   {0x3C2, 0x3C2, 1, 1},
    {0x400, 0x40F, 1, 80}, {0x410, 0x42F, 1, 32}, {0x460, 0x480, 2, 1},    {0x48A, 0x4BE, 2, 1},
    {0x4C0, 0x4C0, 1, 15}, {0x4C1, 0x4CD, 2, 1},  {0x4D0, 0x52E, 2, 1},    {0x531, 0x556, 1, 48}};

inline int small_letter(int code) {
    for (const auto& [first, last, step, shift] : capitals) {
        if (code <= last) return code >= first && (code - first) % step == 0 ? code + shift : code;
    }
    return code;
}

}  // namespace detail

/// The UTF-8 text in small letters, for comparing and not for showing. It knows the Latin alphabets of
/// Europe, Greek, Cyrillic and Armenian, and may learn more. Every other byte stays as it is.
inline std::string fold_case(std::string_view text) {
    std::string folded(text);
    for (std::size_t at = 0; at < text.size(); ++at) {
        const int lead = static_cast<unsigned char>(text[at]);
        if (lead >= 'A' && lead <= 'Z') folded[at] = static_cast<char>(lead - 'A' + 'a');
        if ((lead & 0xE0) != 0xC0 || at + 1 == text.size() || (text[at + 1] & 0xC0) != 0x80) continue;
        const int code = detail::small_letter((lead & 0x1F) << 6 | (text[at + 1] & 0x3F));
        folded[at] = static_cast<char>(0xC0 | code >> 6);
        folded[++at] = static_cast<char>(0x80 | (code & 0x3F));
    }
    return folded;
}

}  // namespace pw
