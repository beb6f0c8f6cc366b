#include "markov/long_run.hpp"

#include "markov/classes.hpp"
#include "markov/elimination.hpp"
#include "markov/iteration.hpp"
#include "markov/work.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace markov {
namespace {

[[noreturn]] void refuse_unbalanced(const Chain& chain, double error) {
    throw pw::Failure(fmt::format(
        "a class of {} states is too tightly joined to eliminate, and iteration {}, where 1e-9 is needed; "
        "lump alike states, or leave out those that are far faster than the rest",
        chain.states(),
        error < 1 ? fmt::format("reached a relative error of {:.1e}", error) : "could not bound its error"));
}

/// Weights in proportion to the long-run probabilities, where every state leads to every other. Iteration
/// gets no more work than ordering, and then elimination, would take.
std::vector<Wide> balance(const Chain& chain, const Chain& incoming, State likely_state,
                          const pw::Runtime& runtime) {
    constexpr State always_eliminated = 500;
    constexpr double slight_work = 1e7;  // An iteration could save only milliseconds of it, and may fail.
    if (chain.states() > always_eliminated) runtime.progress();
    Iterated iterated;
    double tried = 0;
    const auto iterate = [&](double sweeps) {
        if (chain.states() <= always_eliminated || sweeps < 2 * tried + 16) return false;
        iterated = balance_by_iteration(incoming, likely_state, tried = sweeps, runtime);
        return !iterated.weights.empty();
    };
    // With so few transitions to a state, a chain is like a grid: slow to mix, and quick to order.
    const double passes = passes_before_ordering(chain);
    if (passes >= 100 && iterate(passes)) return std::move(iterated.weights);
    const std::optional<Plan> plan = plan_elimination(chain);
    const double work = plan ? plan->factor_work : most_work;
    if (work > slight_work && iterate(work / 2 / pass_work(chain))) return std::move(iterated.weights);
    if (!plan) refuse_unbalanced(chain, iterated.error);
    return balance_by_elimination(*plan, runtime);
}

State likeliest(const std::vector<double>& start) {
    return static_cast<State>(std::max_element(start.begin(), start.end()) - start.begin());
}

bool all_lead_to(State state, const Chain& incoming) {
    std::vector<double> start(incoming.states());
    start[state] = 1;
    return reachable(incoming, start).size() == incoming.states();
}

Wide sum(const std::vector<Wide>& weights) {
    return std::accumulate(weights.begin(), weights.end(), Wide());
}

/// The mean time in each of `members`, all of which can be reached, before the chain leaves them. Nothing if
/// it may never leave.
std::optional<std::vector<Wide>> times_within(const Chain& chain, const std::vector<double>& start,
                                              const std::vector<State>& members, const pw::Runtime& runtime) {
    const std::vector<double> entry = picked(start, members);
    const Chain renewed = restricted(chain, members, Outside::one_state, entry);
    const Chain incoming = reversed(renewed);
    if (!all_lead_to(renewed.states() - 1, incoming)) return std::nullopt;
    std::vector<Wide> times = balance(renewed, incoming, likeliest(entry), runtime);
    const Wide outside = times.back();
    times.pop_back();
    for (Wide& time : times) time = time / outside;
    return times;
}

/// For each state of a closed class, the chance that the chain enters the class there.
std::vector<Wide> arrivals(const Chain& chain, const std::vector<double>& start,
                           const std::vector<std::vector<State>>& classes, const pw::Runtime& runtime) {
    StateSet transient(chain.states(), 1);
    for (const std::vector<State>& members : classes) {
        for (const State member : members) transient[member] = 0;
    }
    std::vector<Wide> arriving(start.begin(), start.end());
    const std::vector<State> passed = reachable(chain, start, transient);
    if (passed.empty()) return arriving;
    const std::vector<Wide> times = times_within(chain, start, passed, runtime).value();
    for (State at = 0; at < passed.size(); ++at) {
        chain.for_each_exit(passed[at], [&](State to, double rate) { arriving[to] += times[at] * rate; });
    }
    return arriving;
}

/// The chain on one closed class. `number` gives each state's place in its own class.
Chain class_chain(const Chain& chain, const std::vector<State>& members, const std::vector<State>& number) {
    return make_chain(members.size(), [&](const auto& add) {
        for (const State member : members) {
            chain.for_each_exit(member,
                                [&](State to, double rate) { add(number[member], number[to], rate); });
        }
    });
}

/// Each closed class is balanced alone, and weighted by the chance of ending up in it.
std::vector<double> mix_of_classes(const Chain& chain, const std::vector<double>& start,
                                   const pw::Runtime& runtime) {
    const std::vector<std::vector<State>> classes = closed_classes(chain);
    const std::vector<Wide> arriving =
        classes.size() == 1 ? std::vector<Wide>(chain.states(), 1) : arrivals(chain, start, classes, runtime);
    std::vector<State> number(chain.states());
    Wide all;
    for (const std::vector<State>& members : classes) {
        for (State at = 0; at < members.size(); ++at) number[members[at]] = at;
        all += sum(picked(arriving, members));
    }
    std::vector<double> probabilities(chain.states());
    Pulse pulse;
    for (const std::vector<State>& members : classes) {
        pulse.count(1000.0 * static_cast<double>(members.size()), runtime);
        const Chain part = class_chain(chain, members, number);
        const std::vector<Wide> weights = balance(part, reversed(part), 0, runtime);
        const Wide scale = sum(picked(arriving, members)) / all / sum(weights);
        for (const State member : members)
            probabilities[member] = static_cast<double>(weights[number[member]] * scale);
    }
    return probabilities;
}

/// Most chains are one class, and two searches show that faster than a search for all classes.
bool is_one_class(const Chain& chain, const Chain& incoming) {
    return all_lead_to(0, chain) && all_lead_to(0, incoming);
}

std::vector<double> shares(const std::vector<Wide>& weights) {
    const Wide total = sum(weights);
    std::vector<double> result(weights.size());
    for (std::size_t at = 0; at < weights.size(); ++at) result[at] = static_cast<double>(weights[at] / total);
    return result;
}

}  // namespace

std::vector<double> iterated_long_run(const Chain& chain, const std::vector<double>& start,
                                      double most_sweeps, const pw::Runtime& runtime) {
    const Chain incoming = reversed(chain);
    if (!is_one_class(chain, incoming)) return {};
    return shares(balance_by_iteration(incoming, likeliest(start), most_sweeps, runtime).weights);
}

std::vector<double> long_run_probabilities(const Chain& chain, const std::vector<double>& start,
                                           const pw::Runtime& runtime) {
    if (const Chain incoming = reversed(chain); is_one_class(chain, incoming)) {
        return shares(balance(chain, incoming, likeliest(start), runtime));
    }
    const std::vector<State> members = reachable(chain, start);
    const std::vector<double> found =
        mix_of_classes(restricted(chain, members, Outside::dropped), picked(start, members), runtime);
    std::vector<double> probabilities(chain.states());
    for (State at = 0; at < members.size(); ++at) probabilities[members[at]] = found[at];
    return probabilities;
}

double mean_time_within(const Chain& chain, const std::vector<double>& start, const StateSet& within,
                        const pw::Runtime& runtime) {
    const std::vector<State> members = reachable(chain, start, within);
    if (members.empty()) return 0;
    const std::optional<std::vector<Wide>> times = times_within(chain, start, members, runtime);
    return times ? static_cast<double>(sum(*times)) : HUGE_VAL;
}

}  // namespace markov
