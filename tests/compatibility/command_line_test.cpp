// The command line of version 1, as a script relies on it. Add cases here, but change none.
#include <catch2/catch.hpp>

#include "support/folders.hpp"
#include "support/program.hpp"

namespace {

/// Its numbers are exact in binary, so that every digit that is printed is a promise.
const char* const scripted_study = R"(units: {time: d}
parameters: {size: 8, wait: 12 h, spare: 0}
models:
  fleet: {type: capacity, machines: [{capacity: =size, availability: 0.75}]}
  unit:
    type: markov
    states: [{id: "010"}, {id: "-out", up: no}]
    transitions: [{from: "010", to: "-out", mean_time: =wait}, {from: "-out", to: "010", mean_time: =wait}]
analyses:
  grid: {type: sweep, vary: {wait: {from: 1, to: 4, step: 2}}, collect: {up: =unit.mttf}}
  idle: {type: sweep, vary: {spare: [1]}, collect: {mean: =fleet.mean}}
  cheap: {type: optimize, vary: {size: [4, 8]}, minimize: =size, subject_to: =fleet.mean >= 5 + spare}
)";

support::Outcome run_script(const std::string& script) {
    const support::Scratch scratch;
    scratch.write("s.yaml", scripted_study);
    return support::run_shell("cd " + support::shell_word(scratch.path().string()) +
                              "; PATH=" + support::shell_word((support::build_folder() / "bin").string()) +
                              ":$PATH; " + script);
}

}  // namespace

TEST_CASE("--get prints each value as one line of JSON") {
    const auto [options, printed] = GENERATE(table<std::string, std::string>({
        {"--get fleet.mean --get '=wait' --get 'fleet.mean > 5' --get 1/0", "6\n0.5\ntrue\n\"inf\"\n"},
        {"--get 'unit.states[010].probability' --get 'unit.states[#2].id'", "0.5\n\"-out\"\n"},
        {"--get grid.runs.wait --get 'grid.runs[1].error' --json", "[1, 3, 4]\nnull\n"},
        {"--get cheap.best --get cheap.nearest_miss", "{\"size\": 8}\nnull\n"},
        {"--get fleet.capacity", R"({"law": "discrete", "values": [0, 8], "probabilities": [0.25, 0.75]})"
                                 "\n"},
        {"--get fleet.mean --set size=16 --seed 3 --jobs 2 --quiet --plugin-dir .", "12\n"},
        {"--get fleet.mean --set 'fleet.machines=[{capacity: 2, availability: 1}]' -j 1 -q", "2\n"},
        {"--get=fleet.mean --verbose -v", "6\n"},
    }));
    const support::Outcome outcome = run_script("pipeworth run s.yaml " + options);
    INFO(options << "\n" << outcome.err);
    CHECK(outcome.status == 0);
    CHECK(outcome.out == printed);
}

TEST_CASE("each command exits as it did") {
    const auto [script, status] = GENERATE(table<std::string, int>({
        {"pipeworth --help && pipeworth --version", 0},
        {"pipeworth check s.yaml --set size=2", 0},
        {"pipeworth models && pipeworth models markov --markdown && pipeworth schema", 0},
        {"pipeworth init markov > new.yaml && pipeworth run new.yaml", 0},
        {"pipeworth plugin list && pipeworth plugin new acme && test -f acme/CMakeLists.txt", 0},
        {"pipeworth run s.yaml --out o && pipeworth run s.yaml --out o --resume", 0},
        {"pipeworth plugin check s.yaml --timeout 5", 1},
        {"pipeworth run s.yaml --set spare=9", 1},
        {"pipeworth run s.yaml --set 'grid.vary={wait: [1, -1]}'", 1},
        {"pipeworth run s.yaml --out s.yaml", 1},
        {"pipeworth run s.yaml --out o && pipeworth run s.yaml --out o --resume --seed 2", 2},
        {"pipeworth run s.yaml --get fleet.nothing", 2},
        {"pipeworth check s.yaml --set size=-1", 2},
        {"pipeworth run s.yaml --nothing", 2},
    }));
    const support::Outcome outcome = run_script(script);
    INFO(script << "\n" << outcome.err);
    CHECK(outcome.status == status);
}

TEST_CASE("--out names and spells its files as it did") {
    const support::Outcome outcome = run_script(
        "pipeworth run s.yaml --json --out o > printed && cd o && cmp ../printed results.json && "
        "test -s results.xlsx -a -s report.html && cut -d, -f1-4 grid.runs.csv && cut -d, -f1,2 "
        "unit.states.csv");
    CHECK(outcome.status == 0);
    CHECK(outcome.out ==
          "run,wait [d],up [d],error\n1,1,1,\n2,3,3,\n3,4,4,\nid,probability\n010,0.5\n'-out,0.5\n");
}

TEST_CASE("the results say where a warning points, and how to repeat the run") {
    const support::Results results(run_script("pipeworth run \"$PWD/s.yaml\" --json --seed 5 --set size=9"));
    CHECK(results.number("format") == 1);
    CHECK(results.text("warnings[idle].file") == "s.yaml");
    CHECK(results.number("warnings[idle].line") == 11);
    CHECK(results.is_null("warnings[idle].column"));
    CHECK(results.number("provenance.seed") == 5);
    CHECK(results.text("provenance.set.size") == "9");
    CHECK(results.text("provenance.plugins.markov") == results.text("provenance.version"));
    CHECK(results.count("provenance.files") == 1);
}
