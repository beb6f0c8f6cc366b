#include "arz/simulation.hpp"
#include "arz/exact.hpp"
#include "arz/supply_tree.hpp"
#include "samples.hpp"

#include <catch2/catch.hpp>

using namespace arz;

TEST_CASE("simulation agrees with a listing of all states, with stuck valves too") {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        pw::Random random(seed, 2);
        Network network = samples::random_network(random, 4 + seed % 4, 5 + seed % 6, 5);
        const bool sticks = seed % 2 == 1;
        for (int count = 0; sticks && count < 3; ++count) {
            network.valves[random.below(network.valves.size())].stuck_probability = 0.4;
        }
        const samples::Listing listing = samples::list_all_states(network);
        const Zones zones = find_zones(network);
        const Answer answer = simulate(network, zones, {.runs = 1500, .horizon = 2, .wants_importance = true},
                                       pw::Runtime(seed));

        // Two and a half times a 95 % half-width is five standard errors.
        for (std::size_t consumer = 0; consumer < network.demands.size(); ++consumer) {
            const Supply& supply = answer.outlets[zones.outlet_of_consumer[consumer]];
            REQUIRE(supply.unavailability ==
                    Approx(listing.unavailability[consumer]).margin(2.5 * supply.error_bound));
            const double frequency = listing.interruptions[consumer];
            REQUIRE(supply.interruptions ==
                    Approx(frequency).margin(0.003 + 7 * std::sqrt(frequency / 3000)));
        }
        for (std::size_t pipe = 0; pipe < network.pipes.size(); ++pipe) {
            REQUIRE(answer.pipes[pipe].value ==
                    Approx(listing.importance[pipe]).margin(2.5 * answer.pipes[pipe].error_bound));
        }
    }
}

TEST_CASE("about 95 in 100 intervals hold the exact answer, however short the runs") {
    Network network = samples::grid(3, 4, part_with_rate(4, 0.03), part_with_rate(1, 0.01));
    samples::add_consumer(network, {11});
    const Zones zones = find_zones(network);
    const Index outlet = zones.outlet_of_consumer[0];
    const double exact = solve_exactly(network, zones, {}, pw::Runtime())->outlets[outlet].unavailability;
    int held = 0;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        const Supply supply =
            simulate(network, zones, {.runs = 300, .horizon = 0.01}, pw::Runtime(seed)).outlets[outlet];
        held += std::abs(supply.unavailability - exact) <= supply.error_bound ? 1 : 0;
    }
    CHECK(held >= 180);
    CHECK(held <= 198);
}

TEST_CASE("convergence is reported at each doubling of the runs and at the end") {
    Network network = samples::grid(1, 2, part_with_availability(0.75), {});
    samples::add_consumer(network, {1});
    const Answer answer = simulate(network, find_zones(network), {.runs = 5000}, pw::Runtime());
    REQUIRE(answer.convergence.size() == 13);
    CHECK(answer.convergence[0].runs == 2);
    CHECK(answer.convergence[11].runs == 4096);
    CHECK(answer.convergence[12].runs == 5000);
    CHECK(answer.convergence[12].error_bound == Approx(1.96 * std::sqrt(0.75 * 0.25 / 5000)).epsilon(0.03));
    CHECK(answer.convergence[12].availability == Approx(0.75).margin(0.025));
}

TEST_CASE("an outage that was never seen is not called impossible") {
    Network network = samples::grid(1, 2, part_with_rate(1e-5, 0.01), {});
    samples::add_consumer(network, {1});
    const Zones zones = find_zones(network);
    const Supply supply =
        simulate(network, zones, {.runs = 100}, pw::Runtime()).outlets[zones.outlet_of_consumer[0]];
    CHECK(supply.unavailability == 0);
    CHECK(supply.error_bound > 1e-7);
}

TEST_CASE("runs that are not stated stop at the limit of work") {
    Network network = samples::grid(20, 20, part_with_rate(1, 0.05), {});
    samples::add_consumer(network, {399});
    const Answer answer = simulate(network, find_zones(network), {.work = 2e6}, pw::Runtime());
    CHECK(answer.convergence.back().runs >= 32);
    CHECK(answer.convergence.back().runs < 1000);
}

TEST_CASE("the supply tree agrees with a fresh flood after any changes") {
    Network network = samples::grid(5, 6, {}, {});
    network.sources = {{0}, {17}, {29}};
    const Zones zones = find_zones(network);
    SupplyTree tree(network, zones);
    std::vector<bool> source_works(3, true), before(zones.count, true);
    pw::Random random(5, 0);
    for (int round = 0; round < 1500; ++round) {
        for (std::uint64_t changes = 1 + random.below(6); changes > 0; --changes)
            tree.set_open(static_cast<Index>(random.below(zones.count)), random.uniform() < 0.8);
        if (const std::uint64_t source = random.below(9); source < 3) {
            source_works[source].flip();
            tree.change_working_sources(zones.of_node[network.sources[source].node],
                                        source_works[source] ? 1 : -1);
        }
        std::vector<bool> reported = before, now(zones.count);
        for (const Index zone : tree.settle()) reported[zone].flip();
        for (std::size_t source = 0; source < 3; ++source) {
            const Index zone = zones.of_node[network.sources[source].node];
            now[zone] = source_works[source] && tree.is_open(zone);
        }
        flood(zones, now, [&](Index zone) { return tree.is_open(zone); });
        REQUIRE((reported == now));
        before = now;
    }
}
