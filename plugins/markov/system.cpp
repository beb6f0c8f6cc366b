#include "markov/system.hpp"

#include "markov/evolution.hpp"
#include "markov/long_run.hpp"

#include <cmath>
#include <tuple>

namespace markov {
namespace {

/// The rate at which a state leads to down states.
double failure_rate(const System& system, State state) {
    double sum = 0;
    system.chain.for_each_exit(state, [&](State to, double rate) { sum += system.up[to] != 0 ? 0 : rate; });
    return sum;
}

/// The two are computed apart, so their sum may be off 1 in its last digits.
std::pair<double, double> as_shares(double first, double second) {
    return {first / (first + second), second / (first + second)};
}

/// Nearer the end of a double's range than this, the methods in time do not vouch for a probability's digits.
double followed(double probability) {
    return probability < 1e-275 ? 0 : probability;
}

enum RunningMeasure : std::size_t { is_up, is_down, spending, earning };

Process running(const System& system) {
    const std::vector<State> members = reachable(system.chain, system.start);
    Process process{restricted(system.chain, members, Outside::dropped), picked(system.start, members),
                    std::vector<Measure>(4, Measure(members.size()))};
    for (State at = 0; at < members.size(); ++at) {
        const double cost_rate = system.cost_rate[members[at]];
        process.measures[system.up[members[at]] != 0 ? is_up : is_down][at] = 1;
        process.measures[cost_rate > 0 ? spending : earning][at] = std::abs(cost_rate);
    }
    return process;
}

void follow_running(const System& system, std::span<const double> times, std::vector<Moment>& moments,
                    const pw::Runtime& runtime) {
    Evolution evolution(running(system));
    for (std::size_t at = 0; at < times.size(); ++at) {
        const auto [values, integrals] = evolution.at(times[at], runtime);
        Moment& moment = moments[at];
        std::tie(moment.availability, moment.unavailability) =
            as_shares(followed(values[is_up]), followed(values[is_down]));
        moment.mean_unavailability = integrals[is_up] + integrals[is_down] > 0
                                         ? as_shares(integrals[is_up], integrals[is_down]).second
                                         : moment.unavailability;
        moment.cost = integrals[spending] - integrals[earning];
    }
}

void follow_until_failure(const System& system, std::span<const double> times, std::vector<Moment>& moments,
                          const pw::Runtime& runtime) {
    Process process = until_failure(system);
    process.measures.resize(failing);
    Evolution evolution(std::move(process));
    for (std::size_t at = 0; at < times.size(); ++at) {
        const std::vector<double> values = evolution.at(times[at], runtime).values;
        std::tie(moments[at].reliability, moments[at].unreliability) =
            as_shares(followed(values[not_yet_failed]), followed(values[has_failed]));
    }
}

}  // namespace

LongRun long_run(const System& system, const pw::Runtime& runtime) {
    LongRun result{long_run_probabilities(system.chain, system.start, runtime)};
    for (State state = 0; state < system.chain.states(); ++state) {
        const double probability = result.probabilities[state];
        result.cost_rate += probability * system.cost_rate[state];
        if (system.up[state] != 0) {
            result.availability += probability;
            result.failure_frequency += probability * failure_rate(system, state);
        } else {
            result.unavailability += probability;
        }
    }
    std::tie(result.availability, result.unavailability) =
        as_shares(result.availability, result.unavailability);
    return result;
}

double mean_time_to_failure(const System& system, const pw::Runtime& runtime) {
    return mean_time_within(system.chain, system.start, system.up, runtime);
}

std::vector<Moment> curve(const System& system, std::span<const double> times, const pw::Runtime& runtime) {
    std::vector<Moment> moments(times.size());
    if (times.empty()) return moments;
    const auto follow = [&](std::size_t part) {
        (part == 0 ? follow_running : follow_until_failure)(system, times, moments, runtime);
    };
    if (system.chain.states() > 200) {
        runtime.parallel_for(2, follow);
    } else {
        follow(0);
        follow(1);
    }
    return moments;
}

std::vector<std::vector<double>> state_curve(const System& system, std::span<const double> times,
                                             const pw::Runtime& runtime) {
    std::vector<std::vector<double>> rows;
    if (times.empty()) return rows;
    const State states = system.chain.states();
    Process process{system.chain, system.start, std::vector<Measure>(states, Measure(states))};
    for (State state = 0; state < states; ++state) process.measures[state][state] = 1;
    Squaring squaring(process);
    for (const double time : times) rows.push_back(squaring.at(time, runtime).values);
    return rows;
}

Process until_failure(const System& system) {
    const std::vector<State> members = reachable(system.chain, system.start, system.up);
    Process process{restricted(system.chain, members, Outside::one_state), picked(system.start, members),
                    std::vector<Measure>(3, Measure(members.size() + 1))};
    double failed_at_start = 0;
    for (State state = 0; state < system.chain.states(); ++state) {
        if (system.up[state] == 0) failed_at_start += system.start[state];
    }
    process.start.push_back(failed_at_start);
    process.measures[has_failed].back() = 1;
    for (State at = 0; at < members.size(); ++at) {
        process.measures[not_yet_failed][at] = 1;
        process.measures[failing][at] = failure_rate(system, members[at]);
    }
    return process;
}

}  // namespace markov
