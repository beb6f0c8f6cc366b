#include "supply_demand/timeline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace supply_demand {
namespace {

pw::Place place_of(const Series& series, const Reading& reading) {
    return {series.input, reading.row, series.clock == Clock::none ? "" : "time"};
}

std::string time_text(double time, Clock clock, const Timing& timing) {
    return clock == Clock::dates ? date_text(time) : fmt::format("{:.10g} {}", time, timing.unit);
}

/// Dates are in seconds, and other times in the study's unit.
double ticks_per_unit(Clock clock, const Timing& timing) {
    return clock == Clock::dates ? timing.seconds_per_unit : 1;
}

void drop_blanks(Series& series, const pw::Runtime& runtime) {
    const auto is_blank = [&](const Reading& reading) {
        return std::isnan(reading.value) || (series.clock != Clock::none && std::isnan(reading.time));
    };
    const auto first = std::find_if(series.readings.begin(), series.readings.end(), is_blank);
    const pw::Place place{series.input, first == series.readings.end() ? PW_NO_ROW : first->row};
    const std::size_t blanks = std::erase_if(series.readings, is_blank);
    if (series.readings.empty()) {
        throw pw::InputError({series.input},
                             fmt::format("the {} has no row with a value; give one", series.input));
    }
    if (blanks == 0) return;
    runtime.warn(blanks == 1 ? fmt::format("a blank row of the {} is left out", series.input)
                             : fmt::format("{} blank rows of the {} are left out", blanks, series.input),
                 place);
}

void sort_by_time(std::vector<Reading>& readings) {
    for (Reading& reading : readings) reading.stamp = reading.time;
    const auto earlier = [](const Reading& a, const Reading& b) { return a.time < b.time; };
    // In a log that is newest first, the two passes of a repeated hour are reversed too.
    if (earlier(readings.back(), readings.front())) std::reverse(readings.begin(), readings.end());
    if (std::is_sorted(readings.begin(), readings.end(), earlier)) return;
    std::stable_sort(readings.begin(), readings.end(), earlier);
}

void drop_copies(Series& series, const Timing& timing, const pw::Runtime& runtime) {
    auto& readings = series.readings;
    pw::Faults faults;
    std::optional<pw::Place> first_copy;
    for (std::size_t index = 1; index < readings.size(); ++index) {
        const auto [first, second] = std::minmax(readings[index - 1], readings[index],
                                                 [](const auto& a, const auto& b) { return a.row < b.row; });
        if (first.time != second.time) continue;
        if (first.value == second.value) {
            if (!first_copy) first_copy = place_of(series, second);
            continue;
        }
        faults.add(
            place_of(series, second),
            fmt::format("the {} has two values for {}, {} and {}; keep one of the two rows", series.input,
                        time_text(first.stamp, series.clock, timing), first.value, second.value),
            place_of(series, first));
    }
    faults.throw_if_any();
    if (!first_copy) return;
    runtime.warn(fmt::format("rows of the {} that repeat another exactly count once", series.input),
                 *first_copy);
    const auto same = [](const Reading& a, const Reading& b) { return a.time == b.time; };
    readings.erase(std::unique(readings.begin(), readings.end(), same), readings.end());
}

/// Appends a reading that marks the end, `length` after the last.
void close(Series& series, double length) {
    Reading end = series.readings.back();
    end.time += length;
    end.stamp += length;
    series.readings.push_back(end);
}

double last_length(const Series& series, const Timing& timing) {
    const auto& readings = series.readings;
    if (readings.size() > 1) return readings.back().time - readings[readings.size() - 2].time;
    if (const auto length = timing.step ? timing.step : timing.period) {
        return *length * ticks_per_unit(series.clock, timing);
    }
    throw pw::InputError(
        {series.input},
        fmt::format("the {} has one row, which does not say how long it holds; give step", series.input));
}

/// One mistyped year in an even series makes a row hold for most of the time. Uneven rows are taken as meant.
void warn_of_long_row(const Series& series, const Timing& timing, const pw::Runtime& runtime) {
    constexpr double most_steps = 20, most_share = 0.25;
    const auto& readings = series.readings;
    std::vector<double> steps(readings.size() - 1);
    for (std::size_t index = 0; index < steps.size(); ++index)
        steps[index] = readings[index + 1].time - readings[index].time;
    if (steps.size() < 4) return;
    const auto at = static_cast<std::size_t>(std::ranges::max_element(steps) - steps.begin());
    const double longest = steps[at], span = readings.back().time - readings.front().time;
    if (longest < most_share * span) return;
    const auto middle = steps.begin() + (std::ssize(steps) - 1) / 2;
    std::ranges::nth_element(steps, middle);
    // The margin takes in the lengths of months.
    const auto is_usual = [usual = *middle](double step) { return std::abs(step - usual) <= 0.11 * usual; };
    if (longest <= most_steps * *middle || 2 * std::ranges::count_if(steps, is_usual) < std::ssize(steps))
        return;
    runtime.warn(fmt::format("the {} has no row between {} and {}, so one value holds for {:.0f} usual "
                             "steps; check these two times, or add rows",
                             series.input, time_text(readings[at].stamp, series.clock, timing),
                             time_text(readings[at + 1].stamp, series.clock, timing), longest / *middle),
                 place_of(series, readings[at]));
}

std::vector<ClockChange> order_by_time(Series& series, const Timing& timing, const pw::Runtime& runtime) {
    sort_by_time(series.readings);
    std::vector<ClockChange> changes;
    if (series.clock == Clock::dates) changes = find_clock_changes(series.readings);
    for (const ClockChange& change : changes) {
        runtime.warn(
            fmt::format("the {} {} the hour before {}; this is read as a change of the clocks", series.input,
                        change.shift > 0 ? "repeats" : "skips", date_text(change.stamp)),
            {series.input, change.row, "time"});
    }
    undo_clock_changes(series.readings, changes);
    drop_copies(series, timing, runtime);
    warn_of_long_row(series, timing, runtime);
    close(series, last_length(series, timing));
    return changes;
}

/// Beside another series, the rows start when it does, and a blank keeps its place so that the two stay in
/// step.
void space_by_step(Series& series, const Series* other, const Timing& timing) {
    if (!timing.step) {
        throw pw::InputError(
            {series.input},
            fmt::format("the {} has no column time; add one, or give step, the time that each "
                        "row holds",
                        series.input));
    }
    const bool follows = other != nullptr && other->clock != Clock::none;
    const double start = follows ? other->readings.front().time : 0;
    const double step = *timing.step * (follows ? ticks_per_unit(other->clock, timing) : 1);
    for (std::size_t index = 0; index < series.readings.size(); ++index) {
        Reading& reading = series.readings[index];
        reading.stamp = reading.time =
            start + step * static_cast<double>(other != nullptr ? reading.row : index);
    }
    close(series, step);
}

/// A series with steps of over an hour cannot show a change of the clocks, but shares those of its partner.
void share_clock_changes(Series& series, const std::vector<ClockChange>& changes) {
    const auto is_short = [](const Reading& a, const Reading& b) { return b.time - a.time <= 3600; };
    auto& readings = series.readings;
    if (series.clock != Clock::dates) return;
    if (std::adjacent_find(readings.begin(), readings.end(), is_short) != readings.end()) return;
    undo_clock_changes(readings, changes);
}

void require_same_cover(const Series& demand, const Series& supply, Clock clock, const Timing& timing) {
    if (demand.clock != Clock::none && supply.clock != Clock::none && demand.clock != supply.clock) {
        throw pw::InputError(place_of(supply, supply.readings.front()),
                             "one series has dates and the other elapsed times; write both in one way",
                             place_of(demand, demand.readings.front()));
    }
    const double rounding = 1e-9 * (demand.readings.back().time - demand.readings.front().time);
    const bool same_start = std::abs(demand.readings.front().time - supply.readings.front().time) <= rounding;
    if (same_start && std::abs(demand.readings.back().time - supply.readings.back().time) <= rounding) return;
    const auto cover = [&](const Series& series) {
        return fmt::format("from {} to {}", time_text(series.readings.front().stamp, clock, timing),
                           time_text(series.readings.back().stamp, clock, timing));
    };
    const auto odd_end = [&](const Series& series) {
        return place_of(series, same_start ? series.readings.back() : series.readings.front());
    };
    throw pw::InputError(
        odd_end(supply),
        fmt::format("the supply runs {} but the demand {}; they must cover the same time, so "
                    "add or leave out rows",
                    cover(supply), cover(demand)),
        odd_end(demand));
}

/// Each list ends with its closing mark.
Timeline interleaved(const std::vector<Reading>& demand, const std::vector<Reading>& supply, double ticks) {
    const double span = demand.back().time - demand.front().time;
    // Times that differ only by rounding, as 3 x 0.1 and 0.3 do, begin one row.
    const double rounding = 1e-14 * std::max(std::abs(demand.front().time), std::abs(demand.back().time));
    Timeline timeline{{}, span / ticks};
    timeline.rows.reserve(std::max(demand.size(), supply.size()));
    Reading start = demand.front();
    for (std::size_t i = 0, j = 0; i + 1 < demand.size() && j + 1 < supply.size();) {
        const Reading& end =
            supply[j + 1].time < demand[i + 1].time - rounding ? supply[j + 1] : demand[i + 1];
        timeline.rows.push_back(
            {start.stamp, (end.time - start.time) / ticks, demand[i].value, supply[j].value});
        start = end;
        if (demand[i + 1].time <= start.time + rounding) ++i;
        if (supply[j + 1].time <= start.time + rounding) ++j;
    }
    return timeline;
}

}  // namespace

Timeline timeline_of(Known demand, Known supply, const Timing& timing, const pw::Runtime& runtime) {
    std::vector<Series*> all;
    for (Known* known : {&demand, &supply}) {
        if (Series* series = std::get_if<Series>(known)) all.push_back(series);
    }
    const auto partner = [&](const Series* series) {
        return all.size() == 1 ? nullptr : all[series == all[0] ? 1 : 0];
    };
    Clock clock = Clock::none;
    std::vector<ClockChange> changes;
    for (Series* series : all) {
        drop_blanks(*series, runtime);
        if (series->clock == Clock::none) continue;
        clock = series->clock;
        if (auto own = order_by_time(*series, timing, runtime); !own.empty()) changes = std::move(own);
    }
    for (Series* series : all) {
        if (series->clock == Clock::none) space_by_step(*series, partner(series), timing);
        share_clock_changes(*series, changes);
    }
    if (all.size() == 2) require_same_cover(*all[0], *all[1], clock, timing);

    std::vector<Reading> ends{all[0]->readings.front(), all[0]->readings.back()};
    const auto readings_of = [&](const Known& known) -> const std::vector<Reading>& {
        if (const Series* series = std::get_if<Series>(&known)) return series->readings;
        ends.front().value = std::get<double>(known);
        return ends;
    };
    Timeline timeline = interleaved(readings_of(demand), readings_of(supply), ticks_per_unit(clock, timing));
    timeline.has_dates = clock == Clock::dates;
    return timeline;
}

Timeline steady_timeline(double demand, double supply, double period, double step) {
    Timeline timeline{{}, period};
    const auto count = static_cast<std::size_t>(std::ceil(period / step * (1 - 1e-12)));
    for (std::size_t index = 0; index < count; ++index) {
        const double start = static_cast<double>(index) * step;
        timeline.rows.push_back({start, index + 1 < count ? step : period - start, demand, supply});
    }
    return timeline;
}

}  // namespace supply_demand
