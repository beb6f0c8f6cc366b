#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <cmath>
#include <pipeworth/random.hpp>

#include "analyses/statistics.hpp"
#include "support/folders.hpp"
#include "support/program.hpp"
#include "support/two_states.hpp"

using namespace support;
using Catch::Contains;

namespace {

Outcome analyse(const std::string& analysis, const std::vector<std::string>& options = {}) {
    return run_study(two_states + "analyses:\n  a: " + analysis + "\n", options);
}

Outcome optimise(const std::string& keys) {
    return run_study("parameters: {x: 0, y: 0, z: 0}\nanalyses:\n  a: {type: optimize, " + keys + "}\n");
}

Approx within(double expected, double margin) {
    return Approx(expected).epsilon(0).margin(margin);
}

}  // namespace

TEST_CASE("a sweep tries every combination, the last name fastest") {
    const Results results(
        analyse("{type: sweep, vary: {repair: [6 h, 2 d], rate: {from: 0.1, to: 0.35, step: 0.1}}, "
                "collect: {down: =unit.unavailability}}"));
    REQUIRE(results.count("a.runs") == 8);
    int run = 0;
    for (const double repair : {6, 48}) {
        for (const double rate : {0.1, 0.2, 0.3, 0.35}) {
            const std::string row = fmt::format("a.runs[#{}].", ++run);
            CHECK(results.number(row + "repair") == repair);
            CHECK(results.number(row + "rate") == rate);
            CHECK(results.number(row + "down") ==
                  Approx(two_state_unavailability(rate, repair)).epsilon(1e-14));
        }
    }
}

TEST_CASE("a failing run keeps its row, and the others go on") {
    const Outcome outcome =
        analyse("{type: sweep, vary: {repair: [-1 h, 5 h]}, collect: {down: =unit.mean_down_time}}");
    const Results results(outcome);
    CHECK(outcome.status == 1);
    CHECK(results.is_null("a.runs[#1].down"));
    CHECK_THAT(results.text("a.runs[#1].error"), Contains("unit: ") && Contains("mean_time"));
    CHECK(results.number("a.runs[#2].down") == Approx(5).epsilon(1e-14));
    CHECK(results.count("warnings") == 1);
}

TEST_CASE("a run recomputes only what the varied parameters reach, on the same random streams") {
    const std::string study = two_states + R"(  line:
    type: arz
    pipes: [{id: p, from: s, to: t, failure_rate: 0.01, repair_time: 5}]
    valves: all
    sources: [{node: s}]
    consumers: [{id: c, node: t, demand: =spare}]
    method: simulate
    runs: 50
    horizon: 500
  lonely: {type: weibull-fit, data: [{time: =spare, failed: no}, {time: 31}]}
analyses:
  a: {type: sweep, vary: {spare: [1, 2]}, collect: {up: =line.availability, life: =unit.mttf}}
)";
    const std::vector<std::string> ask{"--get", "a.runs[1].up == a.runs[2].up", "--get", "a.runs[1].up",
                                       "-v"};
    const Outcome outcome = run_study(study, ask);
    CHECK_THAT(outcome.out, Catch::StartsWith("true\n0.9"));
    CHECK_THAT(outcome.err, Contains("computing unit") && !Contains("computing line") && !Contains("lonely"));
    CHECK(run_study(study + "seed: 2\n", ask).out != outcome.out);
}

TEST_CASE("a sweep may vary files, laws and texts, and a model may use an analysis") {
    const Scratch scratch;
    scratch.write("one.csv", "capacity,availability\n10,0.5\n");
    scratch.write("two.csv", "capacity,availability\n10,0.5\n30,0.5\n");
    const Results results(run_pipeworth({"run", "--json", scratch.write("s.yaml", R"(
parameters: {fleet: one.csv, way: parallel}
models:
  after: {type: capacity, machines: [{capacity: =max(a.runs.mean), availability: 1}]}
  group: {type: capacity, machines: =fleet, combine: =way}
analyses:
  a: {type: sweep, vary: {fleet: [one.csv, two.csv], way: [parallel, series]}, collect: {mean: =group.mean}}
)")}));
    CHECK(results.text("a.runs[#4].fleet") == "two.csv");
    CHECK(results.number("a.runs[#4].mean") == 2.5);
    CHECK(results.number("after.mean") == 20);
    CHECK(results.count("provenance.files") == 3);
}

TEST_CASE("a plan that cannot be carried out is refused before anything is computed") {
    const auto refusal = [](const std::string& vary) {
        const Outcome outcome =
            analyse("{type: sweep, vary: " + vary + ", collect: {down: =unit.unavailability}}", {"-v"});
        CHECK(outcome.status == 2);
        CHECK_FALSE(outcome.says("computing"));
        return outcome.err;
    };
    CHECK_THAT(refusal("{unit: [1]}"), Contains("not under 'parameters'"));
    CHECK_THAT(refusal("{repair: {from: 3, to: 1, step: 1}}"), Contains("is empty"));
    CHECK_THAT(refusal("{repair: []}"), Contains("is empty"));
    CHECK_THAT(refusal("{repair: {from: 1, to: 3}}"), Contains("'step'"));
    CHECK_THAT(refusal("{repair: [1 h, 2 km]}"), Contains("a length"));
    CHECK_THAT(refusal("{repair: {from: 1, to: 1e4, step: 1}, rate: {from: 1, to: 1e4, step: 1}}"),
               Contains("limit of 10000000"));
}

TEST_CASE("uncertainty recovers known moments and correlations") {
    const Results results(analyse(R"({type: uncertainty, samples: 4000,
      vary: {repair: {law: gamma, shape: 4, scale: 0.25 d}, rate: {from: 0.001, to: 0.003}},
      collect: {down: =unit.mean_down_time, life: =unit.mttf}})"));
    CHECK(results.number("a.summary[down].mean") == Approx(24).epsilon(1e-3));
    CHECK(results.number("a.summary[down].sd") == Approx(12).epsilon(5e-3));
    CHECK(results.number("a.summary[down].mean_error") == Approx(12 / std::sqrt(4000)).epsilon(5e-3));
    CHECK(results.number("a.summary[life].mean") == Approx(500 * std::log(3)).epsilon(1e-4));
    CHECK(results.number("a.summary[life].p95") == Approx(1 / 0.0011).epsilon(1e-3));
    CHECK(results.number("a.sensitivity[#1].rank_correlation") == within(1, 1e-12));
    CHECK(results.number("a.sensitivity[#2].rank_correlation") == within(0, 0.06));
    CHECK(results.number("a.sensitivity[#4].rank_correlation") == within(-1, 1e-12));
}

TEST_CASE("statistics match figures worked by hand") {
    const pipeworth::Spread spread = pipeworth::spread_of({4, 1, NAN, 3, 2, 5});
    CHECK(spread.mean == 3);
    CHECK(spread.sd == Approx(std::sqrt(2.5)).epsilon(1e-15));
    CHECK(spread.p05 == Approx(1.2).epsilon(1e-15));
    // Ranks 1, 2.5, 2.5, 4 against 1, 3, 2, 4.
    CHECK(pipeworth::rank_correlation({1, 5, 5, 9}, {2, 7, 3, 8}) == Approx(std::sqrt(0.9)).epsilon(1e-15));
    CHECK(std::isnan(pipeworth::rank_correlation({1, 1, 1}, {1, 2, 3})));
}

TEST_CASE("optima are found to a millionth of the range") {
    SECTION("the deepest of many dips") {
        const Results found(
            optimise("vary: {x: {from: -10, to: 10}}, minimize: '=min((x + 6)^2 + 0.2, 5 * (x - 7.3)^2, "
                     "abs(x) + 0.1)'"));
        CHECK(found.number("a.best.x") == within(7.3, 2e-5));
    }
    SECTION("Rosenbrock's valley") {
        const Results found(optimise(
            "vary: {x: {from: -2, to: 2}, y: {from: -1, to: 4}}, minimize: =100 * (y - x^2)^2 + (1 - x)^2"));
        CHECK(found.number("a.best.x") == within(1, 4e-6));
        CHECK(found.number("a.best.y") == within(1, 5e-6));
    }
    SECTION("a curved constraint, with a listed parameter") {
        const Results found(
            optimise("vary: {x: {from: 0, to: 1}, z: [1, 2, 3], y: {from: 0, to: 1}}, "
                     "maximize: =3 * x + 4 * y - (z - 2)^2, subject_to: [=x^2 + y^2 <= 1]"));
        CHECK(found.number("a.best.x") == within(0.6, 1e-6));
        CHECK(found.number("a.best.y") == within(0.8, 1e-6));
        CHECK(found.number("a.best.z") == 2);
        CHECK(found.number("a.objective") == within(5, 1e-8));
    }
    SECTION("a feasible stretch too narrow for the scan") {
        const Results found(
            optimise("vary: {x: {from: 0, to: 100}}, minimize: =x, subject_to: [=x >= 41.01, =x < 41.02]"));
        CHECK(found.number("a.best.x") >= 41.01);
        CHECK(found.number("a.best.x") == within(41.01, 1e-4));
    }
    SECTION("a kink, and a corner") {
        const Results found(
            optimise("vary: {x: {from: 0, to: 1}, y: {from: 2, to: 3}}, minimize: =abs(x - 0.3137) + y"));
        CHECK(found.number("a.best.x") == within(0.3137, 1e-6));
        CHECK(found.number("a.best.y") == within(2, 1e-6));
    }
}

TEST_CASE("the cheapest sum under a floor on the product is found for any prices") {
    pw::Random random(3, 0);
    for (int trial = 0; trial < 6; ++trial) {
        const double a = 1 + 4 * random.uniform(), b = 1 + 4 * random.uniform(),
                     floor = 1 + 9 * random.uniform();
        const Results found(
            optimise(fmt::format("vary: {{x: {{from: 0.1, to: 10}}, y: {{from: 0.1, to: 10}}}}, "
                                 "minimize: =1e6 * ({} * x + {} * y), subject_to: =x * y / 1e9 >= {} / 1e9",
                                 a, b, floor)));
        CHECK(found.number("a.best.x") == within(std::sqrt(floor * b / a), 1e-5));
        CHECK(found.number("a.best.y") == within(std::sqrt(floor * a / b), 1e-5));
    }
}

TEST_CASE("when nothing is feasible the nearest miss is shown") {
    const Outcome outcome =
        optimise("vary: {x: {from: 0, to: 5}}, minimize: =x, subject_to: [=(x - 2.2)^2 + 1 <= 0]");
    const Results results(outcome);
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, Contains("nothing is feasible"));
    CHECK(results.is_null("a.best"));
    CHECK(results.number("a.nearest_miss.x") == within(2.2, 1e-2));
}

TEST_CASE("a step that is longer than its range draws a warning") {
    const auto sweep = [](const std::string& step) {
        return analyse("{type: sweep, vary: {repair: {from: 10 min, to: 50 min, step: " + step +
                       "}}, collect: {u: =unit.availability}}");
    };
    CHECK(sweep("10").says("the step of 'repair', 10 h, is longer than its range"));
    CHECK(sweep("40 min").err.empty());
}
