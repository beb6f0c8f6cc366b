// The error bounds of the exact method are true bounds.
#include "arz/ascent.hpp"
#include "arz/exact.hpp"
#include "samples.hpp"

#include <catch2/catch.hpp>

using namespace arz;

namespace {

/// Densely meshed, so that joins are large enough to skip pairs, and valves often join two zones of one
/// boundary. Most parts fail, and the valves as often as the pipes.
Network dense_network(pw::Random& random) {
    const auto nodes = static_cast<Index>(6 + random.below(4));
    const auto pipes = static_cast<Index>(8 + random.below(8));
    Network network = samples::random_network(random, nodes, pipes, 0);
    for (Index count = 0; count < nodes; ++count)
        network.valves.push_back({Valve::between_nodes, count, static_cast<Index>(random.below(nodes))});
    const double odds = std::pow(10, -4 * random.uniform());
    const auto draw = [&](Part& part) {
        if (random.uniform() < 0.85) part = part_with_rate(1, odds * random.uniform());
    };
    for (Pipe& pipe : network.pipes) draw(pipe.part);
    for (Valve& valve : network.valves) draw(valve.part);
    for (Source& source : network.sources) draw(source.part);
    return network;
}

/// Returns how many of the figures are inexact.
int check_importances(const std::vector<Importance>& loose, const std::vector<Importance>& exact) {
    REQUIRE(loose.size() == exact.size());
    int inexact = 0;
    for (std::size_t part = 0; part < loose.size(); ++part) {
        REQUIRE(std::abs(loose[part].value - exact[part].value) <= loose[part].error_bound + 1e-13);
        inexact += loose[part].error_bound > 0 && loose[part].error_bound < 1 ? 1 : 0;
    }
    return inexact;
}

}  // namespace

// An unavailability is off by only a part of what was skipped, so this is the sharper test.
TEST_CASE("the chance that the way up loses is at most what it says that it skipped") {
    double tightest = 0;
    for (std::uint64_t seed = 0; seed < 500; ++seed) {
        CAPTURE(seed);
        pw::Random random(seed, 5);
        const Network network = dense_network(random);
        const Zones zones = find_zones(network);
        const std::vector<ZoneChances> chances = zone_chances(network, zones);
        const pw::Runtime runtime;
        const Plan plan = decompose(zones, 4, runtime).value().plan;
        const Problem problem{network, zones, chances, plan};
        const Limits limits{.tolerance = std::pow(10, -1 - 7 * random.uniform()), .work = 1e9};
        RecipeBook book;
        Tape tape;
        Ascent ascent(problem, limits, 1, {}, book, runtime);
        const Foothold& at = ascent.foothold();
        bool keeps_limits = true;
        while (keeps_limits && at.step < plan.steps.size()) keeps_limits = ascent.advance(tape);
        REQUIRE(keeps_limits);

        const double lost = 1 - at.stack.back().weights.at(0).chance.value;
        REQUIRE(lost <= at.skipped + 1e-14);
        REQUIRE(at.skipped <= limits.tolerance);
        if (lost > 1e-12) tightest = std::max(tightest, lost / at.skipped);
    }
    CHECK(tightest > 0.9);
}

TEST_CASE("the error bounds hold on dense networks, also where the work runs out") {
    int inexact_supplies = 0, inexact_importances = 0;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        CAPTURE(seed);
        pw::Random random(seed, 6);
        const Network network = dense_network(random);
        const Zones zones = find_zones(network);
        const pw::Runtime runtime;
        const Answer exact =
            solve_exactly(network, zones, {.tolerance = 0, .wants_importance = true}, runtime).value();
        const bool runs_out = seed % 3 == 0;
        const ExactSettings settings{.tolerance = runs_out ? 1e-15 : std::pow(10, -2 - 8 * random.uniform()),
                                     .wants_importance = true,
                                     .refines = false,
                                     .settle_for = runs_out ? 1e9 : 0,
                                     .work = runs_out ? 1e3 : 1e8};
        const Answer loose = solve_exactly(network, zones, settings, runtime).value();
        for (Index outlet = 0; outlet < zones.outlet_count(); ++outlet) {
            const Supply &supply = loose.outlets[outlet], &truth = exact.outlets[outlet];
            REQUIRE(std::abs(supply.unavailability - truth.unavailability) <= supply.error_bound + 1e-14);
            REQUIRE((runs_out || supply.error_bound <= settings.tolerance));
            inexact_supplies += supply.error_bound > 0 ? 1 : 0;
        }
        if (runs_out && loose.pipes.empty()) continue;  // The importances were out of reach.
        inexact_importances += check_importances(loose.pipes, exact.pipes);
        inexact_importances += check_importances(loose.valves, exact.valves);
    }
    CHECK(inexact_supplies > 50);
    CHECK(inexact_importances > 50);
}
