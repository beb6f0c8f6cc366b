#include "markov/jumps.hpp"

#include "markov/kernels.hpp"
#include "markov/live_part.hpp"

#include <algorithm>

namespace markov {
namespace {

constexpr std::size_t slice_states = 8;
constexpr std::size_t sorted_states = 512;  // Sorting more at a time would scatter neighbours over memory.
constexpr std::size_t chunk_states = 4096;

struct Slices {
    const double* staying;
    const std::size_t* first;
    const State* source;
    const double* chance;
};

PW_VECTORISED void jump_chunk(Slices slices, const double* before, double* after, std::size_t begin,
                              std::size_t end) {
    for (std::size_t state = begin; state < end; state += slice_states) {
        Lanes low = lanes_at(slices.staying + state) * lanes_at(before + state);
        Lanes high = lanes_at(slices.staying + state + 4) * lanes_at(before + state + 4);
        const std::size_t* first = slices.first + state / slice_states;
        for (std::size_t at = first[0]; at < first[1]; at += slice_states) {
            const State* from = slices.source + at;
            low += lanes_at(slices.chance + at) *
                   Lanes{before[from[0]], before[from[1]], before[from[2]], before[from[3]]};
            high += lanes_at(slices.chance + at + 4) *
                    Lanes{before[from[4]], before[from[5]], before[from[6]], before[from[7]]};
        }
        lanes_at(after + state) = low;
        lanes_at(after + state + 4) = high;
    }
}

PW_VECTORISED double weigh(const double* probabilities, const double* weights, std::size_t count) {
    return dot(probabilities, weights, count);
}

}  // namespace

Jumps::Jumps(const Chain& chain, double rate) : states_(chain.states()), members_(live_states(chain)) {
    std::vector<double> exits = exit_rates(chain);
    std::vector<std::uint32_t> incoming(chain.states());
    for (const State to : chain.to) ++incoming[to];
    for (std::size_t begin = 0; begin < members_.size(); begin += sorted_states) {
        State* part = &members_[begin];
        std::stable_sort(part, part + std::min(sorted_states, members_.size() - begin),
                         [&](State a, State b) { return incoming[a] > incoming[b]; });
    }
    std::vector<State> place(chain.states(), no_state);
    std::vector<std::size_t> next(chain.states());
    first_.push_back(0);
    for (State at = 0; at < members_.size(); ++at) {
        const State state = members_[at];
        if (at % slice_states == 0) first_.push_back(first_.back() + slice_states * incoming[state]);
        place[state] = at;
        next[state] = first_[at / slice_states] + at % slice_states;
    }
    source_.resize(first_.back());
    chance_.resize(first_.back());
    chain.for_each_transition([&](State from, State to, double value) {
        if (place[to] == no_state) return;
        source_[next[to]] = place[from];
        chance_[next[to]] = value / rate;
        next[to] += slice_states;
    });
    for (double& exit : exits) exit = 1 - exit / rate;
    staying_ = arranged(exits);
}

std::vector<double> Jumps::arranged(const std::vector<double>& values) const {
    std::vector<double> result = picked(values, members_);
    result.resize((first_.size() - 1) * slice_states);
    return result;
}

std::vector<std::vector<double>> Jumps::arranged(const std::vector<std::vector<double>>& weights) const {
    std::vector<std::vector<double>> result;
    for (const std::vector<double>& values : weights) {
        std::vector<double>& last = result.emplace_back(arranged(values));
        if (std::all_of(last.begin(), last.end(), [](double value) { return value == 0; })) last = {};
    }
    return result;
}

std::vector<double> Jumps::by_state(const std::vector<double>& values) const {
    std::vector<double> result(states_);
    for (State at = 0; at < members_.size(); ++at) result[members_[at]] = values[at];
    return result;
}

std::vector<double> weighed(const std::vector<double>& probabilities,
                            const std::vector<std::vector<double>>& weights) {
    std::vector<double> products;
    products.reserve(weights.size());
    for (const std::vector<double>& values : weights) products.push_back(dot(values, probabilities));
    return products;
}

std::vector<double> Jumps::jump(const std::vector<double>& before, std::vector<double>& after,
                                const std::vector<std::vector<double>>& weights,
                                const pw::Runtime& runtime) const {
    const std::size_t chunks = (before.size() + chunk_states - 1) / chunk_states;
    const std::size_t count = weights.size();
    std::vector<double> sums(std::max<std::size_t>(chunks, 1) * count);
    const auto run_chunk = [&](std::size_t chunk) {
        const FlushSubnormals flush;
        const std::size_t begin = chunk * chunk_states;
        const std::size_t end = std::min(begin + chunk_states, before.size());
        jump_chunk({staying_.data(), first_.data(), source_.data(), chance_.data()}, before.data(),
                   after.data(), begin, end);
        for (std::size_t at = 0; at < count; ++at) {
            if (!weights[at].empty())
                sums[chunk * count + at] = weigh(&after[begin], &weights[at][begin], end - begin);
        }
    };
    if (source_.size() > 100'000) {
        runtime.parallel_for(chunks, run_chunk);
    } else {
        for (std::size_t chunk = 0; chunk < chunks; ++chunk) run_chunk(chunk);
    }
    for (std::size_t at = count; at < sums.size(); ++at) sums[at % count] += sums[at];
    sums.resize(count);
    return sums;
}

}  // namespace markov
