#include "text/words.hpp"

#include <pipeworth/fold_case.hpp>

#include <fmt/core.h>
#include "text/utf8.hpp"

namespace pipeworth {
namespace {

constexpr std::string_view wide_spaces[] = {"\u00A0", "\u202F", "\u2009", "\u2007", "\u2002", "\u2003",
                                            "\u200A", "\u200B", "\u2060", "\u3000", "\uFEFF"};

bool is_ascii_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

std::size_t trailing_space(std::string_view text) {
    if (text.empty()) return 0;
    if (is_ascii(text.back())) return is_ascii_space(text.back()) ? 1 : 0;
    for (const std::string_view space : wide_spaces) {
        if (text.ends_with(space)) return space.size();
    }
    return 0;
}

}  // namespace

std::size_t leading_space(std::string_view text) {
    if (text.empty()) return 0;
    if (is_ascii(text[0])) return is_ascii_space(text[0]) ? 1 : 0;
    for (const std::string_view space : wide_spaces) {
        if (text.starts_with(space)) return space.size();
    }
    return 0;
}

std::string_view trim(std::string_view text) {
    while (const std::size_t size = leading_space(text)) text.remove_prefix(size);
    while (const std::size_t size = trailing_space(text)) text.remove_suffix(size);
    return text;
}

std::string fold_case(std::string_view text) {
    std::string spaced;
    while (!text.empty()) {
        const std::size_t space = leading_space(text);
        spaced += space > 0 ? ' ' : text[0];
        text.remove_prefix(space > 0 ? space : 1);
    }
    return pw::fold_case(spaced);
}

std::optional<bool> parse_boolean(std::string_view text) {
    static constexpr std::pair<std::string_view, std::string_view> opposites[] = {
        {"1", "0"},         {"true", "false"},      {"yes", "no"}, {"y", "n"},
        {"t", "f"},         {"on", "off"},          {"да", "нет"}, {"так", "ні"},
        {"истина", "ложь"}, {"істина", "хибність"}, {"д", "н"}};
    std::string word = fold_case(trim(text));
    const bool decimal = word.size() > 2 && is_digit(word[0]) && (word[1] == '.' || word[1] == ',');
    if (decimal && word.find_first_not_of('0', 2) == std::string::npos) word.resize(1);
    for (const auto& [yes, no] : opposites) {
        if (word == yes || word == no) return word == yes;
    }
    return std::nullopt;
}

std::string abridge(std::string_view text) {
    constexpr std::size_t longest = 80;
    return std::string(first_bytes(text, longest)) + (text.size() > longest ? "..." : "");
}

std::string quoted_list(const std::vector<std::string>& names) {
    constexpr std::size_t most = 60;
    std::string list;
    for (std::size_t i = 0; i < names.size() && i < most; ++i) {
        if (i > 0) list += i + 1 == names.size() ? " and " : ", ";
        list += "'" + abridge(names[i]) + "'";
    }
    return names.size() > most ? fmt::format("{} and {} more", list, names.size() - most) : list;
}

}  // namespace pipeworth
