#include "support/folders.hpp"
#include "support/program.hpp"

#include "chains.hpp"

#include <fmt/core.h>

using examples::near;
using support::Outcome;
using support::Results;
using support::run_study;

namespace {

/// The states are on line 5, the transitions on line 6 and the rest from line 7 on.
std::string chain_study(std::string_view states, std::string_view transitions, std::string_view more = "") {
    return fmt::format(
        "units: {{time: h}}\nmodels:\n  m:\n    type: markov\n    states: [{}]\n    transitions: [{}]\n{}",
        states, transitions, more);
}

std::string station_study(std::string_view inputs) {
    return fmt::format(
        "units: {{time: h}}\nmodels:\n  shop: {{type: station, {}}}\n"
        "  m: {{type: markov, states: =shop.states, transitions: =shop.transitions, times: 50}}\n",
        inputs);
}

void check_refused(const std::string& study, std::string_view place, std::string_view words) {
    const Outcome outcome = run_study(study);
    INFO(outcome.err);
    CHECK(outcome.status == 2);
    CHECK(outcome.says(place));
    CHECK(outcome.says(words));
}

constexpr std::string_view up_and_down = "{id: good}, {id: bad, up: no}";

}  // namespace

TEST_CASE("repeated transitions add, and a self-loop only costs") {
    const Results results(run_study(
        chain_study("{id: bad, up: no, cost_rate: 100}, {id: good, capacity: 30}",
                    "{from: good, to: bad, rate: 0.01}, {from: good, to: bad, mean_time: 25, cost: 50}, "
                    "{from: good, to: good, rate: 2, cost: 3}, {from: bad, to: good, mean_time: 5 h}",
                    "    initial: good\n    times: [4, 0]\n  town: {type: supply-demand, supply: "
                    "=m.capacity, demand: 10}\n")));
    CHECK(results.number("m.unavailability") == near(0.2));
    CHECK(results.number("m.states[good].probability") == near(0.8));
    CHECK(results.number("m.failure_frequency") == near(0.04));
    CHECK(results.number("m.mean_up_time") == near(20));
    CHECK(results.number("m.mean_down_time") == near(5));
    CHECK(results.number("m.mttf") == near(20));
    CHECK(results.number("m.cost_rate") == near(0.2 * 100 + 0.8 * (2 + 6)));
    CHECK(results.number("m.curve[#1].reliability") == near(std::exp(-0.2)));
    CHECK(results.number("m.curve[#2].unavailability") == 0);
    CHECK(results.text("m.state_curve[#1].state") == "bad");
    CHECK(results.number("m.state_curve[#1].probability") == near(-0.2 * std::expm1(-1)));
    CHECK(results.number("town.mean_supply") == near(24));
}

TEST_CASE("a spell that never ends is infinite, and one that never happens is null") {
    const Results worn_out(run_study(chain_study(up_and_down, "{from: good, to: bad, rate: 1}")));
    CHECK(worn_out.is_null("m.mean_up_time"));
    CHECK(std::isinf(worn_out.number("m.mean_down_time")));
    const Results perfect(run_study(chain_study("{id: good}", "", "    times: 5\n")));
    CHECK(std::isinf(perfect.number("m.mttf")));
    CHECK(perfect.is_null("m.mean_down_time"));
    CHECK(perfect.number("m.curve[#1].reliability") == 1);
}

TEST_CASE("inspection takes a chain's lifetime as it takes the same law by name") {
    const std::string costs = "check_cost: 20, preventive_cost: 300, repair_cost: 900, loss_rate: 12";
    const Results results(run_study(chain_study(
        "{id: sound}, {id: worn}, {id: bad, up: no}",
        "{from: sound, to: worn, mean_time: 400}, {from: worn, to: bad, mean_time: 400}",
        fmt::format("  chain: {{type: inspection, lifetime: =m.lifetime, {0}}}\n"
                    "  named: {{type: inspection, lifetime: {{law: gamma, shape: 2, scale: 400}}, {0}}}\n",
                    costs))));
    CHECK(results.number("chain.cost_rate") == near(results.number("named.cost_rate")));
    CHECK(results.number("chain.interval") == near(results.number("named.interval"), 1e-5));
}

TEST_CASE("a faulty chain is refused at its row") {
    const std::string failure = "{from: good, to: bad, rate: 1}";
    check_refused(chain_study(up_and_down, "{from: good, to: bda, rate: 1}"), ":6:", "did you mean 'bad'");
    check_refused(chain_study(up_and_down, "{from: good, to: bad, rate: -1}"), ":6:", "rate");
    check_refused(chain_study(up_and_down, "{from: good, to: bad, rate: 1e200}"), ":6:", "a rate between");
    check_refused(chain_study(up_and_down, "{from: good, to: bad}"), ":6:", "neither 'rate' nor 'mean_time'");
    check_refused(chain_study(up_and_down, "{from: good, to: bad, rate: 1, mean_time: 1}"),
                  ":6:", "keep one");
    check_refused(chain_study("{id: good, initial: 0.5}, {id: bad, initial: 0.4}", failure),
                  ":5:", "sum to 0.9");
    check_refused(chain_study("{id: good}, {id: bad}, {id: good}", failure), ":5:", "used twice");
    check_refused(chain_study(up_and_down, failure, "    initial: god\n"), ":7:", "did you mean 'good'");
    check_refused(chain_study("", ""), ":5:", "no states");
}

TEST_CASE("a station with enough crews is its independent machines") {
    const Results results(run_study(
        station_study("required: 5, machines: [{id: a, count: 2, capacity: 2, mttf: 90, repair_time: 10}, "
                      "{id: b, capacity: 3, failure_rate: 0.05, repair_time: 5}]")));
    CHECK(results.number("shop.state_count") == 6);
    CHECK(results.number("m.availability") == near(0.99 * 0.8));
    CHECK(results.text("m.states[#6].id") == "2×a + b failed");
    CHECK(results.number("m.states[#6].probability") == near(0.01 * 0.2));
}

TEST_CASE("a chain that has repairs, yet ends down for good, gets a warning") {
    const auto run = [](const std::string& more) {
        return run_study(
            chain_study("{id: good}, {id: bad, up: no}, {id: mending, up: no}",
                        "{from: good, to: bad, rate: 1}, {from: bad, to: mending, rate: 1}" + more));
    };
    const std::string repair = ", {from: bad, to: good, rate: 1}";
    CHECK(run(repair).says("no transitions lead from 'mending' back to an up state"));
    CHECK(Results(run("")).count("warnings") == 0);
    CHECK(Results(run(repair + ", {from: mending, to: good, rate: 1}")).count("warnings") == 0);
}

TEST_CASE("cold spares without a crew wear out one after another") {
    const Results results(run_study(station_study(
        "required: 1, crews: 0, standby: cold, machines: [{id: a, count: 3, mttf: 100, repair_time: 1}]")));
    CHECK(results.number("m.mttf") == near(300));
    CHECK(results.number("m.curve[#1].reliability") == near(std::exp(-0.5) * (1 + 0.5 + 0.125)));
}

TEST_CASE("a station past the limit is refused with its count") {
    check_refused(station_study("required: 1, machines: [{id: a, count: 2999, mttf: 9, repair_time: 1}, {id: "
                                "b, count: 1999, mttf: 8, repair_time: 1}]"),
                  ":3:", "6000000 states");
}

TEST_CASE("a large station gives the same bytes on any number of threads") {
    std::string machines;
    for (int at = 0; at < 14; ++at)
        machines += fmt::format("{{id: m{}, mttf: {}, repair_time: 40}}, ", at, 900 + 70 * at);
    const std::string study = station_study("required: 11, crews: 2, machines: [" + machines + "]");
    const support::Scratch scratch;
    const std::string path = scratch.write("study.yaml", study);
    const auto curve_on = [&](const char* jobs) {
        return support::run_pipeworth({"run", path, "--get", "m.curve", "--get", "m.mttf", "--jobs", jobs});
    };
    const Outcome one = curve_on("1");
    CHECK(one.status == 0);
    CHECK(one.out == curve_on("3").out);
}
