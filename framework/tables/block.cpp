#include "tables/block.hpp"

#include <algorithm>
#include <bit>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "text/utf8.hpp"

namespace pipeworth::tables {
namespace {

/// The text is searched so many bytes at a time, with a bit for each.
constexpr std::size_t stretch = 64;
using Bits = std::uint64_t;

Bits find_sign(const char* text, char sign) {
    Bits found = 0;
#ifdef __SSE2__
#pragma GCC unroll 4
    for (std::size_t at = 0; at < stretch; at += 16) {
        const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(text + at));
        found |= Bits{static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(sign))))}
                 << at;
    }
#else
    for (std::size_t at = 0; at < stretch; ++at) found |= Bits{text[at] == sign} << at;
#endif
    return found;
}

/// Appends the position after each of the bits.
void append_positions(Bits bits, std::size_t base, std::uint32_t*& positions) {
    for (; bits != 0; bits &= bits - 1)
        *positions++ = static_cast<std::uint32_t>(base + 1 + std::countr_zero(bits));
}

/// Follows the quotes of each line afresh.
struct Quoting {
    const char* text;
    char separator;
    std::vector<std::uint32_t>& misquoted;
    bool inside = false;
    bool regular = true;

    /// Takes the quotes and line ends of the next stretch, and returns its bytes that are in quotes.
    Bits follow(Bits signs, std::size_t base) {
        Bits quoted = inside ? ~Bits{0} : 0;
        for (; signs != 0; signs &= signs - 1) {
            const bool was_inside = inside;
            take(base + static_cast<std::size_t>(std::countr_zero(signs)));
            if (inside != was_inside) quoted ^= ~Bits{0} << std::countr_zero(signs);
        }
        return quoted;
    }

    void take(std::size_t at) {
        if (text[at] == '\n') {
            if (inside || !regular) misquoted.push_back(static_cast<std::uint32_t>(at + 1));
            inside = false;
            regular = true;
        } else if (inside) {
            inside = false;
            regular = regular && (text[at + 1] == separator || text[at + 1] == '\n' || text[at + 1] == '\r');
        } else {
            // Further on in a cell a quote is an ordinary character, unless only spaces or a byte-order mark
            // stand before it.
            inside = text[at - 1] == separator || text[at - 1] == '\n';
            regular = regular && text[at - 1] != ' ' && text[at - 1] != utf8_mark.back();
        }
    }
};

}  // namespace

Block::Block(std::string_view text, char separator, std::size_t width)
    : text_(text),
      separator_(separator),
      width_(static_cast<Line>(width)),
      starts_(std::make_unique_for_overwrite<std::uint32_t[]>(std::min(text.size(), 2 * span) + width + 1)),
      ends_(std::make_unique_for_overwrite<std::uint32_t[]>(std::min(text.size(), 2 * span))) {}

void Block::cut(std::size_t begin) {
    const std::size_t limit = std::min(begin + 2 * span, text_.size() - std::min(text_.size(), stretch));
    const std::string_view within = text_.substr(0, limit);
    const auto line_from = [&](std::size_t at) { return std::min(within.find('\n', at - 1), limit - 1) + 1; };
    regular_.clear();
    if (begin < limit) find_regular_lines(find_starts(line_from(begin), line_from(begin + span)));
}

std::size_t Block::find_starts(std::size_t begin, std::size_t end) {
    const char* const text = text_.data();
    std::uint32_t* start = starts_.get();
    std::uint32_t* line_end = ends_.get();
    *start++ = static_cast<std::uint32_t>(begin);
    misquoted_.clear();
    Quoting quoting{text, separator_, misquoted_};
    for (std::size_t base = begin; base < end; base += stretch) {
        const Bits within = end - base < stretch ? (Bits{1} << (end - base)) - 1 : ~Bits{0};
        const Bits line_ends = find_sign(text + base, '\n') & within;
        const Bits quotes = find_sign(text + base, '"') & within;
        Bits separators = find_sign(text + base, quoting.separator) & within;
        if (quotes != 0 || quoting.inside || !quoting.regular)
            separators &= ~quoting.follow(quotes | line_ends, base);
        append_positions(separators | line_ends, base, start);
        append_positions(line_ends, base, line_end);
    }
    std::fill_n(start, width_, 0);  // The last line may be too short.
    misquoted_.push_back(0);
    return static_cast<std::size_t>(line_end - ends_.get());
}

void Block::find_regular_lines(std::size_t lines) {
    const std::uint32_t* misquoted = misquoted_.data();
    Line next = 0;
    for (std::size_t line = 0; line < lines; ++line) {
        const Line first = next;
        for (; line < lines && starts_[next + width_] == ends_[line] && ends_[line] != *misquoted; ++line)
            next += width_;
        if (next != first) regular_.push_back({first, next});
        if (line == lines) return;
        if (ends_[line] == *misquoted) ++misquoted;
        while (starts_[next] != ends_[line]) ++next;
    }
}

}  // namespace pipeworth::tables
