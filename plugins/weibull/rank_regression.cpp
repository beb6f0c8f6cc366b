#include "weibull/rank_regression.hpp"

#include "weibull/ranks.hpp"

namespace weibull {
namespace {

struct RankedUnit {
    double log_time = 0;
    double log_hazard = 0;
    double mean_step = 0;    ///< The mean rise of the cumulative hazard since the failure before,
    double mean_hazard = 0;  ///< and the sum of those so far.
};

std::vector<RankedUnit> ranked_units(const Ranking& ranking) {
    std::vector<RankedUnit> units;
    double mean_hazard = 0;
    for (const Tie& tie : ranking.ties) {
        const double log_time = std::log(tie.time / ranking.ties.front().time);
        for (std::size_t before = 0; before < static_cast<std::size_t>(tie.count); ++before) {
            const double step = 1 / (tie.at_risk - static_cast<double>(before));
            mean_hazard += step;
            const double hazard = ranking.hazard(tie, static_cast<double>(before + 1));
            units.push_back({log_time, std::log(hazard), step, mean_hazard});
        }
    }
    return units;
}

/// The standard deviation of the sum of weight(unit) ln(true cumulative hazard at the unit's failure).
template <class Weight>
double deviation_of_sum(const std::vector<RankedUnit>& units, const Weight& weight) {
    double variance = 0, later = 0;
    for (std::size_t i = units.size(); i-- > 0;) {
        later += weight(units[i]) / units[i].mean_hazard;
        variance += std::pow(later * units[i].mean_step, 2);
    }
    return std::sqrt(variance);
}

}  // namespace

Estimate fit_by_ranks(std::span<const Life> lives, std::optional<double> shape) {
    const Ranking ranking = rank_failures(lives, {}, Ages::exact);
    if (ranking.ties.size() < (shape ? 1U : 2U)) {
        throw pw::Failure(
            "rank regression needs failures at two different ages, or at one with `shape` fixed; add "
            "records");
    }
    const std::vector<RankedUnit> units = ranked_units(ranking);
    const auto count = static_cast<double>(units.size());
    double mean_time = 0, mean_hazard = 0, squares = 0, products = 0;
    for (const RankedUnit& unit : units) {
        mean_time += unit.log_time / count;
        mean_hazard += unit.log_hazard / count;
    }
    for (const RankedUnit& unit : units) {
        squares += std::pow(unit.log_hazard - mean_hazard, 2);
        products += (unit.log_hazard - mean_hazard) * (unit.log_time - mean_time);
    }
    const double slope = shape ? 1 / *shape : products / squares;
    const double scale = ranking.ties.front().time * std::exp(mean_time - slope * mean_hazard);
    if (!std::isnormal(scale))
        throw pw::Failure("the line's scale is beyond the range of numbers; add records");

    const auto in_slope = [&](const RankedUnit& unit) {
        return shape ? 0 : (unit.log_hazard - mean_hazard) / squares;
    };
    const auto in_scale = [&](const RankedUnit& unit) { return 1 / count - mean_hazard * in_slope(unit); };
    return {{shape.value_or(1 / slope), scale},
            deviation_of_sum(units, in_slope),
            slope * deviation_of_sum(units, in_scale)};
}

}  // namespace weibull
