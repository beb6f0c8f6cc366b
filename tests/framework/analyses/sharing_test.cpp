// The same bytes on any number of threads and ranks, and after an interruption.
#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <csignal>
#include <filesystem>

#include "analyses/run.hpp"
#include "host/progress.hpp"
#include "support/folders.hpp"
#include "support/program.hpp"
#include "support/two_states.hpp"

namespace {

const std::string three_analyses =
    support::two_states + R"(  group: {type: capacity, machines: fleet.csv, parts: [=unit.capacity]}
analyses:
  grid: {type: sweep, vary: {repair: {from: -1, to: 300, step: 1}}, collect: {down: =unit.unavailability}}
  best: {type: optimize, vary: {repair: {from: 1, to: 99}, spare: [1, 2]}, minimize: =spare / repair + unit.unavailability}
  doubt: {type: uncertainty, samples: 300, vary: {rate: {law: uniform, min: 0.001, max: 0.002}}, collect: {mean: =group.mean}}
)";

struct SharedStudy {
    support::Scratch scratch;
    std::string fleet = scratch.write("fleet.csv", "capacity,availability\n10,0.5\n");
    std::string study = scratch.write("s.yaml", with_capacities(three_analyses));

    static std::string with_capacities(std::string text) {
        const std::string states = "[{id: ok}, {id: out, up: no}]";
        return text.replace(text.find(states), states.size(),
                            "[{id: ok, capacity: 5}, {id: out, up: no, capacity: 0}]");
    }

    /// Runs a shell command in the scratch folder, where `pw` runs the study.
    support::Outcome shell(const std::string& command) const {
        return support::run_shell(fmt::format("cd {} && P={} && pw() {{ \"$P\" run s.yaml \"$@\"; }} && {}",
                                              support::shell_word(scratch.path().string()),
                                              support::shell_word(support::program()), command));
    }

    std::string read(const std::string& name) const { return support::read_file(scratch.path() / name); }
};

}  // namespace

TEST_CASE_METHOD(SharedStudy, "the number of threads does not change a byte") {
    const support::Outcome one = shell("pw --json --jobs 1");
    CHECK(one.status == 1);
    CHECK(support::Results(one).count("grid.runs") == 302);
    CHECK(shell("pw --json --jobs 5").out == one.out);
}

TEST_CASE_METHOD(SharedStudy, "ranks give the bytes of one process, and only the first prints") {
    if (!std::filesystem::exists(support::build_folder() / "lib/pipeworth/mpi.so")) return;
    // Open MPI leaks by design, and is kept to this machine's shared memory.
    const std::string mpirun =
        "ASAN_OPTIONS=detect_leaks=0 timeout 120 mpirun --allow-run-as-root --oversubscribe "
        "--mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo -n 3 \"$P\" run s.yaml ";
    const support::Outcome alone = shell("pw --json --out alone");
    const support::Outcome together = shell(mpirun + "--json --out together");
    INFO(together.err);
    CHECK(together.status == 1);
    CHECK(together.out == alone.out);
    CHECK(read("together/.pipeworth-runs") == read("alone/.pipeworth-runs"));

    std::filesystem::resize_file(scratch.path() / "together/.pipeworth-runs",
                                 read("alone/.pipeworth-runs").size() / 2);
    CHECK(shell(mpirun + "--json --out together --resume").out == alone.out);
}

TEST_CASE_METHOD(SharedStudy, "--resume takes the kept runs, wherever the journal was cut") {
    shell("pw --out whole");
    const std::string journal = read("whole/.pipeworth-runs");
    for (const double share : {0.1, 0.55, 0.7}) {
        scratch.write(
            "cut/.pipeworth-runs",
            journal.substr(0, static_cast<std::size_t>(share * static_cast<double>(journal.size()))));
        shell("pw --out cut --resume");
        CHECK(read("cut/results.json") == read("whole/results.json"));
        CHECK(read("cut/.pipeworth-runs") == journal);
    }
    // A planted run shows that what is kept is not computed again.
    std::string planted;
    pipeworth::read_records(
        journal, [](const pipeworth::RunKey&, const pipeworth::Run&) {},
        [&](const pipeworth::Ingredient& ingredient) { append_record(planted, ingredient); });
    pipeworth::append_record(planted, {0, 9, 0}, {{8}, {{pipeworth::Number{42}}}, {}, {}});
    scratch.write("cut/.pipeworth-runs", planted);
    CHECK(shell("pw --out cut --resume --get 'grid.runs[10].down'").out == "42\n");
}

TEST_CASE_METHOD(SharedStudy, "--resume refuses when something has changed") {
    shell("pw --out out");
    CHECK(shell("pw --out out --resume --seed 2").says("the seed has changed"));
    CHECK(shell("pw --out out --resume --set rate=0.5").says("--set has changed"));
    const support::Outcome outcome = shell("echo 3,1 >> fleet.csv && pw --out out --resume");
    CHECK(outcome.status == 2);
    CHECK(outcome.says("the file fleet.csv has changed"));
}

TEST_CASE_METHOD(SharedStudy, "a run that is killed or interrupted resumes to the same bytes") {
    const int signal = GENERATE(SIGKILL, SIGINT, SIGTERM);
    const std::string options = " --set doubt.samples=30000 --jobs 1 -q --get doubt.summary --out ";
    // The signal goes out once the journal holds some runs.
    const support::Outcome stopped =
        shell(fmt::format("{{ \"$P\" run s.yaml{}cut & }} && until [ \"$(cat cut/.pipeworth-runs | wc -c)\" "
                          "-gt 99999 ] || ! kill -0 $!; do :; done; "
                          "kill -{} $!; wait $!",
                          options, signal));
    CHECK(stopped.status == 128 + signal);
    CHECK_FALSE(std::filesystem::exists(scratch.path() / "cut/results.json"));
    shell("pw" + options + "cut --resume; pw" + options + "whole");
    CHECK(read("cut/results.json") == read("whole/results.json"));
}

TEST_CASE("the progress bar shows the time left") {
    CHECK(pipeworth::progress_line("grid", 0.25, 10) == "grid [######                  ]  25 %, 30 s left");
    CHECK(pipeworth::progress_line("grid", 0, 600) == "grid: 10 min so far");
}
