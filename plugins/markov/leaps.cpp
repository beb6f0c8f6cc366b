#include "markov/leaps.hpp"

#include "markov/kernels.hpp"

#include <algorithm>
#include <cmath>

namespace markov {
namespace {

constexpr double leap_tolerance = 5e-11;
constexpr std::size_t most_accurate_leaps = 1'000'000;

/// Later times are taken as this many visits of the fastest state, since the scaled flows would overflow.
constexpr double most_visits = 1e75;

struct OutOfWork {};

/// Leaps per time.
double leap_rate(int level) {
    return std::ldexp(1.0, 2 * level);
}

/// The first level whose rate is at least this.
int level_for(double rate) {
    const int level = std::ilogb(rate) / 2 - 1;
    return leap_rate(level + 1) >= rate ? level + 1 : level + 2;
}

}  // namespace

Leaps::Leaps(const Process& process, Plan plan, double fastest_exit)
    : plan_(std::move(plan)), fastest_exit_(fastest_exit), start_(picked(process.start, plan_.order)) {
    for (double& probability : start_) probability *= blurred_scale;
    for (const Measure& measure : process.measures) measures_.push_back(picked(measure, plan_.order));
}

std::optional<Reading> Leaps::at(double time, double work, const pw::Runtime& runtime) {
    if (work < least_work(time)) return std::nullopt;
    const double reached = std::min(time, most_visits / fastest_exit_);
    Search search{runtime, work};
    try {
        Reading result = search_levels(reached, search);
        for (std::size_t at = 0; at < measures_.size(); ++at) {
            result.integrals[at] += (time - reached) * result.values[at];
        }
        return result;
    } catch (const OutOfWork&) {
        return std::nullopt;
    }
}

double Leaps::least_work(double time) const {
    if (fastest_exit_ * time < 1) return HUGE_VAL;
    time = std::min(time, most_visits / fastest_exit_);
    const int levels = first_level(time) - level_for(least_events / time) + 1;
    return levels * (plan_.factor_work + 350 * plan_.solve_work) + 400 * plan_.solve_work;
}

/// An oscillation of frequency w dies at a rate of at least w² / (2 × fastest exit) by Gershgorin's discs,
/// and w π / states by Dmitriev and Dynkin's sector. After 25 such times it is gone.
int Leaps::first_level(double time) const {
    const auto states = static_cast<double>(plan_.order.size());
    const double fastest_lasting = std::min(std::sqrt(50 * fastest_exit_ / time), 8 * states / time);
    return level_for(std::max(least_events / time, 2.5 * fastest_lasting));
}

Reading Leaps::search_levels(double time, Search& search) {
    const int coarsest = level_for(least_events / time);
    std::vector<double> sizes;
    sizes.reserve(measures_.size());
    for (std::size_t at = 0; at < measures_.size(); ++at) {
        sizes.push_back(seen(coarsest, static_cast<std::size_t>(leap_rate(coarsest) * time), at, search) /
                        blurred_scale);
    }
    int level = first_level(time);
    for (int first = level; first >= coarsest; --first) {
        const double early = least_events / leap_rate(first);
        level = std::max(first, level - 1);
        while (!is_smooth(level, early, sizes, search)) ++level;
        while (level > first && is_smooth(level - 1, early, sizes, search)) --level;
    }
    for (level = std::max(coarsest, level - 1);; ++level) {
        if (std::optional<Reading> result = reading(level, time, search)) return std::move(*result);
    }
}

/// Whether every measure is resolved, beside itself or the size that it will have in the end.
bool Leaps::is_smooth(int level, double time, const std::vector<double>& sizes, Search& search) {
    for (std::size_t at = 0; at < measures_.size(); ++at) {
        const auto [value, error] = column_at(level, at, time, search);
        if (error > leap_tolerance * std::max({value, sizes[at], 1e-280})) return false;
    }
    return true;
}

std::optional<Reading> Leaps::reading(int level, double time, Search& search) {
    Reading result;
    for (std::size_t column = 0; column < 2 * measures_.size(); ++column) {
        const auto [value, error] = column_at(level, column, time, search);
        if (error > leap_tolerance * value + 1e-300) return std::nullopt;
        if (column < measures_.size()) {
            result.values.push_back(value);
        } else {
            result.integrals.push_back(value / leap_rate(level));
        }
    }
    return result;
}

Unblurred Leaps::column_at(int level, std::size_t column, double time, Search& search) {
    return unblur([&](std::size_t leaps) { return seen(level, leaps, column, search); },
                  leap_rate(level) * time);
}

/// Leaps are paid for even if an earlier question has made them, so that its order cannot change an answer.
double Leaps::seen(int level, std::size_t leaps, std::size_t column, Search& search) {
    if (std::size_t& paid = search.paid[level]; leaps > paid) {
        search.work_left -=
            (paid == 0 ? plan_.factor_work : 0) + static_cast<double>(leaps - paid) * plan_.solve_work;
        if (search.work_left < 0 || leaps > most_accurate_leaps) throw OutOfWork{};
        paid = leaps;
    }
    Level& known = levels_[level];
    const std::size_t cell = leaps * 2 * measures_.size() + column;
    while (known.history.size() <= cell) leap(level, known, search.runtime);
    return known.history[cell];
}

void Leaps::leap(int number, Level& level, const pw::Runtime& runtime) {
    pulse_.count(plan_.solve_work, runtime);
    if (level.history.empty()) {
        level.probabilities = start_;
        level.history.resize(2 * measures_.size());  // The start itself is never asked for.
    }
    if (!level.resolvent) {
        constexpr std::size_t most_kept_entries = 50'000'000;
        if (plan_.entries * levels_.size() > most_kept_entries) {
            for (auto& other : levels_) other.second.resolvent.reset();
        }
        level.resolvent.emplace(plan_, std::vector(start_.size(), leap_rate(number)), runtime);
    }
    level.resolvent->leap(level.probabilities, leap_rate(number));
    record(level);
}

void Leaps::record(Level& level) const {
    const FlushSubnormals flush;
    const std::size_t count = measures_.size();
    const std::size_t row = level.history.size();
    level.history.resize(row + 2 * count);
    for (std::size_t at = 0; at < count; ++at) {
        level.history[row + at] = dot(level.probabilities, measures_[at]);
        level.history[row + count + at] = level.history[row - count + at] + level.history[row + at];
    }
}

}  // namespace markov
