#include "arz/assess.hpp"
#include "arz/cuts.hpp"
#include "arz/limbs.hpp"
#include "samples.hpp"

#include <catch2/catch.hpp>

using namespace arz;

namespace {

struct Solved {
    Zones zones;
    Answer answer;

    const Supply& consumer(std::size_t number) const {
        return answer.outlets[zones.outlet_of_consumer[number]];
    }
    const Importance& part(std::size_t number) const {
        return number < answer.pipes.size() ? answer.pipes[number]
                                            : answer.valves[number - answer.pipes.size()];
    }
};

Solved solve(const Network& network, const ExactSettings& settings) {
    Zones zones = find_zones(network);
    Answer answer = solve_exactly(network, zones, settings, pw::Runtime()).value();
    return {std::move(zones), std::move(answer)};
}

Approx closely(double value, double margin = 0) {
    return Approx(value).epsilon(1e-11).margin(margin);
}

Network grid_of_consumers(Index rows, Index columns, const Part& pipe, const Part& valve) {
    Network network = samples::grid(rows, columns, pipe, valve);
    for (Index node = 0; node < network.node_count; ++node)
        samples::add_consumer(network, {node}, 1 + node % 3);
    return network;
}

}  // namespace

TEST_CASE("random networks agree with a listing of all their states") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        pw::Random random(seed, 0);
        const Network network = samples::random_network(random, 2 + seed % 7, 1 + seed % 15, 6);
        const samples::Listing listing = samples::list_all_states(network);
        // Without refining, even the smallest network goes through the tables.
        const Solved solved =
            solve(network, {.tolerance = 0, .wants_importance = true, .refines = seed % 3 == 0});
        for (std::size_t consumer = 0; consumer < network.demands.size(); ++consumer) {
            const Supply& supply = solved.consumer(consumer);
            REQUIRE(supply.unavailability == closely(listing.unavailability[consumer]));
            REQUIRE(supply.availability == closely(1 - listing.unavailability[consumer], 1e-15));
            REQUIRE(supply.interruptions ==
                    closely(listing.interruptions[consumer], 1e-14 * supply.unavailability));
            REQUIRE(supply.error_bound == 0);
        }
        for (std::size_t part = 0; part < listing.importance.size(); ++part) {
            CAPTURE(part);
            REQUIRE(solved.part(part).value == closely(listing.importance[part], 1e-14));
        }
    }
}

TEST_CASE("the error bounds hold at loose tolerances") {
    Network network =
        grid_of_consumers(4, 5, part_with_rate(1, 0.01), part_with_rate(1, GENERATE(0.0, 0.002)));
    samples::add_consumer(network, {4, 15}, 20);
    samples::add_consumer(network, {7, 12, 19}, 5);
    const Solved exact = solve(network, {.tolerance = 0, .wants_importance = true});
    for (const double tolerance : {1e-2, 1e-5, 1e-9}) {
        CAPTURE(tolerance);
        const Solved loose =
            solve(network, {.tolerance = tolerance, .wants_importance = true, .refines = false});
        REQUIRE(loose.consumer(19).error_bound > 0);
        for (std::size_t consumer = 0; consumer < network.demands.size(); ++consumer) {
            const Supply& supply = loose.consumer(consumer);
            REQUIRE(supply.error_bound <= tolerance);
            REQUIRE(std::abs(supply.unavailability - exact.consumer(consumer).unavailability) <=
                    supply.error_bound);
        }
        for (std::size_t part = 0; part < network.pipes.size() + network.valves.size(); ++part) {
            REQUIRE(std::abs(loose.part(part).value - exact.part(part).value) <=
                    loose.part(part).error_bound);
        }
    }
}

TEST_CASE("the error bounds hold on random networks") {
    int inexact = 0;
    for (std::uint64_t seed = 0; seed < 25; ++seed) {
        CAPTURE(seed);
        pw::Random random(seed, 3);
        const Network network = samples::random_network(random, 12, 22, 150);
        const Solved exact = solve(network, {.tolerance = 0});
        const Solved loose = solve(network, {.tolerance = seed % 2 == 0 ? 1e-4 : 1e-8, .refines = false});
        for (std::size_t consumer = 0; consumer < network.demands.size(); ++consumer) {
            const Supply& supply = loose.consumer(consumer);
            inexact += supply.error_bound > 0 ? 1 : 0;
            REQUIRE(supply.unavailability ==
                    closely(exact.consumer(consumer).unavailability, supply.error_bound));
        }
    }
    CHECK(inexact > 20);
}

TEST_CASE("a grid agrees with the count of its two-terminal paths and cuts") {
    // The 3 by 3 grid has 1,135 of its 4,096 sets of pipes joining two opposite corners.
    Network small = samples::grid(3, 3, part_with_availability(0.5), {});
    samples::add_consumer(small, {8});
    CHECK(solve(small, {.tolerance = 0}).consumer(0).availability == closely(1135.0 / 4096));

    // With rare failures, only the two pairs of pipes at the corners count.
    Network large = samples::grid(5, 5, part_with_rate(1e-20, 1), {});
    samples::add_consumer(large, {24});
    const Solved solved = solve(large, {});
    CHECK(solved.consumer(0).unavailability == closely(2e-40));
    CHECK(solved.consumer(0).interruptions == closely(4e-40));
}

TEST_CASE("tiny chances keep their digits on both sides") {
    Network parallel{
        .node_count = 2, .pipes = std::vector<Pipe>(5, {0, 1, part_with_rate(1e-9, 1)}), .sources = {{0}}};
    samples::add_all_valves(parallel, {});
    samples::add_consumer(parallel, {1});
    const double q = parallel.pipes[0].part.unavailability;
    const Solved safe = solve(parallel, {.wants_importance = true});
    CHECK(safe.consumer(0).unavailability == closely(std::pow(q, 5)));
    CHECK(safe.consumer(0).interruptions == closely(5 * std::pow(q, 5)));
    CHECK(safe.part(0).value == closely(std::pow(q, 4)));

    Network chain = samples::grid(1, 201, part_with_rate(1, 1), {});
    samples::add_consumer(chain, {200});
    const Solved hopeless = solve(chain, {});
    CHECK(hopeless.consumer(0).availability == closely(std::pow(0.5, 200)));
    CHECK(hopeless.consumer(0).interruptions == closely(200 * std::pow(0.5, 200)));
}

TEST_CASE("a long ladder agrees with its recurrence") {
    constexpr Index rungs = 4000;
    constexpr double p = 0.99, q = 1 - p;
    Network ladder = samples::grid(rungs, 2, part_with_availability(p), {});
    samples::add_consumer(ladder, {2 * rungs - 2, 2 * rungs - 1});
    // The chances that both ends of a rung are fed from behind it, and that just one is.
    double both = p, one = q;
    for (Index rung = 1; rung < rungs; ++rung) {
        const double single = both * 2 * p * q + one * p;
        both = both * p * p + single * p;
        one = single * q;
    }
    CHECK(solve(ladder, {}).consumer(0).availability == closely(both + one));
}

TEST_CASE("consumers whose inlets lie far apart are served in batches") {
    constexpr Index length = 300;
    Network ring = samples::grid(1, length + 1, part_with_availability(0.999), {});
    ring.sources.push_back({length});
    for (Index node = 1; node < length / 2; ++node) samples::add_consumer(ring, {node, length - node});
    std::vector<Index> everywhere(length - 1);
    std::iota(everywhere.begin(), everywhere.end(), 1);
    samples::add_consumer(ring, everywhere);

    const Solved solved = solve(ring, {.wants_importance = true});
    double importance = 0.001;  // Of the first pipe, times the number of consumers.
    for (Index node = 1; node < length / 2; ++node) {
        const double side_fails = 1 - std::pow(0.999, node);
        REQUIRE(solved.consumer(node - 1).unavailability == closely(side_fails * side_fails, 1e-12));
        importance += std::pow(0.999, node - 1) * side_fails;
    }
    CHECK(solved.consumer(length / 2 - 1).unavailability == closely(1e-6, 1e-12));
    CHECK(solved.part(0).value == closely(importance / 150, 1e-9));
}

TEST_CASE("the answer does not depend on the memory for tapes or on what is wanted") {
    const Network network =
        grid_of_consumers(5, 5, part_with_rate(1, 1e-3), part_with_rate(1, GENERATE(0.0, 1e-4)));
    const Solved whole = solve(network, {.wants_importance = true});
    const Solved replayed = solve(network, {.wants_importance = true, .tape_bytes = 20'000});
    const Solved bare = solve(network, {});
    for (std::size_t consumer = 0; consumer < network.demands.size(); ++consumer) {
        REQUIRE(replayed.consumer(consumer).unavailability == whole.consumer(consumer).unavailability);
        REQUIRE(bare.consumer(consumer).unavailability == whole.consumer(consumer).unavailability);
    }
    CHECK(replayed.part(7).value == whole.part(7).value);
}

TEST_CASE("limbs cover the plan, and together keep to the tolerance") {
    // Three grids of 8 by 8, each with a source.
    Network network = grid_of_consumers(8, 24, part_with_rate(1, 1e-4), {});
    std::erase_if(network.pipes,
                  [](const Pipe& pipe) { return pipe.to == pipe.from + 1 && pipe.to % 8 == 0; });
    network.sources = {{0}, {8}, {16}};
    network.valves.clear();
    samples::add_all_valves(network, part_with_rate(1, 1e-5));
    const Zones zones = find_zones(network);
    const Plan plan = decompose(zones, 3, pw::Runtime()).value().plan;
    std::vector<Limb> limbs{cut_into_limbs(plan)};
    std::size_t steps = 0;
    double share = 0;
    for (std::size_t next = 0; next < limbs.size(); ++next) {
        const Limb limb = limbs[next];
        steps += limb.end - limb.first;
        share += limb.own_share;
        limbs.insert(limbs.end(), limb.below.begin(), limb.below.end());
    }
    CHECK(limbs.size() >= 3);
    CHECK(steps == plan.steps.size());
    CHECK(share == Approx(1));

    const Solved close = solve(network, {.tolerance = 1e-13});
    const Solved loose = solve(network, {.tolerance = 1e-7, .refines = false});
    const Solved replayed = solve(network, {.tolerance = 1e-7, .refines = false, .tape_bytes = 100'000});
    for (std::size_t consumer = 0; consumer < network.demands.size(); ++consumer) {
        const Supply& supply = loose.consumer(consumer);
        REQUIRE(supply.error_bound <= 1e-7);
        REQUIRE(supply.unavailability ==
                closely(close.consumer(consumer).unavailability, supply.error_bound));
        REQUIRE(replayed.consumer(consumer).unavailability == supply.unavailability);
    }
}

TEST_CASE("out of reach, exact fails and auto says what it did instead") {
    const pw::Runtime runtime;
    Settings settings{.exact = {.work = 3e5}, .simulation = {.runs = 200}};

    SECTION("rare failures get a bound") {
        const Network network = grid_of_consumers(12, 12, part_with_rate(1, 1e-5), part_with_rate(1, 1e-5));
        const Zones zones = find_zones(network);
        settings.exact.tolerance = 0;
        const Answer answer = assess(network, zones, settings, runtime);
        CHECK_THAT(runtime.warnings().at(0), Catch::Contains("best bound"));
        // To first order the far corner is cut off by its own 2 valves and the source's 2.
        const Supply& corner = answer.outlets[zones.outlet_of_consumer.back()];
        CHECK(corner.error_bound < 1e-6);
        CHECK(corner.unavailability == Approx(4e-5).margin(corner.error_bound + 1e-8));
    }
    SECTION("frequent failures are simulated") {
        const Index side = GENERATE(14, 66);
        const Network network = grid_of_consumers(side, side, part_with_availability(0.7), {});
        settings.simulation.runs = 20;
        CHECK(assess(network, find_zones(network), settings, runtime).convergence.back().runs == 20);
        CHECK_THAT(runtime.warnings().at(0), Catch::Contains("simulated in 20 runs"));
    }
    SECTION("exact says why") {
        const Network network = grid_of_consumers(14, 14, part_with_availability(0.7), {});
        settings.method = Method::exact;
        CHECK_THROWS_WITH(assess(network, find_zones(network), settings, runtime),
                          Catch::Contains("densely meshed"));
    }
}

TEST_CASE("what a zone cuts off agrees with shutting it") {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        CAPTURE(seed);
        pw::Random random(seed, 1);
        const Network network = samples::random_network(random, 3 + seed % 18, 3 + seed % 23, 0);
        const Zones zones = find_zones(network);
        const std::vector<Cut> cuts = find_cuts(network, zones);
        std::vector<bool> failed(network.pipes.size() + network.valves.size() + network.sources.size());
        const std::vector<bool> before = samples::supplied(network, failed);
        for (std::size_t pipe = 0; pipe < network.pipes.size(); ++pipe) {
            failed[pipe] = true;
            const std::vector<bool> after = samples::supplied(network, failed);
            failed[pipe] = false;
            Cut cut;
            for (std::size_t consumer = 0; consumer < after.size(); ++consumer) {
                if (before[consumer] && !after[consumer])
                    cut = {cut.consumers + 1, cut.demand + network.demands[consumer]};
            }
            REQUIRE(cuts[zones.of_pipe[pipe]].consumers == cut.consumers);
            REQUIRE(cuts[zones.of_pipe[pipe]].demand == cut.demand);
        }
    }
}

TEST_CASE("the cuts of a very long line need no deep stack") {
    constexpr Index nodes = 60'000;
    Network line = samples::grid(1, nodes, {}, {});
    samples::add_consumer(line, {nodes - 1});
    samples::add_consumer(line, {10, nodes - 1});
    const Zones zones = find_zones(line);
    const std::vector<Cut> cuts = find_cuts(line, zones);
    CHECK(cuts[zones.of_node[10]].consumers == 2);
    CHECK(cuts[zones.of_node[11]].consumers == 1);
}
