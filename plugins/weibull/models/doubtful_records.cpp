#include "weibull/models/doubtful_records.hpp"

#include <algorithm>
#include <chrono>

namespace weibull {
namespace {

/// A bare year is read as its middle, and a month as its first day, so such dates repeat by right.
bool names_its_day(double year) {
    if (std::abs(year - std::floor(year) - 0.5) < 1e-6) return false;
    const std::chrono::days days(std::lround(pw::date_of_year(year) / pw::seconds_per_day));
    return std::chrono::year_month_day(std::chrono::sys_days(days)).day() != std::chrono::day(1);
}

}  // namespace

// A gap is compared with the time that the damages next to it took, and not with the mean rate, because a
// young network rightly has few.
void warn_of_unrecorded_years(const pw::Call& call, const Records& records) {
    constexpr std::size_t neighbours = 20;
    if (records.damages.size() < neighbours) return;
    std::vector<double> dates;
    dates.reserve(records.damages.size());
    for (const Damage& damage : records.damages) dates.push_back(damage.date);
    double first_installed = INFINITY, last_removed = 0;
    for (const Section& section : records.sections) {
        first_installed = std::min(first_installed, section.installed);
        last_removed = std::max(last_removed, section.removed);
    }

    const auto check_end = [&](const char* input, const char* which, double end, const auto& is_nearer) {
        std::ranges::partial_sort(dates, dates.begin() + neighbours, is_nearer);
        const double gap = std::abs(dates.front() - end);
        // Over a year, so that neither a quiet season nor bare years count.
        if (gap <= std::max(1.0, 3 * std::abs(dates[neighbours - 1] - dates.front()))) return;
        call.warn(fmt::format("the {} damage is of {:.0f}, and the {:.3g} years between it and `{}` count as "
                              "watched and free of damages; if no records were kept then, move that date",
                              which, std::floor(dates.front()), gap, input),
                  {input});
    };
    check_end("observed_from", "first", std::max(records.observed_from, first_installed), std::less());
    check_end("observed_until", "last", std::min(records.observed_until, last_removed), std::greater());
}

void warn_of_repeated_damages(const pw::Call& call, const Records& records) {
    constexpr std::size_t fewest_repeats = 10;
    constexpr double usual_share = 0.2;
    std::vector<std::pair<std::uint32_t, double>> damages;
    damages.reserve(records.damages.size());
    for (const Damage& damage : records.damages) {
        if (names_its_day(damage.date)) damages.emplace_back(damage.section, damage.date);
    }
    std::ranges::sort(damages);
    const std::size_t repeats = std::ranges::unique(damages).size();
    if (repeats < fewest_repeats ||
        static_cast<double>(repeats) <= usual_share * static_cast<double>(damages.size()))
        return;
    call.warn(fmt::format("{} of the {} damages repeat the section and date of another, and all are used; if "
                          "two exports overlap, remove the copies",
                          repeats, records.damages.size()),
              {"damages"});
}

}  // namespace weibull
