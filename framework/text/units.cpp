#include "text/units.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numeric>
#include <pipeworth/nearest.hpp>
#include <vector>

#include "text/words.hpp"

namespace pipeworth {
namespace {

constexpr double ticks_per_metre = 10'000;
constexpr double day = 86'400;

struct KnownUnit {
    std::string_view name;
    Dimension dimension;
    Ratio size;
    std::string_view spellings;  ///< In lower case, each between spaces.
};

/// "год" is left out on purpose: it is a year in Russian and an hour in Ukrainian.
constexpr KnownUnit known_units[] = {
    {"h", {1, 0}, {3600}, " h hr hrs hour hours ч час часа часов часы година години годин годину "},
    {"d", {1, 0}, {day}, " d day days д дн день дня дней дни сут сутки суток дні днів доба доби діб добу "},
    {"yr", {1, 0}, {365 * day}, " yr y a yrs year years annum г года году годы лет р рік роки років року "},
    {"km",
     {0, 1},
     {1e7},
     " km kilometre kilometres kilometer kilometers км километр километра километров "
     "километры кілометр кілометри кілометрів "},
    {"m", {0, 1}, {1e4}, " m metre metres meter meters м метр метра метров метры метри метрів "},
    {"s", {1, 0}, {1}, " s sec secs second seconds с сек секунда секунды секунди секунд секунду "},
    {"min",
     {1, 0},
     {60},
     " min mins minute minutes мин минута минуты минут минуту хв хвилина хвилини хвилин "
     "хвилину "},
    {"wk", {1, 0}, {7 * day}, " wk wks week weeks нед неделя недели недель неделю тиж тиждень тижні тижнів "},
    {"mo",
     {1, 0},
     {365 * day / 12},
     " mo mos month months мес месяц месяца месяцев месяцы міс місяць місяці "
     "місяців "},
    {"mm", {0, 1}, {10}, " mm millimetre millimetres millimeter millimeters мм "},
    {"cm", {0, 1}, {100}, " cm centimetre centimetres centimeter centimeters см "},
    {"in", {0, 1}, {254}, " in inch inches дюйм дюйма дюймов дюйми дюймів "},
    {"ft", {0, 1}, {3048}, " ft foot feet фут фута футов фути футів "},
    {"mi", {0, 1}, {16'093'440}, " mi mile miles миля мили миль милі "},
    {"%", {0, 0}, {1, 100}, " % percent pct процент процента процентов відсоток відсотки відсотків "}};

constexpr std::string_view words_for_per = " / per в на за ";

bool is_listed(std::string_view word, std::string_view list) {
    if (word.empty() || word.find(' ') != std::string_view::npos) return false;
    for (auto at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
        if (list[at - 1] == ' ' && list[at + word.size()] == ' ') return true;
    }
    return false;
}

const KnownUnit* find_unit(std::string_view word) {
    for (const KnownUnit& unit : known_units) {
        if (is_listed(word, unit.spellings)) return &unit;
    }
    return nullptr;
}

/// Cuts a unit into words, runs of digits, "/", "(", ")" and powers such as "^-1". Signs of multiplication
/// and the points of abbreviations only separate them.
std::vector<std::string> unit_tokens(std::string_view written) {
    static constexpr std::pair<std::string_view, std::string_view> signs[] = {
        {"⁻¹", " ^-1 "}, {"^-1", " ^-1 "}, {"-1", " ^-1 "}, {"^2", " ^2 "}, {"^-2", " ^-2 "},
        {"/", " / "},    {"(", " ( "},     {")", " ) "},    {"%", " % "},   {"*", " "},
        {"·", " "},      {"⋅", " "},       {"×", " "},      {"-", " "},     {".", " "}};
    const std::string folded = fold_case(written);
    std::vector<std::string> tokens(1);
    const auto add = [&](char c) {
        const std::string& last = tokens.back();
        const bool after_digits = !last.empty() && is_digit(last[0]) && !is_digit(c);
        if (!last.empty() && (c == ' ' || after_digits)) tokens.emplace_back();
        if (c != ' ') tokens.back() += c;
    };
    for (std::string_view rest = folded; !rest.empty();) {
        std::pair<std::string_view, std::string_view> found{rest.substr(0, 1), rest.substr(0, 1)};
        for (const auto& sign : signs) {
            if (rest[0] == sign.first[0] && rest.starts_with(sign.first)) found = sign;
        }
        for (const char c : found.second) add(c);
        rest.remove_prefix(found.first.size());
    }
    if (tokens.back().empty()) tokens.pop_back();
    return tokens;
}

/// Multiplies by factor^power. It cancels as it goes, so that the terms stay small enough to be exact.
void multiply(Ratio& ratio, Ratio factor, int power) {
    const auto cancel = [](double& a, double& b) {
        if (a >= 0x1p63 || b >= 0x1p63) return;
        const auto common = std::gcd(static_cast<std::uint64_t>(a), static_cast<std::uint64_t>(b));
        a /= static_cast<double>(common);
        b /= static_cast<double>(common);
    };
    for (int i = 0; i < std::abs(power); ++i) {
        Ratio step = power > 0 ? factor : Ratio{factor.over, factor.times};
        cancel(ratio.times, step.over);
        cancel(ratio.over, step.times);
        ratio = {ratio.times * step.times, ratio.over * step.over};
    }
}

/// The 100 of "/100 km/yr"; 0 if the token is no power of ten.
double scale_factor(std::string_view token) {
    const bool power_of_ten = token[0] == '1' && token.find_first_not_of('0', 1) == std::string_view::npos;
    return power_of_ten && token.size() <= 10 ? *parse_number(token) : 0;
}

}  // namespace

// Everything after the first "/" is below the line, as engineers mean it in "1/km·yr".
std::optional<WrittenUnit> parse_unit(std::string_view text) {
    constexpr std::size_t longest = 64;
    if (text.size() > longest) return std::nullopt;
    const std::vector<std::string> tokens = unit_tokens(text);
    WrittenUnit unit;
    int side = 1;
    int depth = 0;
    bool complete = false;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::string& token = tokens[i];
        if (token == "(" || token == ")") {
            depth += token == "(" ? 1 : -1;
            if (depth < 0) return std::nullopt;
        } else if (is_listed(token, words_for_per)) {
            if (side < 0 && (depth > 0 || !complete)) return std::nullopt;
            side = -1;
            complete = false;
        } else if (const double factor = scale_factor(token); factor > 0) {
            if (complete || (side > 0 && factor > 1)) return std::nullopt;
            multiply(unit.size, {factor}, side);
        } else if (const KnownUnit* known = find_unit(token)) {
            const std::string_view next = i + 1 < tokens.size() ? tokens[i + 1] : std::string_view();
            const int raised = next == "^-1" ? -1 : next == "^-2" ? -2 : next == "^2" ? 2 : 1;
            if (raised != 1) ++i;
            unit.dimension.time += known->dimension.time * side * raised;
            unit.dimension.length += known->dimension.length * side * raised;
            multiply(unit.size, known->size, side * raised);
            unit.percent = unit.percent || known->dimension.none();
            complete = true;
        } else {
            return std::nullopt;
        }
    }
    const bool sized = std::isfinite(unit.size.times) && std::isfinite(unit.size.over);
    return complete && depth == 0 && sized ? std::optional(unit) : std::nullopt;
}

Ratio conversion(const WrittenUnit& unit, const Units& units) {
    Ratio ratio = unit.size;
    multiply(ratio, {units.time.size}, -unit.dimension.time);
    multiply(ratio, {std::round(units.length.size * ticks_per_metre)}, -unit.dimension.length);
    return ratio;
}

bool is_ambiguous_unit(std::string_view text) {
    std::string plain = fold_case(text);
    const std::string_view word = "год";
    const std::size_t at = plain.find(word);
    return at != std::string::npos && !parse_unit(text) && parse_unit(plain.replace(at, word.size(), "h"));
}

std::string unknown_unit(std::string_view text) {
    const std::string shown = abridge(text);
    if (is_ambiguous_unit(text)) {
        return fmt::format("in '{}', 'год' is a year in Russian but an hour in Ukrainian; write 'yr' or 'h'",
                           shown);
    }
    std::vector<std::string> spellings;
    for (const KnownUnit& unit : known_units) {
        for (std::string& spelling : unit_tokens(unit.spellings)) spellings.push_back(std::move(spelling));
    }
    std::string advice;
    for (const std::string& token : unit_tokens(shown)) {
        if (token.size() < 3 || find_unit(token) != nullptr || is_listed(token, words_for_per)) continue;
        const std::string near = pw::nearest(token, spellings);
        if (2 * pw::edit_distance(token, near) < token.size()) advice = "; did you mean '" + near + "'?";
        break;
    }
    return fmt::format(
        "'{}' is not a known unit: time is in s, min, h, d, wk, mo or yr, length in mm, cm, m, km, in, ft or "
        "mi, and money and flow carry no unit{}",
        shown, advice);
}

bool is_amount(const Field& field) {
    return field.measure.starts_with("money") || field.measure.starts_with("volume");
}

std::optional<std::string> unit_fault(std::string_view written, const WrittenUnit& unit, const Field& field,
                                      const Units& units) {
    if (unit.percent && is_amount(field)) {
        return fmt::format("'{}' is {}, not a share of one; write the amount itself, without %", field.name,
                           field.measure.starts_with("money") ? "a sum of money" : "a volume");
    }
    if (unit.dimension == field.dimension) return std::nullopt;
    const std::string advice = field.dimension.none()
                                   ? "leave the unit out"
                                   : fmt::format("use a unit such as '{}'", units.label(field.dimension));
    return fmt::format("'{}' must be {}, but '{}' is {}; {}", field.name, describe(field.dimension),
                       abridge(written), describe(unit.dimension), advice);
}

std::string percent_advice(std::string_view written, const Field& field) {
    const double number = parse_number(written).value_or(0);
    if (field.measure != "probability" || number <= 1 || number > 100) return {};
    return fmt::format("; if it is a percentage, write {} %", abridge(written));
}

std::optional<Unit> simple_unit(std::string_view text, Dimension dimension) {
    if (text.ends_with('.')) text.remove_suffix(1);
    const KnownUnit* known = find_unit(fold_case(text));
    if (known == nullptr || known->dimension != dimension) return std::nullopt;
    return Unit{std::string(known->name), known->size.times / (dimension.length != 0 ? ticks_per_metre : 1),
                true};
}

}  // namespace pipeworth
