#include "support/folders.hpp"
#include "support/program.hpp"

#include <fmt/format.h>
#include <catch2/catch.hpp>

using support::Results;

namespace {

std::string study_of(std::string_view inputs) {
    return fmt::format("units: {{time: yr, length: km}}\nmodels:\n  m: {{type: arz, {}}}\n", inputs);
}

support::Outcome run_model(std::string_view inputs, const std::vector<std::string>& options = {}) {
    return support::run_study(study_of(inputs), options);
}

/// From a source at s to a consumer at t.
support::Outcome run_line(std::string_view inputs, const std::vector<std::string>& options = {}) {
    return run_model(fmt::format("sources: [{{node: s}}], consumers: [{{id: c, node: t}}], {}", inputs),
                     options);
}

Results run_example(const char* name) {
    return Results(
        support::run_pipeworth({"run", (support::source_folder() / "configs" / name).string(), "--json"}));
}

}  // namespace

TEST_CASE("the paper's crossovers") {
    const Results results = run_example("crossovers.yaml");
    // Formula (3) of the paper, with the chance of a 100 km line in place of its (1 + p) / 2.
    const double valve = 0.9918, line = 1 - 100 * 0.1 / 365;
    const double formula = std::pow(valve, 4) * std::pow(1 - std::pow(1 - line * valve, 2), 2);
    CHECK(results.number("four.availability") == Approx(formula).epsilon(1e-13));
    CHECK(results.number("four.availability") == Approx(0.9652).margin(5e-5));
    CHECK(results.number("five.availability") == Approx(0.98692).margin(5e-6));
    CHECK(results.number("six.availability") == Approx(0.99372).margin(5e-6));
    CHECK(results.number("six.zone_count") == 11);
    CHECK(results.number("experiment.availability") ==
          Approx(formula).margin(2 * results.number("experiment.error_bound")));
    CHECK(results.number("experiment.error_bound") < 3e-4);
}

TEST_CASE("more valves help in the example of two layouts") {
    const Results results = run_example("valve-layouts.yaml");
    CHECK(results.number("proposed.unavailability") < 0.5 * results.number("today.unavailability"));
}

TEST_CASE("every output of a ring with a spur") {
    const Results results(run_model(R"(
      pipes: [{id: a, from: s, to: m, length: 2}, {id: b, from: m, to: s, length: 2}, {id: spur, from: m, to: t, length: 500 m}],
      valves: all, sources: [{node: s}], nodes: [{id: m, x: 3, y: 4}],
      consumers: [{id: mid, node: m, demand: 3}, {id: end, node: t, demand: 1}], pipe_failure_rate: 0.5, pipe_repair_time: 0.25)"));
    // The ring's pipes have a rate of 1 and fail with chance 1/5; the spur has 1/4 and 1/17.
    CHECK(results.number("m.consumers[mid].unavailability") == Approx(0.04));
    CHECK(results.number("m.consumers[mid].interruptions") == Approx(2 * 0.2 * 0.8));
    CHECK(results.number("m.consumers[mid].mean_interruption") == Approx(0.125));
    CHECK(results.number("m.consumers[end].availability") == Approx(0.96 * 16 / 17));
    CHECK(results.number("m.availability") == Approx(0.96 * (0.75 + 0.25 * 16 / 17)));
    CHECK(results.number("m.pipes[spur].importance") == Approx(0.25 * 0.96));
    CHECK(results.number("m.pipes[spur].shortfall") == Approx(0.25 * 0.96 / 17));
    CHECK(results.number("m.valves[spur@m].importance") == Approx(results.number("m.availability")));
    CHECK(results.number("m.valves[spur@m].shortfall") == 0);
    CHECK(results.text("m.pipes[spur].zone") == "3");
    CHECK(results.number("m.zones[3].length") == 0.5);
    CHECK(results.number("m.zones[3].valves") == 2);
    CHECK(results.number("m.zones[3].availability") == Approx(16.0 / 17));
    CHECK(results.number("m.zones[3].demand_cut") == 1);
    CHECK(results.number("m.zones[1].consumers_cut") == 0);
    CHECK(results.number("m.nodes[m].y") == 4);
    CHECK(results.is_null("m.nodes[t].x"));
    CHECK(results.number("m.links[spur].unavailability") == Approx(1 - 0.96 * 16 / 17));
    CHECK(results.count("m.convergence") == 0);
    CHECK(results.count("warnings") == 0);
}

TEST_CASE("any two figures give the third, and the most specific place wins") {
    const Results results(run_line(R"(valves: none, pipe_failure_rate: 2, pipe_repair_time: 0.5,
      pipes: [{id: usual, from: s, to: t, length: 3}, {id: pump, from: s, to: t},
              {id: rate, from: s, to: t, failure_rate: 2}, {id: slow, from: s, to: t, length: 1, repair_time: 2},
              {id: stated, from: s, to: t, length: 9, availability: 0.9},
              {id: both, from: s, to: t, failure_rate: 5, availability: 0.8},
              {id: aged, from: s, to: t, availability: 0.99, repair_time: 1}],
      pipe_data: [{id: aged, failure_rate: 9}])"));
    CHECK(results.number("m.pipes[usual].availability") == Approx(0.25));
    CHECK(results.number("m.pipes[pump].availability") == 1);
    CHECK(results.number("m.pipes[rate].availability") == Approx(0.5));
    CHECK(results.number("m.pipes[slow].availability") == Approx(0.2));
    CHECK(results.number("m.pipes[stated].availability") == Approx(0.9));
    CHECK(results.number("m.pipes[both].availability") == Approx(0.8));
    CHECK(results.number("m.pipes[aged].availability") == Approx(0.1));
    const double rates = 6 + 2 + 2 + 2.0 / 9 + 5 + 9;
    CHECK(results.number("m.consumers[c].interruptions") == Approx(rates * results.number("m.availability")));
}

TEST_CASE("a part that fails without a rate leaves the interruptions unknown") {
    const Results results(run_line("valves: none, pipes: [{id: a, from: s, to: t, availability: 0.9}]"));
    CHECK(results.number("m.availability") == Approx(0.9));
    CHECK(results.is_null("m.consumers[c].interruptions"));
    CHECK(results.is_null("m.consumers[c].mean_interruption"));
}

TEST_CASE("a valve layer as WNTR saves it, with a repeated row") {
    const support::Scratch folder;
    folder.write("layer.csv", ",link,node\n0,1,s\n1,2,t\n2,2,t\n");
    const std::string study = folder.write("study.yaml", study_of(R"(valves: layer.csv, sources: [{node: s}],
      consumers: [{id: c, node: t}], valve_availability: 0.9, pipes: [{id: 1, from: s, to: m}, {id: 2, from: m, to: t}])"));
    const auto outcome = support::run_pipeworth({"run", study, "--json"});
    CHECK(Results(outcome).number("m.zone_count") == 3);
    CHECK(Results(outcome).number("m.availability") == Approx(0.81));
    CHECK(outcome.says("pipe '2' has a valve at 't' already"));
}

TEST_CASE("what is doubtful gets a warning") {
    const auto [inputs, warning] = GENERATE(table<std::string, std::string>({
        {"pipes: [{id: a, from: s, to: x}, {id: b, from: y, to: t}]", "consumer 'c' is unreachable"},
        {"pipes: [{id: a, from: s, to: x}], nodes: [{id: t}]", "consumer 'c' is unreachable"},
        {"pipes: [{id: a, from: s, to: t, length: 1}]", "give `pipe_failure_rate`"},
        {"pipes: [{id: a, from: s, to: t}], pipe_failure_rate: 1, pipe_repair_time: 1",
         "no pipe has a length"},
        {"pipes: [{id: a, from: s, to: t, length: 1}, {id: b, from: s, to: t}, {id: c, from: s, to: t, kind: "
         "pump}], pipe_availability: 0.9",
         "no length for 1 of the pipes, such as 'b'"},
        {"pipes: [{id: main, from: s, to: t}], pipe_data: [{id: main}, {id: mian}]", "did you mean 'main'"},
    }));
    const auto outcome = run_line("valves: all, " + inputs);
    CAPTURE(inputs, outcome.err);
    CHECK(outcome.status == 0);
    CHECK(outcome.says(warning));
}

TEST_CASE("a demand or a repair time that is lost gets a warning") {
    const std::string plain = "sources: [{node: s}], valves: all, ", one = "consumers: [{id: c, node: t}], ";
    const auto [inputs, warning] = GENERATE_COPY(table<std::string, std::string>({
        {plain + "consumers: [{id: c, node: t, demand: 9}, {id: d, node: s}]",
         "such as 'd', so each counts as 1"},
        {plain + "consumers: [{id: c, node: t, demand: 9}, {id: c, node: s, demand: 4}]",
         "further inlet of 'c'"},
        {plain + "consumers: [{id: c, node: t, demand: 9}, {id: c, node: s, demand: 9}, {id: c, node: s}]",
         ""},
        {one + "valves: all, sources: [{node: s, repair_time: 1}]", "1 of the sources with a `repair_time`"},
        {one + "sources: [{node: s}], valves: [{from: s, to: t, repair_time: 1}]", "1 of the valves with a"},
        {one + "sources: [{node: s}], valves: [{from: s, to: t, repair_time: 1}], valve_failure_rate: 1", ""},
    }));
    const auto outcome = run_model("pipes: [{id: a, from: s, to: t, availability: 0.9}], " + inputs);
    CAPTURE(inputs, outcome.err);
    CHECK(Results(outcome).count("warnings") == (warning.empty() ? 0 : 1));
    CHECK(outcome.says(warning));
}

TEST_CASE("a dead end is doubted if its name is nearly another's, but not if it is one of a series") {
    const auto [name, typed, nodes, warning] =
        GENERATE(table<std::string, std::string, std::string, std::string>({
            {"Old Mill", "old_mill", "", "did you mean 'Old Mill'"},
            {"J-012", "J-12", "", "did you mean 'J-012'"},
            {"K-12", "К-12", "", "did you mean 'K-12'"},
            {"station", "statoin", "", "did you mean 'station'"},
            {"лікарня", "лікрня", "", "did you mean 'лікарня'"},
            {"J-12", "J-21", "{id: J-12}", "`nodes` does not list it"},
            {"J-12", "J12", "{id: J-12}, {id: J12}", ""},
            {"J-12", "J-13", "", ""},
            {"1-12", "11-2", "", ""},
            {"feeder_a_in", "feeder_b_in", "", ""},
            {"station", "stationB", "", ""},
            {"J-12", "J–12", "", "did you mean 'J-12'"},
            {"лінія_А_вхід", "лінія_Б_вхід", "", ""},
            {"лінія", "Блінія", "", ""},
            {"школа", "шкла", "", ""},
        }));
    const auto outcome = run_line(fmt::format(R"(valves: all, nodes: [{2}],
      pipes: [{{id: a, from: s, to: {0}}}, {{id: b, from: {0}, to: t}}, {{id: c, from: s, to: {1}}}])",
                                              name, typed, nodes.empty() ? "" : "{id: s}, " + nodes));
    CAPTURE(typed, outcome.err);
    CHECK(Results(outcome).count("warnings") == (warning.empty() ? 0 : 1));
    CHECK(outcome.says(warning));
}

TEST_CASE("the exact method gives the same bytes on any number of threads") {
    // A ladder is folded up from both of its ends, and so falls into limbs.
    std::string pipes = "id,from,to,length\nin,s,a0,1\nout,b400,t,1\n";
    for (int k = 0; k < 400; ++k)
        pipes += fmt::format("r{0},a{0},b{0},1\na{0},a{0},a{1},2\nb{0},b{0},b{1},3\n", k, k + 1);
    const support::Scratch folder;
    folder.write("pipes.csv", pipes);
    const std::string study = folder.write("study.yaml", study_of(R"(pipes: pipes.csv, valves: all,
      sources: [{node: s}], consumers: [{id: c, node: t}], valve_availability: 0.9999, pipe_availability: 0.999)"));
    const auto alone = support::run_pipeworth({"run", study, "--json", "--jobs", "1"});
    CHECK(Results(alone).number("m.unavailability") > 0.003);
    CHECK((support::run_pipeworth({"run", study, "--json", "--jobs", "3"}).out == alone.out));
}

TEST_CASE("bad input is refused with its place and a remedy") {
    const std::string main = "pipes: [{id: main, from: s, to: t, length: 1}], ";
    const auto [inputs, message] = GENERATE_COPY(table<std::string, std::string>({
        {main + "valves: [{pipe: mian, node: s}]", "no pipe 'mian'; did you mean 'main'"},
        {main + "valves: [{pipe: main, node: tt}]", "runs from 's' to 't'; did you mean 't'"},
        {main + "valves: [{pipe: main}]", "a valve needs either"},
        {main + "valves: [{id: v, pipe: main, node: s}, {id: v, pipe: main, node: t}]", "'v' is repeated"},
        {main + "valves: all, pipe_failure_rate: 1", "give `pipe_repair_time`"},
        {main + "valves: all, valve_failure_rate: 1", "give `valve_repair_time`"},
        {main + "valves: all, valve_failure_rate: 1, valve_repair_time: 1, valve_availability: 0.9",
         "only two"},
        {main + "valves: all, pipe_data: [{id: other, availability: 0.9}]", "no row of `pipe_data`"},
        {main + "valves: all, pipe_failure_rate: 1e9, pipe_repair_time: 1, method: simulate, horizon: 1e6",
         "lower `runs`"},
        {"valves: all, pipes: [{id: a, from: s, to: t}, {id: a, from: s, to: t}]", "'a' is repeated"},
        {"valves: all, pipes: [{id: a, from: s1, to: t}]", "node 's'; did you mean"},
        {"valves: all, pipes: [{id: a, from: s, to: t1}]", "node 't'; did you mean"},
    }));
    const auto outcome = run_line(inputs);
    CAPTURE(inputs, outcome.err);
    CHECK(outcome.status == 2);
    CHECK(outcome.says("study.yaml:3"));
    CHECK(outcome.says(message));
}

TEST_CASE("stuck valves are simulated, to the same bytes on any number of threads") {
    const std::string inputs =
        R"(valves: all, valve_stuck_probability: 0.25, pipe_repair_time: 0.01, runs: 20000,
      pipes: [{id: a, from: s, to: t, availability: 1}, {id: b, from: t, to: x, availability: 0.9}])";
    const auto outcome = run_line(inputs, {"--jobs", "1"});
    CHECK(Results(outcome).number("m.unavailability") == Approx(0.1 * 0.25).epsilon(0.03));
    CHECK(Results(outcome).number("m.pipes[b].importance") == Approx(0.25).epsilon(0.06));
    CHECK(run_line(inputs, {"--jobs", "3"}).out == outcome.out);

    const auto refused = run_line(inputs + ", method: exact");
    CHECK(refused.status == 1);
    CHECK(refused.says("valves that stick"));
}
