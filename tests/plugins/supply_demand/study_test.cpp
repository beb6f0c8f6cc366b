#include <fmt/core.h>

#include "support/folders.hpp"
#include "support/program.hpp"
#include "systems.hpp"

using support::Outcome;
using support::Results;
using systems::close_to;

namespace {

/// The inputs are a YAML map without its braces. Times are in hours.
Outcome run_model(std::string_view inputs, std::string_view type = "supply-demand",
                  const std::vector<std::string>& options = {}) {
    return support::run_study(
        fmt::format("units: {{time: h}}\nmodels:\n  m: {{type: {}, {}}}\n", type, inputs), options);
}

/// The demand is a file with these rows under the header `time,value`.
Outcome run_log(std::string_view rows, std::string_view inputs = "supply: 5") {
    const support::Scratch folder;
    return run_model(fmt::format("demand: '{}', {}",
                                 folder.write("log.csv", fmt::format("time,value\n{}", rows)), inputs));
}

void check_refused(const Outcome& outcome, std::initializer_list<std::string_view> words) {
    INFO(outcome.err);
    CHECK(outcome.status == 2);
    for (const std::string_view word : words) CHECK(outcome.says(word));
}

Results run_config(const char* name) {
    return Results(support::run_pipeworth({"run", support::source_folder() / "configs" / name, "--json"}));
}

}  // namespace

TEST_CASE("a peak that is used for 310 days is an unevenness of 1.18, as in Stepyuk's paper") {
    const Results results = run_config("peak-demand.yaml");
    CHECK_THAT(results.number("year.peak_time"), close_to(310, 1e-14));
    CHECK_THAT(results.number("year.unevenness"), Catch::WithinAbs(1.18, 0.005));
}

TEST_CASE("every figure of a series against a series and a machine") {
    const Results results(run_model(
        "demand: [{time: 0, value: 4}, {time: 2, value: 12}], flow_per: 30 min, period: 8, step: 1, "
        "supply: [{value: 5}, {value: 3}, {value: 3}, {value: 5}], target_availability: 0.9, "
        "machines: [{capacity: 8, availability: 0.75, repair_time: 2}]"));
    // The needs are -1, 1, 9 and 7. The machine fails 0.125 times an hour, which matters in two of the four.
    const std::vector<std::pair<std::string, double>> expected{{"availability", 0.625},
                                                               {"unavailability", 0.375},
                                                               {"shortfall_time", 3},
                                                               {"mean_shortfall", 1.25},
                                                               {"total_shortfall", 20},
                                                               {"shortfall_coefficient", 1.25 / 8},
                                                               {"productivity", 6.75 / 8},
                                                               {"shortfall_events", 2 * (1 + 0.25)},
                                                               {"mean_demand", 8},
                                                               {"total_demand", 128},
                                                               {"peak_demand", 12},
                                                               {"peak_time", 16.0 / 3},
                                                               {"unevenness", 1.5},
                                                               {"load_factor", 2.0 / 3},
                                                               {"mean_supply", 10},
                                                               {"max_supply", 13},
                                                               {"unused_supply", 3},
                                                               {"supply_sd", std::sqrt(13)},
                                                               {"supply_variation", std::sqrt(13) / 10},
                                                               {"reserve", 7},
                                                               {"error_bound", 0},
                                                               {"curve[#3].time", 2},
                                                               {"curve[#3].supply", 9},
                                                               {"curve[#3].mean_shortfall", 3}};
    for (const auto& [output, value] : expected) {
        INFO(output);
        CHECK_THAT(results.number("m." + output), close_to(value, 1e-14));
    }
}

TEST_CASE("nothing and no bound are ordinary") {
    const Results idle(run_model("demand: 0, supply: 0"));
    CHECK(idle.number("m.productivity") == 1);
    CHECK(idle.is_null("m.unevenness"));
    const Results open(run_model("demand: {law: exponential, mean: 2}, supply: 6"));
    CHECK(std::isinf(open.number("m.peak_demand")));
    CHECK(open.is_null("m.shortfall_events"));
    CHECK_THAT(open.number("m.shortfall_time"), close_to(8760 * std::exp(-3), 1e-14));
}

TEST_CASE("a log may be uneven, newest first, blank in places and repeat a row") {
    const Outcome outcome = run_log("2024-01-06,1\n2024-01-04,7\n2024-01-04,7\n2024-01-02,\n2024-01-01,2\n");
    CHECK(Results(outcome).number("m.total_demand") == 24 * (3 * 2 + 2 * 7 + 2 * 1));
    CHECK(Results(outcome).number("m.shortfall_time") == 48);
    CHECK((outcome.says("blank") && outcome.says("count once")));
}

TEST_CASE("each hour counts once when the clocks change") {
    const Outcome outcome =
        run_log(GENERATE("2024-10-27 01:00,1\n2024-10-27 02:00,2\n2024-10-27 02:00,7\n2024-10-27 03:00,4\n",
                         "2024-10-27 03:00,4\n2024-10-27 02:00,7\n2024-10-27 02:00,2\n2024-10-27 01:00,1\n",
                         "2024-11-03 00:00,1\n2024-11-03 01:00,2\n2024-11-03 01:00,7\n2024-11-03 02:00,4\n",
                         "2024-03-31 00:00,1\n2024-03-31 01:00,2\n2024-03-31 03:00,7\n2024-03-31 04:00,4\n",
                         "2024-03-10 00:00,1\n2024-03-10 01:00,2\n2024-03-10 02:00,\n2024-03-10 "
                         "03:00,7\n2024-03-10 04:00,4\n"));
    CHECK(Results(outcome).number("m.total_demand") == 14);
    CHECK(Results(outcome).number("m.curve[#3].demand") == 7);
    CHECK(outcome.says("clocks"));
}

TEST_CASE("half hours keep their order through a repeated hour, beside a coarser series") {
    const Results results(
        run_log("2023-10-29 01:00,1\n2023-10-29 01:30,2\n2023-10-29 02:00,3\n2023-10-29 02:30,4\n"
                "2023-10-29 02:00,5\n2023-10-29 02:30,6\n2023-10-29 03:00,7\n2023-10-29 04:00,8\n",
                "supply: [{time: '2023-10-29 01:00', value: 4}, {time: '2023-10-29 03:00', value: 9}]"));
    CHECK(results.number("m.curve[#5].demand") == 5);
    CHECK(results.number("m.total_shortfall") == 1.5);
}

TEST_CASE("an hour that is missing on another day is a gap") {
    const Outcome outcome =
        run_log("2024-03-24 00:00,1\n2024-03-24 01:00,2\n2024-03-24 03:00,7\n2024-03-24 04:00,4\n");
    CHECK(Results(outcome).number("m.total_demand") == 16);
    CHECK_FALSE(outcome.says("clocks"));
}

TEST_CASE("faulty series are refused at their rows") {
    check_refused(run_log("2024-10-20 01:00,1\n2024-10-20 02:00,2\n2024-10-20 02:00,3\n"),
                  {"log.csv:3", "log.csv:4", "two values for 2024-10-20 02:00"});
    check_refused(run_log("0,1\n1,2\n2,3\n", "supply: [{time: 0, value: 1}, {time: 1, value: 1}]"),
                  {"log.csv:4", "from 0 h to 2 h", "from 0 h to 3 h"});
    check_refused(
        run_log("2024-01-01,1\n2024-01-02,2\n", "supply: [{time: 0, value: 1}, {time: 24, value: 1}]"),
        {"dates", "elapsed"});
    check_refused(run_log("3,1\n"), {"one row", "step"});
    check_refused(run_log("3,\n"), {"no row with a value"});
    check_refused(run_model("supply: 1, demand: [{value: 1}, {value: 2}]"), {"step"});
    check_refused(run_model("supply: 1, step: 1, demand: [{load: 1}]"), {"no column value", "load"});
}

TEST_CASE("faulty supplies are refused") {
    check_refused(run_model("demand: 1"), {"supply, machines"});
    check_refused(run_model("demand: 1, machines: [{capacity: -2, availability: 1}]"), {"capacity", "-2"});
    check_refused(run_model("demand: 1, machines: [{capacity: 2, mttf: 9}]"), {"repair_time"});
    check_refused(
        run_model("demand: 1, machines: [{capacity: 2, mttf: 9, repair_time: 1, availability: 0.5}]"),
        {"0.9"});
    check_refused(run_model("demand: 1, supply: {law: discrete, values: [1, 2], probabilities: [0.5, 0.4]}"),
                  {"0.9"});
    check_refused(run_model("demand: 1, supply: {law: discrete, values: [-1, 2], probabilities: [0.5, 0.5]}"),
                  {"negative"});
    check_refused(run_model("parts: [{law: normal, mean: 5, sd: 1}]", "capacity"), {"discrete"});
    check_refused(run_model("combine: series", "capacity"), {"nothing to combine"});
}

TEST_CASE("a storage refuses what it cannot follow in time") {
    check_refused(run_model("demand: 2, supply: 1, storage: {volume: 1, initial: 2}"),
                  {"more than its volume"});
    check_refused(run_model("demand: 2, machines: [{capacity: 3, availability: 0.9}], storage: {volume: 1}"),
                  {"repair_time"});
    check_refused(run_model("demand: {law: exponential, mean: 1}, supply: 1, storage: {volume: 1}"),
                  {"step"});
    check_refused(run_model("demand: 2, machines: [{capacity: 3, mttf: 9, repair_time: 1}], storage: "
                            "{volume: 1}, method: exact"),
                  {"no exact answer"});
}

TEST_CASE("a storage's volume is in flow x flow_per") {
    const std::string inputs = "demand: 3, supply: 1, flow_per: 1 d, period: 10 d, storage: {volume: 8";
    CHECK_THAT(Results(run_model(inputs + "}")).number("m.shortfall_time"), close_to(6 * 24, 1e-13));
    CHECK_THAT(Results(run_model(inputs + ", initial: empty}")).number("m.total_shortfall"),
               close_to(20, 1e-13));
}

TEST_CASE("a simulation gives the same bytes on any number of threads") {
    const char* inputs =
        "demand: [{value: 7}, {value: 4}], step: 50, runs: 3000, storage: {volume: 9, injection: 1}, "
        "machines: [{count: 3, capacity: 3, mttf: 40, repair_time: 5}], target_availability: 0.99";
    const Outcome one = run_model(inputs, "supply-demand", {"--jobs", "1"});
    CHECK(Results(one).number("m.error_bound") > 0);
    CHECK(one.out == run_model(inputs, "supply-demand", {"--jobs", "3"}).out);
}

TEST_CASE("capacity adds or chains machines and parts") {
    const std::string inputs = "machines: [{count: 2, capacity: 4, availability: 0.5}], parts: [3]";
    const Results parallel(run_model(inputs, "capacity"));
    CHECK(parallel.number("m.mean") == 7);
    CHECK(parallel.count("m.levels") == 3);
    CHECK_THAT(Results(run_model(inputs + ", combine: series", "capacity")).number("m.mean"),
               close_to(0.75, 1e-15));
}

TEST_CASE("the winter's storage removes most of the shortfall") {
    const Results results = run_config("winter-storage.yaml");
    CHECK(results.number("with_storage.total_shortfall") <
          results.number("without_storage.total_shortfall") / 5);
}

TEST_CASE("a mistyped year in an even series gets a warning, and uneven rows get none") {
    const Outcome slip = run_log("2020-01-01,1\n2020-01-02,6\n2020-01-03,1\n2002-01-04,6\n2020-01-05,1\n");
    CHECK(Results(slip).count("warnings") == 1);
    CHECK(slip.says("no row between 2002-01-04 00:00 and 2020-01-01 00:00"));
    CHECK(slip.says("log.csv:5"));
    CHECK(Results(run_log("0,9\n1,8\n5,7\n20,6\n100,5\n8000,4\n")).count("warnings") == 0);
    CHECK(Results(run_log("0,9\n1,8\n2,7\n3,6\n9,5\n10,4\n")).count("warnings") == 0);
}
