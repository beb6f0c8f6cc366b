#include "strategy_cost/replacement.hpp"

#include <pipeworth/integrate.hpp>

namespace strategy_cost {
namespace {

/// The integral of exp(-rate t) x chance(t) between two positive ages, to be added to `so_far`. It is taken
/// over the logarithm of the age, which smooths a power law at 0 and shortens a heavy tail.
double discounted_part(double so_far, const Function& chance, double rate, double from, double to) {
    const auto integrand = [&](double log_ratio) {
        const double age = to * std::exp(log_ratio);
        return age * std::exp(-rate * age) * chance(age);
    };
    std::vector<double> edges{std::log(from / to)};
    while (edges.back() < -4) edges.push_back(edges.back() / 2);
    edges.push_back(0);
    // Rounding the last age alone moves the result by some 1e-16 of the integrand there.
    const double negligible = 1e-13 * so_far + 1e-15 * integrand(0) + 1e-300;
    const pw::Integral part = pw::integrate(integrand, edges, {.absolute = negligible});
    if (part.error > 1e-8 * (so_far + part.value) + negligible) {
        throw pw::Failure(
            "the lifetime law is too rough to discount; give it as a discrete or a smoother law");
    }
    return part.value;
}

}  // namespace

AgeReplacement::AgeReplacement(const Lifetime& lifetime, const ReplacementCosts& costs,
                               const pw::Runtime& runtime)
    : lifetime_(lifetime), costs_(costs), runtime_(runtime) {}

Replacement AgeReplacement::optimum() {
    if (costs_.failure <= costs_.preventive) return at(infinity);
    return Search(*this, 0, infinity, runtime_).best();
}

AgeReplacement::Discounted AgeReplacement::discounted_discrete(double age) const {
    const pw::Law& law = lifetime_.law();
    const double rate = costs_.discount_rate;
    const auto worth = [&](double time) { return -std::expm1(-rate * time) / rate; };
    Discounted sums;
    for (std::size_t index = 0; index < law.values().size(); ++index) {
        const double life = std::clamp(law.values()[index], 0.0, age);
        sums.uptime += law.probabilities()[index] * worth(life);
        sums.downtime += law.probabilities()[index] * std::exp(-rate * life) * worth(age - life);
    }
    return sums;
}

AgeReplacement::Discounted AgeReplacement::discounted(double age) {
    const pw::Law& law = lifetime_.law();
    const double rate = costs_.discount_rate;
    age = std::min(age, 700 / rate);  // The discount factor underflows soon after.
    if (law.is_discrete()) return discounted_discrete(age);

    // So early, the discount changes nothing that a double can hold.
    const double early = std::min(age, 1e-8 * std::min(1 / rate, lifetime_.typical_age()));
    if (!known_.contains(early)) {
        const double factor = std::exp(-rate * early / 2);
        known_[early] = {factor * lifetime_.uptime(early), factor * lifetime_.downtime(early)};
    }
    const auto& [from, before] = *std::prev(known_.upper_bound(age));
    if (from == age) return before;
    runtime_.progress();
    const Function survival = [&](double time) { return law.survival(time); };
    const Function distribution = [&](double time) { return law.distribution(time); };
    // The two parts add up to this, so one that is surely large needs no integral of its own.
    const double both = -std::exp(-rate * from) * std::expm1(-rate * (age - from)) / rate;
    Discounted part;
    if (law.distribution(age) < 0.9) {
        part.downtime = discounted_part(before.downtime, distribution, rate, from, age);
        part.uptime = both - part.downtime;
    } else {
        part.uptime = discounted_part(before.uptime, survival, rate, from, age);
        part.downtime = law.distribution(from) > 0.1
                            ? both - part.uptime
                            : discounted_part(before.downtime, distribution, rate, from, age);
    }
    return known_[age] = {before.uptime + part.uptime, before.downtime + part.downtime};
}

Replacement AgeReplacement::at_zero() const {
    Replacement limit;
    limit.failed = lifetime_.law().distribution(0);
    limit.survived = lifetime_.law().survival(0);
    const bool free = costs_.preventive == 0 && limit.failed == 0;
    limit.cost_rate = free ? costs_.failure * lifetime_.law().density(0) : infinity;
    return limit;
}

Replacement AgeReplacement::at(double age) {
    if (age == 0) return at_zero();
    const pw::Law& law = lifetime_.law();
    const double rate = costs_.discount_rate;
    const double survival = law.survival(age);
    Replacement result;
    result.interval = age;
    result.survived = survival;
    result.failed = result.distribution = law.distribution(age);
    if (rate > 0) {
        const Discounted integrals = discounted(age);
        result.survived *= std::exp(-rate * age);
        result.failed = std::exp(-rate * age) * result.failed + rate * integrals.downtime;
        result.uptime = integrals.uptime;
    } else {
        result.uptime = lifetime_.uptime(age);
    }
    result.cost_rate = (costs_.preventive * result.survived + costs_.failure * result.failed) / result.uptime;
    if (std::isfinite(age)) {
        result.density = law.density(age);
        const double hazard = survival > 0 ? result.density / survival : infinity;
        const double saved = rate * costs_.preventive + result.cost_rate;
        // Kept within [-1, 1], so that the root can be found beside an infinite hazard.
        const double risked = (costs_.failure - costs_.preventive) * hazard;
        result.slope = std::isfinite(risked) && saved > 0 ? (risked - saved) / (risked + saved) : 1;
    }
    return result;
}

/// G and M only grow with the age. The cost can also be written [Cp + (Cf - Cp) G] / M - r Cp, where the
/// subtraction needs a margin for rounding.
double AgeReplacement::floor(const Replacement& a, const Replacement& b) const {
    const auto [preventive, failure, rate] = costs_;
    return std::max(
        (preventive * b.survived + failure * a.failed) / b.uptime,
        (preventive + (failure - preventive) * a.failed) / b.uptime - rate * preventive * (1 + 1e-11));
}

std::optional<double> AgeReplacement::split(const Replacement& a, const Replacement& b) const {
    if (lifetime_.law().is_discrete()) return lifetime_.jump_between(a.interval, b.interval);
    return split_renewals(a, b, floor(a, b));
}

Refinement AgeReplacement::refinement() const {
    return lifetime_.law().is_discrete() ? Refinement::none : Refinement::by_slope;
}

}  // namespace strategy_cost
