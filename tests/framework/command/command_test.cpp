#include <catch2/catch.hpp>

#include "support/folders.hpp"
#include "support/program.hpp"
#include "support/two_states.hpp"

using namespace support;
using Catch::Contains;

TEST_CASE("help and the version go to standard output") {
    CHECK_THAT(run_pipeworth({"--help"}).out, Contains("run") && Contains("plugin"));
    CHECK_THAT(run_pipeworth({"run", "--help"}).out, Contains("--resume"));
    CHECK_THAT(run_pipeworth({"--version"}).out, Catch::StartsWith("pipeworth 1."));
}

TEST_CASE("bad usage exits 2 and says what would mend it") {
    const auto [words, advice] = GENERATE(table<std::string, std::string>({
        {"", "name a command"},
        {"rnu s.yaml", "did you mean 'run'"},
        {"help", "see pipeworth --help"},
        {"models sweep", "a type of analysis"},
        {"init optimize", "a type of analysis"},
        {"plugin", "list, new, check"},
        {"run", "STUDY is missing"},
        {"run s.yaml --jsno", "did you mean '--json'"},
        {"run s.yaml --set a=2 h", "in quotes"},
        {"run s.yaml --out", "--out takes one value"},
        {"run s.yaml --out ''", "not an empty word"},
        {"run s.yaml --jobs 0", "from 1 to"},
        {"run s.yaml --seed -1", "whole number"},
        {"run s.yaml --resume", "needs --out"},
        {"run no-such-study.yaml", "no-such-study.yaml"},
    }));
    const Outcome outcome = run_shell(shell_word(program()) + " " + words);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(advice));
}

TEST_CASE("output that cannot be written is a failure") {
    const Scratch scratch;
    const std::string study = shell_word(scratch.write("s.yaml", two_states));
    for (const std::string& words :
         {"run " + study, "run --json " + study, std::string("models"), std::string("--help")}) {
        const Outcome outcome = run_shell(shell_word(program()) + " " + words + " >/dev/full");
        CHECK(outcome.status == 1);
        CHECK(outcome.says("cannot write"));
    }
    // More than a pipe holds, to a reader that has gone.
    const std::string sweep =
        "analyses: {a: {type: sweep, vary: {repair: {from: 1, to: 4000, step: 1}}, collect: {u: "
        "=unit.mttf}}}";
    const std::string large = shell_word(scratch.write("large.yaml", two_states + sweep));
    CHECK(run_shell("{ " + shell_word(program()) + " run --json " + large + "; echo status $? >&2; } | true")
              .says("status 1"));
}

TEST_CASE("-q keeps warnings off standard error but in the results") {
    const std::string study =
        two_states + "analyses: {a: {type: sweep, vary: {spare: [1]}, collect: {u: =unit.mttf}}}";
    CHECK(run_study(study).says("warning: a: nothing that the runs keep depends on 'spare'"));
    const Outcome quiet = run_study(study, {"-q"});
    CHECK(quiet.err.empty());
    CHECK(Results(quiet).text("warnings[#1].model") == "a");
}

TEST_CASE("a folder that cannot be written is refused before anything is computed") {
    const Scratch scratch;
    const std::string study = scratch.write("s.yaml", two_states);
    const Outcome outcome = run_pipeworth({"run", study, "-v", "--out", study + "/results"});
    CHECK(outcome.status == 1);
    CHECK(outcome.says("Not a directory"));
    CHECK_FALSE(outcome.says("computing"));
}

TEST_CASE("a model that lacks an optimum to start from says why there is none") {
    const Outcome outcome = run_study(two_states + R"(  fleet:
    type: capacity
    machines: [{capacity: =cheap.best.repair, availability: 0.5}]
analyses:
  cheap: {type: optimize, vary: {repair: [5, 10]}, maximize: =repair, subject_to: =unit.availability > 1}
)");
    CHECK(outcome.status == 1);
    CHECK(outcome.says("nothing is feasible"));
    CHECK(outcome.says("has no value"));
}

TEST_CASE("a small study loads no module and starts no thread") {
    const Scratch scratch;
    const std::string run = "LD_DEBUG=files " + shell_word(program()) + " run --json " +
                            shell_word(scratch.write("s.yaml", two_states));
    CHECK_THAT(run_shell(run).err, Contains("markov.so") && !Contains("libzip") && !Contains("libnlopt") &&
                                       !Contains("libtbbmalloc"));
    CHECK_THAT(run_shell(run + " --out " + shell_word((scratch.path() / "out").string())).err,
               Contains("libzip"));
}

// A sanitizer reserves terabytes of address space.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
TEST_CASE("many threads make do with a limit on address space") {
    const Scratch scratch;
    const std::string study =
        scratch.write("s.yaml", two_states +
                                    "analyses: {a: {type: sweep, vary: {repair: {from: 1, to: 4000, step: "
                                    "1}}, collect: {u: =unit.mttf}}}");
    const Outcome outcome = run_shell("ulimit -v 200000; " + shell_word(program()) +
                                      " run --jobs 64 --get 'a.runs[#4000].u' " + shell_word(study));
    CHECK(outcome.err.empty());
    CHECK(outcome.out == "1000\n");
}
#endif
