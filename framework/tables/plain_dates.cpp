#include "tables/plain_dates.hpp"

#include <chrono>
#include <optional>

#include "text/words.hpp"

namespace pipeworth::tables {
namespace {

/// Takes runs of digits and signs from the front of a text. Once something is not as asked, it has failed.
class DateScanner {
public:
    explicit DateScanner(std::string_view text) : rest_(text) {}

    std::string_view rest() const { return rest_; }
    bool failed() const { return failed_; }

    bool take(char sign) {
        if (!rest_.starts_with(sign)) return false;
        rest_.remove_prefix(1);
        return true;
    }

    void expect(char sign) { failed_ = !take(sign) || failed_; }

    int one_or_two_digits() {
        const int first = digit();
        return !rest_.empty() && is_digit(rest_[0]) ? 10 * first + digit() : first;
    }

    int two_digits() {
        const int first = digit();
        return 10 * first + digit();
    }

    int four_digits() {
        const int first = two_digits();
        return 100 * first + two_digits();
    }

private:
    int digit() {
        if (rest_.empty() || !is_digit(rest_[0])) [[unlikely]] {
            failed_ = true;
            return 0;
        }
        const int value = rest_[0] - '0';
        rest_.remove_prefix(1);
        return value;
    }

    std::string_view rest_;
    bool failed_ = false;
};

/// In seconds; negative if the text is not a time of day.
int read_plain_time(std::string_view text) {
    if (text.empty()) return 0;
    DateScanner scanner(text);
    if (!scanner.take(' ')) scanner.expect('T');
    int hours = scanner.one_or_two_digits();
    scanner.expect(':');
    const int minutes = scanner.two_digits();
    const int seconds = scanner.take(':') ? scanner.two_digits() : 0;
    if (const std::string_view rest = scanner.rest(); !rest.empty() && rest != "Z") {
        if (hours > 12 || (rest != " AM" && rest != " PM")) return -1;
        hours = hours % 12 + (rest[1] == 'P' ? 12 : 0);
    }
    return !scanner.failed() && hours < 24 && minutes < 60 && seconds < 60
               ? 3600 * hours + 60 * minutes + seconds
               : -1;
}

/// Takes a day from the front of the text, and gives its midnight.
std::optional<double> take_plain_day(std::string_view& text, DateRoutine routine) {
    if (text.size() < 8) return std::nullopt;
    const bool year_first = is_digit(text[1]) && is_digit(text[2]);
    DateScanner scanner(text);
    int year = year_first ? scanner.four_digits() : scanner.one_or_two_digits();
    const char separator = scanner.rest()[0];
    if (separator != '-' && separator != '/' && separator != '.') return std::nullopt;
    scanner.expect(separator);
    int month = scanner.one_or_two_digits();
    scanner.expect(separator);
    int day = year_first ? scanner.one_or_two_digits() : scanner.four_digits();
    if (!year_first) {
        const DateOrder order = separator == '.' ? routine.points : routine.slashes;
        if (order != DateOrder::dmy && order != DateOrder::mdy) return std::nullopt;
        std::swap(year, day);
        if (order == DateOrder::mdy) std::swap(day, month);
    }
    const auto date = std::chrono::year(year) / month / day;
    if (scanner.failed() || year < 1000 || !date.ok()) return std::nullopt;
    text = scanner.rest();
    return static_cast<double>(
        std::chrono::sys_seconds(std::chrono::sys_days(date)).time_since_epoch().count());
}

}  // namespace

[[gnu::flatten]] bool PlainDates::read(std::string_view text, double& date) {
    std::string_view time = text;
    if (!day_.empty() && text.size() > day_.size() && text.starts_with(day_) &&
        !is_digit(text[day_.size()])) {
        time.remove_prefix(day_.size());
    } else {
        const std::optional<double> midnight = take_plain_day(time, routine_);
        if (!midnight) return false;
        day_ = text.substr(0, text.size() - time.size());
        midnight_ = *midnight;
    }
    const int seconds = read_plain_time(time);
    date = midnight_ + seconds;
    return seconds >= 0;
}

}  // namespace pipeworth::tables
