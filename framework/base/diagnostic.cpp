#include "base/diagnostic.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pipeworth {
namespace {

bool starts_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) != 0x80;
}

std::size_t count_characters(std::string_view text) {
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
}

struct SourceLine {
    std::size_t number = 0;
    std::string_view text;
    std::size_t caret = Place::nowhere;  ///< In bytes of the line.
};

SourceLine find_line(const Place& place) {
    const std::string_view text = place.source->text;
    SourceLine line{place.line, {}};
    std::size_t start = 0;
    if (place.offset != Place::nowhere) {
        const std::string_view before = text.substr(0, place.offset);
        line.number = 1 + static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n'));
        start = before.rfind('\n') + 1;
        line.caret = before.size() - start;
    } else {
        for (std::size_t passed = 1; passed < place.line && start < text.size(); ++passed) {
            start = std::min(text.find('\n', start), text.size() - 1) + 1;
        }
    }
    if (line.number > 0) line.text = text.substr(start, text.find('\n', start) - start);
    // A table is read in place, with its byte-order mark and its \r\n, which an editor does not show.
    if (constexpr std::string_view mark = "\uFEFF"; line.text.starts_with(mark)) {
        line.text.remove_prefix(mark.size());
        if (line.caret != Place::nowhere) line.caret -= std::min(line.caret, mark.size());
    }
    if (line.text.ends_with('\r')) line.text.remove_suffix(1);
    return line;
}

/// Tabs become spaces, so that the caret lines up.
std::string shown(std::string_view text) {
    std::string plain(text);
    std::replace(plain.begin(), plain.end(), '\t', ' ');
    return printable(plain);
}

/// The source line and a caret under it. A long line is cut to a window around the caret.
std::string excerpt(const Place& place) {
    if (!place.source) return {};
    const auto [number, text, caret] = find_line(place);
    if (text.empty()) return {};
    constexpr std::size_t reach = 100;
    const std::size_t centre = caret == Place::nowhere ? 0 : std::min(caret, text.size());
    std::size_t begin = centre - std::min(centre, reach);
    std::size_t end = std::min(text.size(), centre + reach);
    while (begin > 0 && !starts_character(text[begin])) --begin;
    while (end < text.size() && !starts_character(text[end])) ++end;
    const std::string lead = (begin > 0 ? "..." : "") + shown(text.substr(begin, centre - begin));
    const std::string rest = shown(text.substr(centre, end - centre)) + (end < text.size() ? "..." : "");
    const std::string gutter = fmt::format("{:5}", number);
    std::string result = fmt::format("\n{} | {}{}", gutter, lead, rest);
    if (caret == Place::nowhere) return result;
    return result + fmt::format("\n{:{}} | {}^", "", gutter.size(), std::string(count_characters(lead), ' '));
}

std::string render_at(const Place& place, std::string_view severity, const std::string& message) {
    const std::string where = position(place);
    const std::string column = place.column.empty() ? "" : "column '" + place.column + "': ";
    const std::string head =
        fmt::format("{}: {}: {}{}", where.empty() ? "pipeworth" : where, severity, column, message);
    return printable(head) + excerpt(place);
}

}  // namespace

std::string printable(std::string_view text) {
    std::string result;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        const auto next = static_cast<unsigned char>(i + 1 < text.size() ? text[i + 1] : 0);
        if (byte < 0x20 || byte == 0x7F) {
            result += fmt::format("\\x{:02x}", byte);
        } else if (byte == 0xC2 && next >= 0x80 && next < 0xA0) {  // The controls U+0080 to U+009F.
            result += fmt::format("\\x{:02x}", next);
            ++i;
        } else {
            result += text[i];
        }
    }
    return result;
}

std::size_t line_of(const Place& place) {
    return place.source ? find_line(place).number : 0;
}

std::string position(const Place& place) {
    if (!place.source) return {};
    const SourceLine line = find_line(place);
    std::string result = place.source->name;
    if (line.number > 0) result += fmt::format(":{}", line.number);
    if (line.caret != Place::nowhere && place.column.empty()) {
        result += fmt::format(":{}", 1 + count_characters(line.text.substr(0, line.caret)));
    }
    return result;
}

std::string render(const Diagnostic& diagnostic, std::string_view severity) {
    const std::string owner = diagnostic.model.empty() ? "" : diagnostic.model + ": ";
    std::string result = render_at(diagnostic.place, severity, owner + diagnostic.message);
    if (diagnostic.other) result += "\n" + render_at(*diagnostic.other, "note", "the other place is here");
    return result;
}

}  // namespace pipeworth
