#include "markov/multilevel.hpp"

#include "markov/work.hpp"

#include <algorithm>

namespace markov {
namespace {

Chain one_way(const Chain& incoming, bool from_earlier) {
    return make_chain(incoming.states(), [&](const auto& add) {
        incoming.for_each_transition([&](State to, State from, double rate) {
            if ((from < to) == from_earlier) add(to, from, rate);
        });
    });
}

}  // namespace

Multilevel::Multilevel(const Chain& incoming, std::vector<double> losses, std::vector<double> weights) {
    Chain grouped;
    for (const Chain* chain = &incoming;; chain = &grouped) {
        Level& level = levels_.emplace_back(Level{one_way(*chain, true), one_way(*chain, false), losses});
        chain->for_each_transition([&](State, State from, double rate) { level.exits[from] += rate; });
        for (const double exit : level.exits) level.visits.push_back(1 / exit);
        if (chain->transitions() == 0) return;

        level.groups = group_by_fastest_exit(*chain);
        level.shares = std::move(weights);
        weights = share_out(level.groups, level.shares);
        level.onward.resize(level.groups.count);
        level.gains.resize(level.groups.count);
        std::vector<double> group_losses(level.groups.count);
        for (State state = 0; state < chain->states(); ++state) {
            group_losses[level.groups.of_state[state]] += level.shares[state] * losses[state];
        }
        losses = std::move(group_losses);
        grouped = between_groups(*chain, level.groups, level.shares);
    }
}

void Multilevel::descend(std::size_t depth, const std::vector<double>& b, std::vector<double>& x) {
    Level& level = levels_[depth];
    const State states = level.from_earlier.states();
    for (State state = 0; state < states; ++state) {
        x[state] = (b[state] + inflow(level.from_earlier, state, x)) * level.visits[state];
    }
    if (depth + 1 == levels_.size()) return;

    // That sweep has balanced all but the flow from later states.
    const std::vector<State>& group = level.groups.of_state;
    std::fill(level.onward.begin(), level.onward.end(), 0);
    for (State state = 0; state < states; ++state) {
        level.onward[group[state]] += inflow(level.from_later, state, x);
    }
    descend(depth + 1, level.onward, level.gains);
    for (State state = 0; state < states; ++state)
        x[state] += level.shares[state] * level.gains[group[state]];

    for (State state = states; state-- > 0;) {
        x[state] = (b[state] + inflow(level.from_earlier, state, x) + inflow(level.from_later, state, x)) *
                   level.visits[state];
    }
}

void Multilevel::multiply(const std::vector<double>& x, std::vector<double>& b) const {
    const Level& level = levels_.front();
    for (State state = 0; state < x.size(); ++state) {
        b[state] = x[state] * level.exits[state] - inflow(level.from_earlier, state, x) -
                   inflow(level.from_later, state, x);
    }
}

double Multilevel::work() const {
    double sum = 0;
    for (const Level& level : levels_) {
        sum += (sum == 0 ? 3 : 2) * (pass_work(level.from_earlier) + pass_work(level.from_later));
    }
    return sum;
}

}  // namespace markov
