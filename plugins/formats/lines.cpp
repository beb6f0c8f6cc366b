#include "formats/lines.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace formats {
namespace {

/// Printable ASCII other than the space, which nearly every byte of a word is.
bool is_plain(char letter) {
    return static_cast<signed char>(letter) > ' ';
}

/// The bytes of the space at this place, or 0.
inline std::size_t space_at(std::string_view line, std::size_t at) {
    const auto byte = static_cast<unsigned char>(line[at]);
    if (byte < 0x80) return byte <= ' ' ? 1 : 0;
    if (line.substr(at).starts_with("\u00A0")) return 2;
    return line.substr(at).starts_with("\u202F") ? 3 : 0;
}

}  // namespace

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

void split_words(std::string_view line, char comment, std::vector<std::string_view>& words) {
    words.clear();
    line = line.substr(0, line.find(comment));
    for (std::size_t at = 0; at < line.size();) {
        const std::size_t start = at;
        if (const std::size_t size = space_at(line, at)) {
            at += size;
        } else if (line[at] == '"') {
            at = std::min(line.find('"', start + 1), line.size()) + 1;
            words.push_back(line.substr(start + 1, at - start - 2));
        } else {
            while (at < line.size() && (is_plain(line[at]) || space_at(line, at) == 0)) ++at;
            words.emplace_back(&line[start], at - start);
        }
    }
}

bool Lines::next() {
    while (!rest_.empty()) {
        ++number_;
        split_words(take_line(rest_), comment_, words_);
        if (!words_.empty()) return true;
    }
    words_.clear();
    return false;
}

bool starts_with_keyword(std::string_view word, std::string_view keyword) {
    const auto same = [](char upper, char any) {
        return upper == (any >= 'a' && any <= 'z' ? any - 'a' + 'A' : any);
    };
    return word.size() >= keyword.size() && std::equal(keyword.begin(), keyword.end(), word.begin(), same);
}

std::string in_quotes(std::string_view word) {
    std::size_t size = 80;
    if (word.size() <= size) return fmt::format("'{}'", word);
    while (size > 0 && (static_cast<unsigned char>(word[size]) & 0xC0) == 0x80) --size;
    return fmt::format("'{}...'", word.substr(0, size));
}

std::string not_a_number(std::string_view what, std::string_view word) {
    if (word.empty()) return fmt::format("{} is missing", what);
    const bool comma = word.find(',') != std::string_view::npos;
    return fmt::format("{} must be a number, but is {}{}", what, in_quotes(word),
                       comma ? "; write it with a decimal point and no commas" : "");
}

}  // namespace formats
