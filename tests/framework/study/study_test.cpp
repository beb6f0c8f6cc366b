// Reading, binding and running a study, through the program.
#include <catch2/catch.hpp>
#include <cmath>

#include "support/folders.hpp"
#include "support/program.hpp"
#include "support/two_states.hpp"

using namespace support;
using Catch::Contains;

namespace {

std::string value_of(const std::string& formula, const std::string& study = two_states) {
    const Outcome outcome = run_study(study, {"--get", formula});
    return outcome.status == 0 ? outcome.out.substr(0, outcome.out.size() - 1) : outcome.err;
}

std::string fault_of(const std::string& study, const std::vector<std::string>& options = {}) {
    const Outcome outcome = run_study(study, options);
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    return outcome.err;
}

}  // namespace

TEST_CASE("formulas follow the usual order of operations") {
    const Outcome outcome =
        run_study(two_states, {"--get", "1 + 2 * 3 ^ 2", "--get", "=-2 ^ 2", "--get", "2 ^ 3 ^ 2", "--get",
                               "8 / 4 / 2 - 1 - 1", "--get", "2 ^ -1", "--get", "max(1, sqrt(abs(-16)), 3)",
                               "--get", "log(exp(2))", "--get", "repair + 1 d >= 44", "--get", "50 % * 1e3"});
    CHECK(outcome.out == "19\n-4\n512\n-1\n0.5\n4\n2\ntrue\n500\n");
}

TEST_CASE("a reference reaches rows, cells and columns") {
    CHECK(std::stod(value_of("unit.states[out].probability")) ==
          Approx(two_state_unavailability(0.001, 20)).epsilon(1e-14));
    CHECK(value_of("unit.states[#2].id") == "\"out\"");
    CHECK(value_of("max(unit.states.probability) > 0.98") == "true");
    CHECK_THAT(value_of("unit.states[otu]"), Contains("did you mean 'out'"));
    CHECK_THAT(value_of("unit.states[#3]"), Contains("only 2"));
    CHECK_THAT(value_of("unit.states[ok].probabilty"), Contains("--get:1:17") && Contains("'probability'"));
}

TEST_CASE("a faulty formula is named with its column") {
    CHECK_THAT(value_of("0,5 * repair"), Contains("--get:1:2") && Contains("point"));
    CHECK_THAT(value_of("(1 + 2"), Contains("')' is missing"));
    CHECK_THAT(value_of("2 repair"), Contains("operator"));
    CHECK_THAT(value_of("sqr(2)"), Contains("did you mean 'sqrt'"));
    CHECK_THAT(value_of("sum(2)"), Contains("only 'min', 'max'"));
    CHECK_THAT(value_of("repair => 2"), Contains("write >="));
    CHECK_THAT(value_of("sqrt(-1)"), Contains("no result for -1"));
    CHECK_THAT(value_of("unit"), Contains("name one of its outputs"));
    CHECK_THAT(value_of("1 + unit.lifetime"), Contains("is a law"));
    CHECK_THAT(value_of(std::string(500, '(') + "1"), Contains("limit of 100"));
}

TEST_CASE("a parameter is read as the input that it reaches wants it") {
    const Results results(run_study(R"(
units: {time: d}
parameters:
  код: 010
  2nd: =код + 1
  life: {law: exponential, mean: =50 * код}
  costs: {check: 150, repair: =2 * 4000}
  fleet: [{id: =код, capacity: =2nd, availability: 90 %}]
models:
  checks: {type: inspection, lifetime: =life, check_cost: =costs.check, repair_cost: =costs.repair,
           loss_rate: 500, interval: 500}
  group: {type: capacity, machines: =fleet}
  chain:
    type: markov
    states: [{id: =код}, {id: ==x, up: =код < 5}]
    transitions: [{from: 010, to: ==x, rate: 1}, {from: ==x, to: 010, rate: 3}]
)"));
    CHECK(results.number("checks.unavailability") == Approx(std::exp(-1)).epsilon(1e-12));
    CHECK(results.number("group.mean") == Approx(9.9).epsilon(1e-14));
    CHECK(results.number("chain.states[010].probability") == Approx(0.75).epsilon(1e-14));
    CHECK(results.number("chain.states[=x].probability") == results.number("chain.unavailability"));
}

TEST_CASE("--set changes a parameter or an input, and is recorded") {
    const Results results(
        run_study(two_states, {"--set", "repair=2 d", "--set", "unit.times=[0, 1 yr]", "--seed", "7"}));
    CHECK(results.number("unit.unavailability") ==
          Approx(two_state_unavailability(0.001, 48)).epsilon(1e-14));
    CHECK(results.number("unit.curve[#2].time") == 8760);
    CHECK(results.text("provenance.set.repair") == "2 d");
    CHECK(results.number("provenance.seed") == 7);
    CHECK_THAT(fault_of(two_states, {"--set", "repiar=1"}), Contains("did you mean 'repair'"));
    CHECK_THAT(fault_of(two_states, {"--set", "repair=3 km"}),
               Contains("study.yaml:10:") && Contains("--set repair:1:1"));
}

TEST_CASE("dimensions are checked across references") {
    const std::string checks = "  checks: {type: inspection, check_cost: 1, repair_cost: 1, ";
    CHECK_THAT(fault_of(two_states + checks + "lifetime: =unit.lifetime, loss_rate: =unit.mttf}"),
               Contains("is a time"));
    CHECK_THAT(fault_of(two_states + checks + "lifetime: =unit.capacity, loss_rate: 1}"),
               Contains("the law of a time"));
    CHECK_THAT(
        fault_of("models:\n" + checks + "lifetime: {law: exponential, mean: 1 yr}, loss_rate: =2 * 3}"),
        Contains("units: {time: yr}"));
}

TEST_CASE("a circle of references shows its path") {
    CHECK_THAT(fault_of("parameters: {a: =b + 1, b: =c, c: =2 * a, d: =a}"), Contains("a -> b -> c -> a"));
}

TEST_CASE("--get computes only what it needs") {
    const std::string study =
        two_states + "  lonely: {type: weibull-fit, data: [{time: 12, failed: no}, {time: 31}]}\n";
    CHECK(run_study(study, {"--get", "unit.mttf"}).out == "1000\n");
    const Outcome whole = run_study(study);
    CHECK(whole.status == 1);
    CHECK_THAT(whole.err, Contains("lonely: "));
}

TEST_CASE("check reports all the faults in one pass, in the order of their lines") {
    const Scratch scratch;
    const Outcome outcome = run_pipeworth({"check", scratch.write("s.yaml", R"(titel: x
parameters: {a-b: 1, pump: 2}
models:
  pump: {type: markow}
  unit:
    type: markov
    states: [{id: ok}]
    transitions: [{from: ok, to: gone, rate: 1 /h}]
  group: {type: capacity, parts: [=unit.capacty], combine: serial}
  checks: {type: inspection, lifetime: {law: weibull, scale: -1 d, shape: 2}}
)")});
    CHECK(outcome.status == 2);
    std::size_t at = 0;
    for (const char* part : {"'title'", "'a-b' cannot be a name", "'pump' is taken", "'markov'", "'gone'",
                             "'capacity'", "'series'", "needs the input", "above 0"}) {
        INFO(part << " in\n" << outcome.err);
        at = outcome.err.find(part, at);
        REQUIRE(at != std::string::npos);
    }
    CHECK(run_pipeworth({"check", scratch.write("sound.yaml", two_states)}).status == 0);
}

TEST_CASE("a file's settings may be computed") {
    const Scratch scratch;
    scratch.write("fleet.csv", "site,capacity,availability\nnorth,10,0.5\nsouth,30,0.5\n");
    const std::string study = scratch.write("s.yaml", R"(
parameters: {site: north, file: fleet.csv}
models:
  group: {type: capacity, machines: {file: =file, where: {site: =site}}}
)");
    CHECK(run_pipeworth({"run", study, "--get", "group.mean"}).out == "5\n");
    CHECK(run_pipeworth({"run", study, "--get", "group.mean", "--set", "site=south"}).out == "15\n");
}

TEST_CASE("a share is not taken for a volume") {
    CHECK_THAT(
        fault_of(
            "models: {m: {type: supply-demand, supply: 1, demand: 2, storage: {volume: 6, initial: 50 %}}}"),
        Contains("'initial' is a volume"));
}

TEST_CASE("what is odd about a table is a warning in the results") {
    const Scratch scratch;
    scratch.write("load.csv", "time,value\n45000,5\n45001,7\n45002,6\n");
    const Results results(run_pipeworth({"run", "--json", scratch.write("s.yaml", R"(
units: {time: d}
models:
  town: {type: supply-demand, supply: 6, demand: load.csv}
  group: {type: capacity, machines: [{capacity: 5, availability: 0.5, cuont: 2}]}
)")}));
    CHECK_THAT(results.text("warnings[town].message"), Contains("in 'demand'") && Contains("spreadsheet"));
    CHECK_THAT(results.text("warnings[group].message"), Contains("'cuont' is not read as 'count'"));
}

TEST_CASE("what is odd about a table is told when its model fails") {
    const Scratch scratch;
    scratch.write("fleet.csv", "capacity,availabilty\n1,0.5\n");
    const std::string table = GENERATE("fleet.csv", "=fleet");
    const std::string study = scratch.write(
        "s.yaml",
        "parameters: {fleet: fleet.csv}\nmodels: {group: {type: capacity, machines: " + table + "}}");
    for (const char* command : {"run", "check"}) {
        const Outcome outcome = run_pipeworth({command, study});
        CHECK(outcome.status == 2);
        CHECK(outcome.says("'availabilty' is not read as 'availability'"));
    }
}

TEST_CASE("a common slip is answered with what would mend it, and with nothing else") {
    const auto [model, advice] = GENERATE(table<std::string, std::string>({
        {"capacity, machines: [{capacity: 1, mttf: 1,800 d, repair_time: 1 d}]",
         "write 1.800 d or 1800 d, not"},
        {"capacity, machines: [{capacity: 1, mttf: 1,5 d, repair_time: 1 d}]", "write 1.5 d, not"},
        {"capacity, machines: [{capacity: 1, mttf: 9 d, repair_time: 1 d 12 h}]", "more than one number"},
        {"capacity, machines: [{capacity: 1, mttf: 9 d, repair_time: 8-12 h}]", "more than one number"},
        {"capacity, machines: [{capacity: 1, availability: 99.9}]", "write 99.9 %"},
        {"capacity, machines: [{capacity: $700, availability: 1}]", "leave the sign out"},
        {"capacity, machines: unit.states", "write '=unit.states'"},
        {"sweep", "under `analyses`"},
    }));
    const std::string fault = fault_of(two_states + "  other: {type: " + model + "}\n");
    CHECK_THAT(fault, Contains(advice));
    CHECK(fault.find("error:") == fault.rfind("error:"));
}
