#include "text/dates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <pipeworth/calendar.hpp>

#include "text/clock.hpp"
#include "text/numbers.hpp"
#include "text/utf8.hpp"
#include "text/words.hpp"

namespace pipeworth {
namespace {

constexpr int first_year = 1000;
constexpr int last_year = 9999;

/// English, Russian and Ukrainian. A word names a month if it is the first three letters or more of a name.
constexpr std::string_view month_names[] = {" january январь января січень січня",
                                            " february февраль февраля лютий лютого",
                                            " march марта березень березня",
                                            " april апрель апреля квітень квітня",
                                            " may май мая травень травня",
                                            " june июнь июня червень червня",
                                            " july июль июля липень липня",
                                            " august августа серпень серпня",
                                            " september сентябрь сентября вересень вересня",
                                            " october октябрь октября жовтень жовтня",
                                            " november ноябрь ноября нояб листопада",
                                            " december декабрь декабря грудень грудня"};

constexpr std::string_view idle_words =
    " г р год года року рік st nd rd th of mon monday tue tues tuesday wed wednesday thu thur thurs thursday "
    "fri friday sat saturday sun sunday ";

/// From 1; 0 if the word, in lower case, names none.
int month_named(const std::string& word) {
    const std::size_t letter_size = is_ascii(word[0]) ? 1 : 2;
    if (word.size() < 3 * letter_size) return 0;
    const std::string start = " " + word;
    for (int month = 1; month <= 12; ++month) {
        if (month_names[month - 1].find(start) != std::string_view::npos) return month;
    }
    return 0;
}

struct DatePart {
    int value = 0;
    std::size_t digits = 0;
};

/// A date cut into its numbers and the name of its month, before any order is assumed.
struct WrittenDate {
    std::array<DatePart, 3> parts{};
    std::size_t count = 0;
    int named_month = 0;
    bool points = false;  ///< Whether a point follows the first number.
    double seconds = 0;

    /// Whether it is three numbers, any of which but for the order could be the day.
    bool needs_order() const { return count == 3 && parts[0].digits <= 2; }
};

/// The bytes of the separator that the text starts with, or 0.
std::size_t date_separator(std::string_view text) {
    if (text[0] == '-' || text[0] == '/' || text[0] == '.' || text[0] == ',') return 1;
    return text.starts_with("\u2013") || text.starts_with("\u2011") ? 3 : leading_space(text);
}

std::optional<WrittenDate> scan_date(std::string_view whole) {
    const auto split = split_time_of_day(whole);
    if (!split || whole.starts_with('-')) return std::nullopt;
    WrittenDate date{.seconds = split->seconds};
    for (std::string_view text = split->day; !text.empty();) {
        std::size_t size = 0;
        if (is_digit(text[0])) {
            if (date.count == date.parts.size()) return std::nullopt;
            int value = 0;
            for (; size < text.size() && is_digit(text[size]); ++size) {
                if (size == 8) return std::nullopt;
                value = 10 * value + (text[size] - '0');
            }
            if (date.count == 0) date.points = text.substr(size).starts_with('.');
            date.parts[date.count++] = {value, size};
        } else if (size = date_separator(text); size == 0) {
            while (size < text.size() && !is_digit(text[size]) && date_separator(text.substr(size)) == 0)
                ++size;
            const std::string word = fold_case(text.substr(0, size));
            if (idle_words.find(" " + word + " ") == std::string_view::npos) {
                if (date.named_month != 0) return std::nullopt;
                date.named_month = month_named(word);
                if (date.named_month == 0) return std::nullopt;
            }
        }
        text.remove_prefix(size);
    }
    if (date.named_month != 0 && date.count == 3) return std::nullopt;
    return date;
}

std::optional<double> midnight(DatePart year, DatePart month, DatePart day) {
    if (year.digits == 2) year.value += year.value < 30 ? 2000 : 1900;
    if (year.value < first_year || year.digits > 4 || month.digits > 2 || day.digits > 2) return std::nullopt;
    const auto date = std::chrono::year(year.value) / month.value / day.value;
    if (!date.ok()) return std::nullopt;
    return static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count()) * pw::seconds_per_day;
}

std::optional<double> date_from_year(double year, bool mid_year) {
    if (!(year >= first_year && year < last_year + 1)) return std::nullopt;
    return pw::date_of_year(mid_year && year == std::floor(year) ? year + 0.5 : year);
}

std::optional<double> day_in_order(const WrittenDate& date, DateOrder order) {
    const auto [a, b, c] = date.parts;
    if (order == DateOrder::dmy) return midnight(c, b, a);
    if (order == DateOrder::mdy) return midnight(c, a, b);
    if (order == DateOrder::ymd) return midnight(a, b, c);
    const auto day_first = midnight(c, b, a);
    const auto month_first = midnight(c, a, b);
    if (day_first && month_first && day_first != month_first) return std::nullopt;
    return day_first ? day_first : month_first;
}

std::optional<double> day_of(const WrittenDate& date, DateStyle style) {
    const DatePart a = date.parts[0];
    const DatePart b = date.parts[1];
    const DatePart first{1, 1};
    if (date.named_month != 0) {
        const DatePart month{date.named_month, 2};
        if (date.count == 1) return a.digits == 4 ? midnight(a, month, first) : std::nullopt;
        if (date.count == 0) return std::nullopt;
        const bool year_first = a.digits == 4 || (style.order == DateOrder::ymd && b.digits < 4);
        return year_first ? midnight(a, month, b) : midnight(b, month, a);
    }
    if (date.needs_order())
        return day_in_order(date, date.points && !style.stated ? DateOrder::dmy : style.order);
    if (date.count == 3) return day_in_order(date, DateOrder::ymd);
    if (date.count == 2 && a.digits == 4) return midnight(a, b, first);
    if (date.count == 2 && b.digits == 4 && (a.digits == 2 || !date.points)) return midnight(b, a, first);
    if (date.count == 1 && a.digits == 8) {
        return midnight({a.value / 10'000, 4}, {a.value / 100 % 100, 2}, {a.value % 100, 2});
    }
    if (date.count == 1 && a.digits == 4 && date.seconds == 0) return date_from_year(a.value, style.mid_year);
    return std::nullopt;
}

bool is_decimal_year(std::string_view text) {
    return text.size() > 5 && (text[4] == '.' || text[4] == ',') &&
           std::all_of(text.begin(), text.begin() + 4, is_digit) &&
           std::all_of(text.begin() + 5, text.end(), is_digit);
}

}  // namespace

std::optional<DateOrder> parse_date_order(std::string_view text) {
    const std::string word = fold_case(text);
    if (word == "dmy") return DateOrder::dmy;
    if (word == "mdy") return DateOrder::mdy;
    if (word == "ymd") return DateOrder::ymd;
    return std::nullopt;
}

std::optional<double> parse_date(std::string_view text, DateStyle style) {
    if (is_decimal_year(text)) {
        const auto year = parse_number(text, text[4] == '.' ? DecimalMark::point : DecimalMark::comma);
        return date_from_year(year.value_or(0), style.mid_year);
    }
    const auto date = scan_date(text);
    const auto day = date ? day_of(*date, style) : std::nullopt;
    return day ? std::optional(*day + date->seconds) : std::nullopt;
}

OrderEvidence order_evidence(std::string_view text) {
    if (text.size() < 5 || (is_digit(text[1]) && is_digit(text[2]))) return OrderEvidence::none;
    const auto date = scan_date(text);
    if (!date || !date->needs_order() || date->points) return OrderEvidence::none;
    const auto day_first = day_in_order(*date, DateOrder::dmy);
    const auto month_first = day_in_order(*date, DateOrder::mdy);
    if (day_first == month_first) return OrderEvidence::none;
    if (day_first && month_first) return OrderEvidence::unsure;
    return day_first ? OrderEvidence::dmy : OrderEvidence::mdy;
}

std::string date_fault(std::string_view text, DateStyle style) {
    const std::string shown = abridge(text);
    if (style.order == DateOrder::unknown && order_evidence(text) == OrderEvidence::unsure) {
        return fmt::format(
            "'{}' may have the day or the month first; add `date_order: dmy` or `date_order: mdy` to the "
            "table",
            shown);
    }
    for (const char* order : {"dmy", "mdy", "ymd"}) {
        if (!parse_date(text, {*parse_date_order(order), true})) continue;
        return fmt::format(
            "'{}' is a date only with `date_order: {}`; mend it, or set that for the table if all its dates "
            "are so",
            shown, order);
    }
    if (const auto days = parse_number(text); days && *days >= last_year + 1 && *days < 100'000) {
        return fmt::format(
            "'{}' is not a date; if it is a spreadsheet's count of days, format the column as dates there",
            shown);
    }
    const auto date = scan_date(text);
    if (date && date->count + (date->named_month != 0 ? 1 : 0) == 3) {
        return fmt::format("'{}' is not a day of the calendar, from the year {} to {}", shown, first_year,
                           last_year);
    }
    return fmt::format("'{}' is not a date; write one as 2024-03-01, 2024-03-01 06:30 or a year such as 2024",
                       shown);
}

std::string format_date(double date) {
    using namespace std::chrono;
    constexpr double calendar_reach = 9e11;  // Seconds; std::chrono's years end at 32767.
    if (!(std::abs(date) < calendar_reach)) return fmt::format("{}", date);
    const sys_time<milliseconds> moment{milliseconds(std::llround(date * 1000))};
    const year_month_day day(floor<days>(moment));
    const hh_mm_ss time(moment - floor<days>(moment));
    std::string text = fmt::format("{:04}-{:02}-{:02}", static_cast<int>(day.year()),
                                   static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()));
    if (time.to_duration().count() == 0) return text;
    text += fmt::format(" {:02}:{:02}:{:02}", time.hours().count(), time.minutes().count(),
                        time.seconds().count());
    return time.subseconds().count() == 0 ? text : text + fmt::format(".{:03}", time.subseconds().count());
}

}  // namespace pipeworth
