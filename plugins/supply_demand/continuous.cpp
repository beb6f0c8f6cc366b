#include "supply_demand/continuous.hpp"

#include <pipeworth/integrate.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace supply_demand {

double ContinuousGap::operator()(Measure measure, double surplus) const {
    if (demand_) return supply_ ? against_both(measure, surplus) : against_demand(measure, surplus);
    if (measure == Measure::shortfall) return supply_->distribution_integral(-surplus);
    return measure == Measure::chance_short ? supply_->distribution(-surplus) : supply_->survival(-surplus);
}

double ContinuousGap::against_demand(Measure measure, double supply) const {
    if (measure == Measure::shortfall) return demand_->survival_integral(supply);
    return measure == Measure::chance_short ? demand_->survival(supply) : demand_->distribution(supply);
}

/// The supply beyond which lies the chance exp(-|depth|) / 2: in the lower tail for a negative depth.
double ContinuousGap::supply_at(double depth) const {
    if (const auto known = supplies_.find(depth); known != supplies_.end()) return known->second;
    const double tail = std::exp(-std::abs(depth)) / 2;
    const double supply = depth < 0 ? supply_->quantile(tail) : supply_->survival_quantile(tail);
    if (supplies_.size() < 100'000) supplies_.emplace(depth, supply);
    return supply;
}

/// Integrating over the depth needs no density, and gives a far tail as many nodes as the middle.
double ContinuousGap::against_both(Measure measure, double surplus) const {
    runtime_.progress();
    const auto given = [&](double depth) { return against_demand(measure, supply_at(depth) + surplus); };
    const auto weighted = [&](double depth) { return given(depth) * std::exp(-std::abs(depth)) / 2; };
    const std::vector<double> middle{-40, -16, -6, -2, 0, 2, 6, 16, 40};
    pw::Integral total = pw::integrate(weighted, middle, {.absolute = 1e-300});

    // Only one tail can still matter, and only to a result that is small beside the values in that tail.
    const double side = measure == Measure::chance_enough ? 1 : -1;
    const double highest = measure == Measure::shortfall ? given(-40) + supply_at(0) - supply_at(-40) : 1;
    for (double depth = 40; depth < 640 && highest * std::exp(-depth) > 1e-14 * total.value; depth *= 2) {
        const std::vector<double> tail{std::min(side * depth, side * 2 * depth),
                                       std::max(side * depth, side * 2 * depth)};
        const pw::Integral part =
            pw::integrate(weighted, tail, {.absolute = std::max(1e-13 * total.value, 1e-300)});
        total = {total.value + part.value, total.error + part.error};
    }
    if (total.error > 1e-8 * total.value + 1e-280) {
        throw pw::Failure(
            "the laws of supply and demand are too rough to integrate; give one of them as a discrete law");
    }
    return total.value;
}

}  // namespace supply_demand
