#include "markov/strides.hpp"
#include "markov/squaring.hpp"
#include "markov/uniformisation.hpp"

#include "chains.hpp"

using namespace examples;

namespace {

markov::Reading by_strides(markov::Strides& strides, double time) {
    return strides.at(time, 1e12, pw::Runtime()).value();
}

}  // namespace

TEST_CASE("strides agree with squaring on random stiff chains, with and without a failure") {
    pw::Random random(GENERATE(range(0, 8)), 5);
    const System system = random_system(static_cast<State>(3 + random.below(60)), 7, random);
    const markov::Process process = GENERATE(true, false)
                                        ? markov::until_failure(system)
                                        : markov::Process{system.chain, system.start, {system.cost_rate}};
    markov::Strides strides(process, fastest_exit(process));
    markov::Squaring squaring(process);
    for (const double jumps : {3e3, 1e6, 1e9, 1e12}) {
        const double time = jumps / fastest_exit(process);
        check_same(by_strides(strides, time), squaring.at(time, pw::Runtime()));
    }
}

TEST_CASE("strides follow a reliability far into its tail") {
    const markov::Process process = markov::until_failure(birth_and_death(4, 1e-2, 1));
    markov::Strides strides(process, fastest_exit(process));
    const markov::Reading late = by_strides(strides, 5e8);
    CHECK(late.values[markov::not_yet_failed] > 1e-230);
    CHECK(late.values[markov::not_yet_failed] < 1e-200);
    check_same(late, markov::Squaring(process).at(5e8, pw::Runtime()));
}

TEST_CASE("strides do not average a lasting oscillation away") {
    const markov::Process process = clock_of(100);
    const markov::Reading right = markov::Uniformisation(process, 100).at(20.25, 1e5, pw::Runtime()).value();
    REQUIRE(right.values[0] > 0.505);
    markov::Strides strides(process, 100);
    check_same(by_strides(strides, 20.25), right);
}

TEST_CASE("strides give the same bits whatever was asked before") {
    pw::Random random(1, 6);
    const markov::Process process = markov::until_failure(random_system(40, 7, random));
    markov::Strides fresh(process, fastest_exit(process));
    markov::Strides used(process, fastest_exit(process));
    by_strides(used, 1e10);
    CHECK(by_strides(used, 2e5).values == by_strides(fresh, 2e5).values);
    CHECK_FALSE(used.at(1e10, used.least_work(1e10), pw::Runtime()));
}

TEST_CASE("independent machines, too tightly joined to eliminate, follow their closed form") {
    // Each is six times slower than the one before, and is down a thousandth of the time.
    constexpr int machines = 10;
    const auto repair = [](int machine) { return std::pow(6.0, -machine); };
    System system = birth_and_death(2, 1e-3, 1);
    for (int machine = 1; machine < machines; ++machine)
        system = side_by_side(system, birth_and_death(2, 1e-3 * repair(machine), repair(machine)));
    markov::Measure all_down(system.chain.states());
    all_down.back() = 1;
    const markov::Process process{system.chain, system.start, {all_down}};
    markov::Strides strides(process, fastest_exit(process));
    for (const double time : {3e4, 1e6}) {
        double right = 1;
        for (int machine = 0; machine < machines; ++machine)
            right *= -std::expm1(-1.001 * repair(machine) * time) / 1001;
        CHECK(by_strides(strides, time).values[0] == near(right, 1e-11));
    }
}

TEST_CASE("the iterated resolvent agrees with elimination in every state") {
    pw::Random random(GENERATE(range(0, 6)), 7);
    const markov::Chain chain = random_system(300, 6, random).chain;
    const double loss = GENERATE(1e-3, 1e-9);
    const std::vector<double> losses(chain.states(), loss);
    const pw::Runtime runtime;
    const markov::Plan plan = markov::plan_elimination(chain).value();
    std::vector<double> right(chain.states(), 1);
    markov::Resolvent(plan, losses, runtime).leap(right, loss);

    std::vector<double> found(chain.states());
    for (State at = 0; at < chain.states(); ++at)
        found[plan.order[at]] = right[at] * (0.5 + random.uniform());
    const markov::Chain incoming = markov::reversed(chain);
    markov::IteratedResolvent resolvent(incoming, losses, found, loss, runtime);
    REQUIRE(resolvent.solve(losses, found, 1e-13));
    for (State at = 0; at < chain.states(); ++at) REQUIRE(found[plan.order[at]] == near(right[at], 1e-12));
}
