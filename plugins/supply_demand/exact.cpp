#include "supply_demand/exact.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace supply_demand {
namespace {

bool is_discrete(const std::optional<pw::Law>& law) {
    return law && law->is_discrete();
}

std::optional<pw::Law> if_continuous(const std::optional<pw::Law>& law) {
    return is_discrete(law) ? std::nullopt : law;
}

std::vector<Levels> parts_of(const System& system, bool with_events) {
    std::vector<Levels> parts = levels_of_each(system.machines);
    if (!with_events || !system.has_dynamics()) drop_flux(parts);
    if (is_discrete(system.supply_law)) parts.push_back(levels_of(*system.supply_law));
    return parts;
}

Capacity capacity_of(const System& system, const pw::Runtime& runtime, const ExactOptions& options) {
    Capacity capacity = sum_of(parts_of(system, options.with_events), runtime, options.level_limit);
    if (!capacity.is_exact()) {
        runtime.warn(
            fmt::format("the supply has more than {} distinct levels, so they are rounded by up to "
                        "{:.2g}; error_bound says how far off the availability can be",
                        options.level_limit, std::max(capacity.slack_below, capacity.slack_above)));
    }
    return capacity;
}

}  // namespace

std::size_t level_limit(const System& system) {
    constexpr std::size_t evaluations = 100'000'000;
    constexpr std::size_t nodes_of_an_integral = 500;
    const bool demand = if_continuous(system.demand_law).has_value();
    const bool supply = if_continuous(system.supply_law).has_value();
    if (!demand && !supply) return most_levels;
    const std::size_t values = is_discrete(system.demand_law) ? system.demand_law->values().size() : 1;
    const std::size_t per_level =
        demand && supply ? nodes_of_an_integral : values * system.timeline.rows.size();
    return std::clamp<std::size_t>(evaluations / per_level, 4096, most_levels);
}

std::optional<Adequacy> overall_from_likely_levels(const System& system, bool with_events,
                                                   const pw::Runtime& runtime) {
    // Even 1e10 levels that were dropped so add up to under 1e-23 of either chance.
    constexpr double negligible = 1e-45;
    constexpr double least_chance = 1e-12;
    if (system.has_law()) return std::nullopt;
    std::optional<Levels> levels = likely_sum_of(parts_of(system, with_events), negligible, runtime);
    if (!levels) return std::nullopt;
    Adequacy adequacy = ExactAdequacy(system, runtime, with_events, {std::move(*levels)}).adequacy(false);
    if (std::min(adequacy.availability, adequacy.overall.unavailability) < least_chance) return std::nullopt;
    return adequacy;
}

ExactAdequacy::ExactAdequacy(const System& system, const pw::Runtime& runtime, const ExactOptions& options)
    : ExactAdequacy(system, runtime, options.with_events, capacity_of(system, runtime, options)) {}

ExactAdequacy::ExactAdequacy(const System& system, const pw::Runtime& runtime, bool with_events,
                             Capacity capacity)
    : system_(system),
      runtime_(runtime),
      with_events_(with_events && system.has_dynamics()),
      slack_below_(capacity.slack_below),
      slack_above_(capacity.slack_above),
      table_(std::move(capacity.levels)),
      demands_(is_discrete(system.demand_law) ? levels_of(*system.demand_law) : Levels{{0, 1}}) {
    const auto demand = if_continuous(system.demand_law);
    const auto supply = if_continuous(system.supply_law);
    if (demand || supply) gap_.emplace(demand, supply, runtime);
}

double ExactAdequacy::against(Measure measure, double demand, double firm) const {
    if (!gap_) {
        const std::size_t rank = table_.rank_of(enough_for(demand) - firm);
        if (measure == Measure::shortfall) return table_.shortfall(rank, demand - firm);
        return measure == Measure::chance_short ? table_.chance_below(rank) : table_.chance_from(rank);
    }
    if (table_.levels().size() > 1000) runtime_.progress();
    const auto at = [&](double capacity) { return (*gap_)(measure, capacity + firm - demand); };
    if (measure != Measure::chance_enough) return table_.mean_of_falling(at);
    double sum = 0;
    for (const Level& level : table_.levels()) sum += level.probability * at(level.capacity);
    return sum;
}

std::vector<double> ExactAdequacy::by_row(Measure measure, double reserve) const {
    const auto& rows = system_.timeline.rows;
    const std::size_t work_per_row = demands_.size() * (gap_ ? table_.levels().size() : 1);
    const std::size_t batch = std::max<std::size_t>(1, 16'384 / work_per_row);
    std::vector<double> results(rows.size());
    runtime_.parallel_for((rows.size() + batch - 1) / batch, [&](std::size_t index) {
        runtime_.progress();
        for (std::size_t row = index * batch; row < std::min(rows.size(), (index + 1) * batch); ++row) {
            for (const Level& demand : demands_) {
                results[row] += demand.probability * against(measure, rows[row].demand + demand.capacity,
                                                             rows[row].supply + reserve);
            }
            if (measure != Measure::shortfall) results[row] = std::min(results[row], 1.0);
        }
    });
    return results;
}

double ExactAdequacy::mean(const std::vector<double>& rows) const {
    long double time = 0;
    long double sum = 0;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const long double duration = system_.timeline.rows[row].duration;
        time += duration;
        sum += duration * rows[row];
    }
    return static_cast<double>(sum / time);
}

/// The true capacity lies between the rounded one shifted down and shifted up, and the measures are monotone.
double ExactAdequacy::error_of(Measure measure, double value) const {
    if (slack_below_ == 0 && slack_above_ == 0) return 0;
    return std::max(mean(by_row(measure, -slack_below_)) - value,
                    value - mean(by_row(measure, slack_above_)));
}

double ExactAdequacy::events() const {
    const auto rank_in = [&](const Row& row) { return table_.rank_of(enough_for(row.demand) - row.supply); };
    long double events = 0;
    std::size_t before = rank_in(system_.timeline.rows.back());
    for (const Row& row : system_.timeline.rows) {
        const std::size_t rank = rank_in(row);
        events += row.duration * table_.crossing_rate(rank);
        if (rank > before) {
            events += table_.chance_below(before) < 0.5
                          ? table_.chance_below(rank) - table_.chance_below(before)
                          : table_.chance_from(before) - table_.chance_from(rank);
        }
        before = rank;
    }
    return static_cast<double>(events);
}

Adequacy ExactAdequacy::adequacy(bool with_rows) const {
    const std::vector<double> chances = by_row(Measure::chance_short, 0);
    const std::vector<double> shortfalls = by_row(Measure::shortfall, 0);
    Adequacy result{.overall = {mean(chances), mean(shortfalls)}};
    double& unavailability = result.overall.unavailability;
    result.availability =
        unavailability <= 0.5 ? 1 - unavailability : mean(by_row(Measure::chance_enough, 0));
    if (unavailability > 0.5) unavailability = 1 - result.availability;
    if (with_events_) result.events = events();
    result.error_bound = error_of(Measure::chance_short, unavailability);
    result.shortfall_error = error_of(Measure::shortfall, result.overall.mean_shortfall);
    if (!with_rows) return result;
    result.rows.reserve(chances.size());
    for (std::size_t row = 0; row < chances.size(); ++row)
        result.rows.push_back({chances[row], shortfalls[row]});
    return result;
}

}  // namespace supply_demand
