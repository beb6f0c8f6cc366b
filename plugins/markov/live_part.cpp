#include "markov/live_part.hpp"

namespace markov {

LivePart live_part(const Process& process) {
    const Chain& chain = process.chain;
    std::vector<std::pair<State, std::uint32_t>> absorptions;
    for (State from = 0; from < chain.states(); ++from) {
        for (std::uint32_t at = chain.first[from]; at < chain.first[from + 1]; ++at) {
            if (chain.absorbs(chain.to[at])) absorptions.emplace_back(from, at);
        }
    }
    const auto gains = [&](const Measure& measure) {
        std::vector<double> result(chain.states());
        for (const auto& [from, at] : absorptions) result[from] += chain.rate[at] * measure[chain.to[at]];
        return result;
    };
    LivePart part{gains(Measure(chain.states(), 1)), {}, {}};
    for (const Measure& measure : process.measures) {
        part.weights.push_back(measure);
        part.weights.push_back(gains(measure));
        double& absorbed = part.absorbed.emplace_back();
        for (State state = 0; state < chain.states(); ++state) {
            if (chain.absorbs(state)) absorbed += process.start[state] * measure[state];
        }
    }
    return part;
}

std::vector<State> live_states(const Chain& chain) {
    std::vector<State> states;
    for (State state = 0; state < chain.states(); ++state) {
        if (!chain.absorbs(state)) states.push_back(state);
    }
    return states;
}

}  // namespace markov
