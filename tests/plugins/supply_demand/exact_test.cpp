#include <numbers>

#include "supply_demand/reserve.hpp"
#include "systems.hpp"

using namespace systems;

namespace {

/// Lists every state of single machines, and every failure out of it.
Adequacy by_listing(const System& system) {
    std::vector<Machines> fleet;
    for (const Machines& group : system.machines) fleet.insert(fleet.end(), group.count, group);
    Adequacy result{.overall = {}, .events = 0};
    for (unsigned working = 0; working < 1U << fleet.size(); ++working) {
        double chance = 1;
        double capacity = 0;
        for (std::size_t index = 0; index < fleet.size(); ++index) {
            chance *= (working >> index & 1) != 0 ? fleet[index].availability : fleet[index].unavailability;
            capacity += (working >> index & 1) != 0 ? fleet[index].capacity : 0;
        }
        double before = system.timeline.rows.back().demand;
        for (const Row& row : system.timeline.rows) {
            const double share = chance * row.duration / system.timeline.span;
            if (capacity < row.demand) {
                result.overall.unavailability += share;
                result.overall.mean_shortfall += share * (row.demand - capacity);
                if (capacity >= before) *result.events += chance;
            }
            for (std::size_t index = 0; index < fleet.size() && capacity >= row.demand; ++index) {
                if ((working >> index & 1) == 0 || capacity - fleet[index].capacity >= row.demand) continue;
                *result.events += chance * row.duration * fleet[index].failure_rate;
            }
            before = row.demand;
        }
    }
    return result;
}

/// `unit` is what the capacities are multiples of, or 0 for no such thing.
System random_system(pw::Random& random, double unit) {
    System system;
    double total = 0;
    for (int group = 0; group < 5; ++group) {
        const double drawn = 1 + 9 * random.uniform();
        const double capacity = unit > 0 ? std::ceil(drawn / unit) * unit : drawn;
        system.machines.push_back(repairable(1 + random.below(2), capacity, 1000 * random.uniform(),
                                             std::pow(10.0, 3 - 6 * random.uniform())));
        total += system.machines.back().most();
    }
    const double peak = 1.1 * total * random.uniform();
    system.timeline = demands({peak * random.uniform(), peak, peak * random.uniform(), peak / 2}, 7);
    return system;
}

pw::Law normal(double mean, double sd) {
    return support::law("normal", {{"mean", mean}, {"sd", sd}});
}

pw::Law uniform(double min, double max) {
    return support::law("uniform", {{"min", min}, {"max", max}});
}

/// For a surplus that is normal.
Risk normal_risk(double surplus, double sd) {
    const double z = surplus / sd;
    const double chance = std::erfc(z / std::numbers::sqrt2) / 2;
    return {chance, sd * (std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi) - z * chance)};
}

double reserve_of(const System& system, double target) {
    return exact_reserve(system, ExactAdequacy(system, no_host, {}), target, no_host);
}

}  // namespace

TEST_CASE("a small fleet agrees with a list of all its states") {
    const double unit = GENERATE(1.0, 0.01, 1.0 / 3, 0.0);
    pw::Random random(1, 0);
    for (int trial = 0; trial < 25; ++trial) {
        const System system = random_system(random, unit);
        const Adequacy listed = by_listing(system);
        const Adequacy exact = exactly(system);
        INFO("unit " << unit << ", trial " << trial);
        CHECK_THAT(exact.overall.unavailability, close_to(listed.overall.unavailability, 1e-12));
        CHECK_THAT(exact.overall.mean_shortfall, close_to(listed.overall.mean_shortfall, 1e-11));
        CHECK_THAT(*exact.events, close_to(*listed.events, 1e-9));
        CHECK(exact.error_bound == 0);
    }
}

TEST_CASE("past the limit of levels the truth lies within the bound") {
    pw::Random random(2, 0);
    int bounded = 0;
    for (int trial = 0; trial < 40; ++trial) {
        const System system = random_system(random, 0);
        const Risk truth = by_listing(system).overall;
        const Adequacy rounded = exactly(system, 30);
        CHECK(std::abs(rounded.overall.unavailability - truth.unavailability) <= rounded.error_bound + 1e-15);
        CHECK(std::abs(rounded.overall.mean_shortfall - truth.mean_shortfall) <=
              rounded.shortfall_error + 1e-14);
        bounded += rounded.error_bound > 0 ? 1 : 0;
    }
    CHECK(bounded > 30);
}

TEST_CASE("a large fleet keeps its moments and its rarest levels") {
    const std::vector<Machines> fleet{repairable(60, 2.5, 99, 1), repairable(40, 7.5, 9, 1)};
    const Levels levels = sum_of(levels_of_each(fleet), no_host).levels;
    CHECK_THAT(levels.front().probability, close_to(1e-160, 1e-12));
    CHECK(levels.back().capacity == 450);

    const Levels many = sum_of({levels_of(repairable(1'000'000, 3, 9, 1))}, no_host).levels;
    double mean = 0;
    for (const Level& level : many) mean += level.capacity * level.probability;
    CHECK_THAT(mean, close_to(2.7e6, 1e-12));
}

TEST_CASE("a sum on a lattice agrees with adding one machine at a time") {
    pw::Random random(3, 0);
    for (int trial = 0; trial < 10; ++trial) {
        std::vector<Machines> fleet;
        std::vector<double> chances{1};
        for (int group = 0; group < 4; ++group) {
            const std::size_t capacity = 1 + random.below(70);
            const Machines& added = fleet.emplace_back(
                repairable(8 + random.below(5), static_cast<double>(capacity), 50 * random.uniform(), 1));
            for (std::size_t machine = 0; machine < added.count; ++machine) {
                std::vector<double> next(chances.size() + capacity);
                for (std::size_t level = 0; level < chances.size(); ++level) {
                    next[level] += chances[level] * added.unavailability;
                    next[level + capacity] += chances[level] * added.availability;
                }
                chances = std::move(next);
            }
        }
        const Levels levels = sum_of(levels_of_each(fleet), no_host).levels;
        CHECK(std::ssize(levels) == std::ssize(chances) - std::count(chances.begin(), chances.end(), 0.0));
        double worst = 0;
        for (const Level& level : levels) {
            worst =
                std::max(worst, std::abs(level.probability / chances.at(std::lround(level.capacity)) - 1));
        }
        CHECK(worst < 1e-12);
    }
}

TEST_CASE("leaving out a large fleet's unlikely levels changes no overall figure") {
    System system{.timeline = {},
                  .machines = {repairable(90, 2, 99, 1), repairable(70, 7, 30, 1), repairable(20, 15, 9, 1)}};
    for (const double peak : {960.0, 900.0, 750.0}) {
        system.timeline = demands({peak, 300, peak - 20.5}, 2);
        const std::optional<Adequacy> likely = overall_from_likely_levels(system, true, no_host);
        const Adequacy all = exactly(system);
        REQUIRE(likely);
        CHECK_THAT(likely->overall.unavailability, close_to(all.overall.unavailability, 1e-14));
        CHECK_THAT(likely->overall.mean_shortfall, close_to(all.overall.mean_shortfall, 1e-13));
        CHECK_THAT(*likely->events, close_to(*all.events, 1e-13));
    }
    system.timeline = demands({300}, 1);
    CHECK_FALSE(overall_from_likely_levels(system, true, no_host));
    CHECK(exactly(system).overall.unavailability > 0);
}

TEST_CASE("a capacity's rank is found however unevenly the levels lie") {
    const CapacityTable table({{0, 0.2}, {1e-9, 0.2}, {2e-9, 0.2}, {5, 0.2}, {1e9, 0.2}});
    for (std::size_t rank = 0; rank < 5; ++rank) {
        CHECK(table.rank_of(table.levels()[rank].capacity) == rank);
        CHECK(table.rank_of(std::nextafter(table.levels()[rank].capacity, infinity)) == rank + 1);
    }
    CHECK(table.rank_of(-infinity) == 0);
    CHECK(table.rank_of(6e8) == 4);
}

TEST_CASE("decimal capacities add up as they are written") {
    const Levels levels = sum_of({{{0.1, 0.5}, {0.3, 0.5}}, {{0.5, 0.5}, {0.7, 0.5}}}, no_host).levels;
    REQUIRE(levels.size() == 3);
    CHECK(levels[1].capacity == 0.8);
    CHECK(levels[1].probability == 0.5);
}

TEST_CASE("parts in series deliver the least") {
    const Levels least = lesser_of({{0, 0.25}, {5, 0.25}, {9, 0.5}}, {{5, 0.5}, {7, 0.5}});
    REQUIRE(least.size() == 3);
    CHECK((least[0].probability == 0.25 && least[1].probability == 0.5 && least[2].probability == 0.25));
    CHECK(least[2].capacity == 7);
    CHECK_THAT(weakest_of(repairable(3, 4, 1e20, 1)).front().probability, close_to(3e-20, 1e-14));
}

TEST_CASE("every pairing with normal laws agrees with the normal law of the surplus") {
    const bool random_demand = GENERATE(false, true);
    const bool random_supply = GENERATE(false, true);
    const double margin = GENERATE(-30.0, 10.0, 90.0);
    if (!random_demand && !random_supply) return;
    System system{.timeline = random_demand && random_supply ? demands({0}, 1) : demands({0, 6}, 1),
                  .machines = {repairable(1, 8, 9, 1)}};
    if (random_demand) system.demand_law = normal(100, 3);
    if (random_supply) system.supply_law = normal(100 + margin, 4);
    for (Row& row : system.timeline.rows) {
        row.demand += random_demand ? 0 : 100;
        row.supply += random_supply ? 0 : 100 + margin;
    }
    const double sd = std::hypot(random_demand ? 3 : 0, random_supply ? 4 : 0);
    Risk expected;
    double availability = 0;
    for (const Row& row : system.timeline.rows) {
        for (const auto& [capacity, chance] : {std::pair(0.0, 0.1), std::pair(8.0, 0.9)}) {
            const double surplus = margin + capacity - (row.stamp > 0 ? 6 : 0);
            const double share = chance / system.timeline.span;
            expected.unavailability += share * normal_risk(surplus, sd).unavailability;
            expected.mean_shortfall += share * normal_risk(surplus, sd).mean_shortfall;
            availability += share * normal_risk(-surplus, sd).unavailability;
        }
    }
    const Adequacy exact = exactly(system);
    CHECK_THAT(exact.overall.unavailability, close_to(expected.unavailability, 1e-11));
    CHECK_THAT(exact.overall.mean_shortfall, close_to(expected.mean_shortfall, 1e-9));
    CHECK_THAT(exact.availability, close_to(availability, 1e-11));
    CHECK_FALSE(exact.events);
}

TEST_CASE("uniform laws that barely overlap") {
    const double overlap = GENERATE(20.0, 0.25, 0x1p-10);
    const Risk risk = exactly({demands({0}, 1), uniform(0, 100 + overlap), uniform(100, 200)}).overall;
    const double density = 1 / (100 * (100 + overlap));
    CHECK_THAT(risk.unavailability, close_to(density * overlap * overlap / 2, 1e-9));
    CHECK_THAT(risk.mean_shortfall, close_to(density * overlap * overlap * overlap / 6, 1e-9));
    CHECK(exactly({demands({0}, 1), uniform(0, 99), uniform(100, 200)}).availability == 1);
}

TEST_CASE("a discrete law against a discrete and a continuous one") {
    const pw::Law steps = support::discrete({2, 6}, {0.25, 0.75});
    CHECK(exactly({demands({0}, 1), steps, steps}).overall.unavailability == 0.1875);
    CHECK(exactly({demands({0}, 1), steps, steps}).overall.mean_shortfall == 0.75);
    CHECK(exactly({demands({0}, 1), steps, uniform(0, 8)}).overall.unavailability == 0.625);
    CHECK(exactly({demands({0}, 1), uniform(0, 8), steps}).overall.unavailability == 0.375);
}

TEST_CASE("the reserve is the least that reaches the target") {
    const System fleet{.timeline = demands({15.3, 8}, 1), .machines = {repairable(2, 10, 9, 1)}};
    CHECK(reserve_of(fleet, 0) == 0);
    CHECK(reserve_of(fleet, 0.9) == 0);
    CHECK(reserve_of(fleet, 0.99) == 5.3);
    CHECK(reserve_of(fleet, 0.995) == 8);
    CHECK(reserve_of(fleet, 1) == 15.3);

    const System smooth{demands({0}, 1), normal(100, 3), normal(90, 4)};
    CHECK_THAT(reserve_of(smooth, 0.975), close_to(10 + 5 * 1.959963984540054, 1e-10));
    CHECK(reserve_of(smooth, 1) == infinity);
    CHECK(reserve_of({demands({0}, 1), uniform(0, 12), uniform(5, 20)}, 1) == 7);
}
