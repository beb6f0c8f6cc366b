// Chains whose answers are known, and a comparison by relative error.
#pragma once

#include "markov/system.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace examples {

using markov::State;
using markov::System;

struct Transition {
    State from;
    State to;
    double rate;
};

inline Approx near(double value, double share = 1e-9) {
    return Approx(value).epsilon(share);
}

inline void check_same(const markov::Moment& found, const markov::Moment& right) {
    CHECK(found.availability == near(right.availability));
    CHECK(found.unavailability == near(right.unavailability));
    CHECK(found.reliability == near(right.reliability).margin(1e-280));
    CHECK(found.unreliability == near(right.unreliability));
    CHECK(found.mean_unavailability == near(right.mean_unavailability));
    CHECK(found.cost == near(right.cost));
}

inline void check_same(const markov::Reading& found, const markov::Reading& right) {
    for (std::size_t at = 0; at < right.values.size(); ++at) {
        CHECK(found.values[at] == near(right.values[at]).margin(1e-280));
        CHECK(found.integrals[at] == near(right.integrals[at]).margin(1e-280));
    }
}

inline double fastest_exit(const markov::Process& process) {
    const std::vector<double> exits = markov::exit_rates(process.chain);
    return *std::max_element(exits.begin(), exits.end());
}

/// All up, costing nothing, and starting in state 0.
inline System system_of(State states, const std::vector<Transition>& transitions) {
    const auto list = [&](const auto& add) {
        for (const auto& [from, to, rate] : transitions) add(from, to, rate);
    };
    System system{markov::make_chain(states, list), std::vector<double>(states), markov::StateSet(states, 1),
                  std::vector<double>(states)};
    system.start[0] = 1;
    return system;
}

/// The last state is down.
inline System birth_and_death(State states, double birth, double death) {
    std::vector<Transition> transitions;
    for (State state = 0; state + 1 < states; ++state) {
        transitions.push_back({state, state + 1, birth});
        transitions.push_back({state + 1, state, death});
    }
    System system = system_of(states, transitions);
    system.up.back() = 0;
    return system;
}

/// Two systems that run independently. The pair is up while the first is, and a's state is the low digit.
inline System side_by_side(const System& a, const System& b) {
    const State low = a.chain.states();
    std::vector<Transition> transitions;
    for (State state = 0; state < low * b.chain.states(); ++state) {
        const State i = state % low;
        const State j = state / low;
        a.chain.for_each_exit(
            i, [&](State to, double rate) { transitions.push_back({state, to + low * j, rate}); });
        b.chain.for_each_exit(
            j, [&](State to, double rate) { transitions.push_back({state, i + low * to, rate}); });
    }
    System pair = system_of(low * b.chain.states(), transitions);
    for (State state = 0; state < pair.chain.states(); ++state) {
        pair.start[state] = a.start[state % low] * b.start[state / low];
        pair.up[state] = a.up[state % low];
        pair.cost_rate[state] = a.cost_rate[state % low];
    }
    return pair;
}

/// A ring that is gone round about once in a unit of time. It measures the first half.
inline markov::Process clock_of(State phases) {
    std::vector<Transition> transitions;
    markov::Measure first_half(phases);
    for (State phase = 0; phase < phases; ++phase) {
        transitions.push_back({phase, (phase + 1) % phases, 1.0 * phases});
        first_half[phase] = 2 * phase < phases ? 1 : 0;
    }
    const System ring = system_of(phases, transitions);
    return {ring.chain, ring.start, {first_half}};
}

/// A ring with as many chords again, and rates spread evenly over `decades` below 1.
inline std::vector<Transition> random_transitions(State states, double decades, pw::Random& random) {
    const auto rate = [&] { return std::pow(10, -decades * random.uniform()); };
    const auto any = [&] { return static_cast<State>(random.below(states)); };
    std::vector<Transition> transitions;
    for (State state = 0; state < states; ++state) {
        transitions.push_back({state, (state + 1) % states, rate()});
        transitions.push_back({any(), any(), rate()});
    }
    return transitions;
}

inline System random_system(State states, double decades, pw::Random& random) {
    System system = system_of(states, random_transitions(states, decades, random));
    system.up.back() = 0;
    for (double& cost : system.cost_rate) cost = random.uniform();
    return system;
}

}  // namespace examples
