#include "markov/evolution.hpp"
#include "markov/lifetime.hpp"

#include "chains.hpp"

#include <thread>

using namespace examples;

namespace {

markov::Moment moment_at(const System& system, double time) {
    return markov::curve(system, {&time, 1}, pw::Runtime())[0];
}

/// The chance of `first` to `last` Poisson events.
double poisson(double mean, int first, int last) {
    long double sum = 0;
    for (int k = first; k <= last; ++k)
        sum += std::exp(k * std::log(1.0L * mean) - mean - std::lgamma(k + 1.0L));
    return static_cast<double>(sum);
}

markov::Leaps leaps_of(const markov::Process& process) {
    return {process, markov::plan_elimination(process.chain).value(), fastest_exit(process)};
}

markov::Lifetime lifetime_of(System system) {
    return markov::Lifetime(std::make_shared<const System>(std::move(system)));
}

}  // namespace

TEST_CASE("one repairable unit follows its closed form at any rate × time") {
    const double failure = GENERATE(1e-12, 1e-3, 5.0);
    const double time = GENERATE(1e-9, 0.3, 1e3, 1e9, 1e14);
    System unit = birth_and_death(2, failure, 2);
    unit.cost_rate = {-1, 7};
    const double x = (failure + 2) * time;
    const double down = failure / (failure + 2) * -std::expm1(-x);
    const double mean_down =
        failure / (failure + 2) * (x < 1e-6 ? x / 2 - x * x / 6 : 1 + std::expm1(-x) / x);
    check_same(moment_at(unit, time), {1 - down, down, std::exp(-failure * time),
                                       -std::expm1(-failure * time), mean_down, (8 * mean_down - 1) * time});
}

TEST_CASE("a probability too small to be followed is 0, not a number without right digits") {
    const System unit = birth_and_death(2, 1, 0);
    CHECK(moment_at(unit, 570).reliability == near(std::exp(-570)));
    CHECK(moment_at(unit, 690).reliability == 0);
}

TEST_CASE("at time 0, and with no transitions, the start is the answer") {
    System system = GENERATE(system_of(2, {}), system_of(3000, {}));
    system.start[0] = 0.75;
    system.start[1] = 0.25;
    system.up[1] = 0;
    check_same(moment_at(system, GENERATE(0.0, 1e9)), {0.75, 0.25, 0.75, 0.25, 0.25, 0});
}

TEST_CASE("stages of wear follow Erlang's law into both tails") {
    const int stages = GENERATE(3, 60, 2000);
    const double mean = stages + GENERATE(-0.99, -0.5, 0.0, 2.0, 9.0) * std::min(stages, 100);
    const markov::Moment found = moment_at(birth_and_death(stages + 1, 0.25, 0), mean / 0.25);
    CHECK(found.reliability == near(poisson(mean, 0, stages - 1)));
    CHECK(found.unreliability == near(poisson(mean, stages, 2 * stages + 1000)));
}

TEST_CASE("squaring, jumps and leaps agree on random stiff chains") {
    pw::Random random(GENERATE(range(0, 10)), 1);
    const markov::Process process =
        markov::until_failure(random_system(static_cast<State>(3 + random.below(60)), 7, random));
    const pw::Runtime runtime;
    markov::Squaring squaring(process);
    markov::Uniformisation jumps(process, fastest_exit(process));
    markov::Leaps leaps = leaps_of(process);
    for (const double scaled : {1e-3, 7.0, 3e3}) {
        const double time = scaled / fastest_exit(process);
        check_same(jumps.at(time, 1e5, runtime).value(), squaring.at(time, runtime));
    }
    for (const double scaled : {7.0, 3e3, 1e6, 1e9, 1e12}) {
        const double time = scaled / fastest_exit(process);
        check_same(leaps.at(time, 1e10, runtime).value(), squaring.at(time, runtime));
    }
}

TEST_CASE("a settled chain is carried on in closed form") {
    const double failure = GENERATE(1e-3, 0.3);
    const markov::Process process = markov::until_failure(birth_and_death(5, failure, 1));
    const pw::Runtime runtime;
    markov::Uniformisation jumps(process, fastest_exit(process));
    for (const double time : {1500.0, 3e4, 1e9, 1e14}) {
        check_same(jumps.at(time, 1000, runtime).value(), markov::Squaring(process).at(time, runtime));
    }
}

TEST_CASE("a chain that has reached its long-run probabilities is not followed further") {
    const System queue = birth_and_death(30, 0.1, 1);
    markov::Measure full(30);
    full.back() = 1;
    const markov::Process process{queue.chain, queue.start, {full}};
    const System slow = side_by_side(queue, birth_and_death(2, 0.01, 0.01));
    full.resize(60);
    full.back() = 1;
    const markov::Process slowed{slow.chain, slow.start, {full}};
    check_same(markov::Uniformisation(slowed, fastest_exit(slowed)).at(1e9, 1800, pw::Runtime()).value(),
               markov::Squaring(process).at(1e9, pw::Runtime()));
}

TEST_CASE("a slow exchange between two occupied groups is not taken for settled") {
    System system = system_of(4, {{0, 1, 1}, {1, 0, 1}, {2, 3, 1}, {3, 2, 1}, {1, 2, 1e-15}});
    const markov::Process process{system.chain, {0.25, 0.25, 0.25, 0.25}, {{1, 1, 0, 0}}};
    CHECK_FALSE(markov::Uniformisation(process, 1).at(1e15, 2e4, pw::Runtime()));
}

TEST_CASE("leaps do not average a lasting oscillation away") {
    const markov::Process process = clock_of(100);
    const markov::Reading right = markov::Uniformisation(process, 100).at(20.25, 1e5, pw::Runtime()).value();
    REQUIRE(right.values[0] > 0.505);
    check_same(leaps_of(process).at(20.25, 1e10, pw::Runtime()).value(), right);
}

TEST_CASE("a slow system is not disturbed by a large fast one beside it") {
    pw::Random random(GENERATE(1, 2), 2);
    const System slow = random_system(6, 3, random);
    const System both = side_by_side(slow, birth_and_death(300, 1e6, 1.1e6));
    const std::vector<double> times{1e-4, 500, 4e4};
    const std::vector<markov::Moment> found = markov::curve(both, times, pw::Runtime());
    for (std::size_t at = 0; at < times.size(); ++at) check_same(found[at], moment_at(slow, times[at]));
}

TEST_CASE("the curves of the states do not depend on the unit of time") {
    pw::Random random(3, 3);
    System system = random_system(12, 9, random);
    const auto in_hours = markov::state_curve(system, std::vector{0.01, 4e8}, pw::Runtime());
    for (double& rate : system.chain.rate) rate *= 8760;
    const auto in_years = markov::state_curve(system, std::vector{0.01 / 8760, 4e8 / 8760}, pw::Runtime());
    for (State state = 0; state < 12; ++state) {
        CHECK(in_years[0][state] == near(in_hours[0][state], 1e-12));
        CHECK(in_years[1][state] == near(in_hours[1][state], 1e-12));
    }
}

TEST_CASE("the lifetime of stages of wear is Erlang's law") {
    const int stages = GENERATE(1, 4, 150);
    const markov::Lifetime law = lifetime_of(birth_and_death(stages + 1, 2, 0));
    CHECK(law.mean() == near(stages / 2.0));
    for (double mean = 1e-7; mean < 700; mean *= 2.9) {
        const double failed = poisson(mean, stages, 1500);
        CHECK(law.survival(mean / 2) == near(poisson(mean, 0, stages - 1)).margin(1e-250));
        CHECK(law.distribution(mean / 2) == near(failed).margin(1e-250));
        CHECK(law.density(mean / 2) == near(2 * poisson(mean, stages - 1, stages - 1)).margin(1e-250));
        const double integral = (mean * failed - stages * poisson(mean, stages + 1, 1500)) / 2;
        CHECK(law.distribution_integral(mean / 2) == near(integral).margin(1e-250));
    }
    for (const double probability : {1e-100, 1e-9, 0.3, 0.9}) {
        CHECK(law.distribution(law.quantile(probability)) == near(probability));
        CHECK(law.survival(law.survival_quantile(probability)) == near(probability));
    }
    CHECK(law.survival(-1) == 1);
    CHECK(law.survival(HUGE_VAL) == 0);
    CHECK(law.distribution_integral(1e200) == near(1e200));
    CHECK(std::isinf(law.quantile(1)));
}

TEST_CASE("a lifetime may be 0 or endless") {
    System system = system_of(3, {{0, 1, 1}, {0, 2, 3}});
    system.up[1] = 0;
    system.start = {0.8, 0.2, 0};
    const markov::Lifetime law = lifetime_of(system);
    CHECK(std::isinf(law.mean()));
    CHECK(law.distribution(0) == near(0.2));
    CHECK(law.quantile(0.1) == 0);
    CHECK(law.quantile(0.3) == near(std::log(2) / 4));
    CHECK(std::isinf(law.quantile(0.5)));
    CHECK(law.survival(HUGE_VAL) == near(0.6));
}

TEST_CASE("a large stiff lifetime gives the same bits from several threads, in any order") {
    const System slow = birth_and_death(4, 1e-3, 0.1);
    const System both = side_by_side(slow, birth_and_death(250, 100, 110));
    const std::vector<double> times{1e-3, 40, 2e4, 3e7, 4e9};
    const markov::Lifetime alone = lifetime_of(both);
    const markov::Lifetime shared = lifetime_of(both);
    std::vector<double> found(times.size());
    {
        std::vector<std::jthread> threads;
        for (std::size_t at = times.size(); at-- > 0;)
            threads.emplace_back([&, at] { found[at] = shared.survival(times[at]); });
    }
    for (std::size_t at = 0; at < times.size(); ++at) {
        CHECK(found[at] == alone.survival(times[at]));
        CHECK(found[at] == near(moment_at(slow, times[at]).reliability));
        CHECK(alone.distribution(times[at]) == near(moment_at(slow, times[at]).unreliability));
    }
}
