#include "formats/prism.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace formats {
namespace {

/// The rows of one file, and the faults found in them.
class Rows : public Lines {
public:
    Rows(const Text& text, char comment) : Lines(text.content, comment), text_(text) {}

    pw::Faults faults;

    pw::Place place() const { return text_.line(number()); }
    void fault(std::string message) { faults.add(place(), std::move(message)); }

    /// 0 after a fault.
    std::uint32_t state(std::string_view word, std::size_t states) {
        const auto index = to_count(word);
        if (index && *index < states) return static_cast<std::uint32_t>(*index);
        const bool past_limit = index && states == most_states;
        fault(past_limit ? fmt::format("state {} is past the limit of {} states", word, most_states)
                         : fmt::format("{} is not a state; they are numbered from 0 to {}", in_quotes(word),
                                       states - 1));
        return 0;
    }

    /// A decimal, or a fraction as PRISM's exact mode writes it. 0 after a fault.
    double value(std::string_view word, std::string_view what) {
        if (const auto decimal = to_number(word)) return *decimal;
        const std::size_t slash = word.find('/');
        const auto above = to_number(word.substr(0, slash));
        const double below = to_number(word.substr(slash + 1)).value_or(0);
        if (above && below > 0 && std::isfinite(*above / below)) return *above / below;
        fault(not_a_number(what, word));
        return 0;
    }

private:
    const Text& text_;
};

[[noreturn]] void refuse_other_model(const pw::Place& place, std::string_view kind) {
    throw pw::InputError(place,
                         fmt::format("this model is of the kind {}, but only a continuous-time chain (CTMC) "
                                     "has rates; export a CTMC",
                                     in_quotes(kind)));
}

/// Whether PRISM's opening comment, "# Transitions (CTMC)", is there. It refuses any other kind.
bool declares_ctmc(const Text& text) {
    Lines first(text.content, '\n');
    if (!first.next() || first[0] != "#" || first[1] != "Transitions" || !first[2].starts_with('('))
        return false;
    if (first[2] != "(CTMC)")
        refuse_other_model(text.line(first.number()), first[2].substr(1, first[2].size() - 2));
    return true;
}

/// Reads the first row into the chain, and returns the transitions that it promises.
std::size_t read_header(Rows& rows, Chain& chain) {
    rows.next();
    if (rows.size() == 1 && starts_with_keyword(rows[0], "CTMC")) return 0;
    for (const std::string_view kind : {"DTMC", "MDP", "CTMDP", "MA", "POMDP"}) {
        if (rows[0].size() == kind.size() && starts_with_keyword(rows[0], kind))
            refuse_other_model(rows.place(), kind);
    }
    const auto states = to_count(rows[0]);
    const auto transitions = to_count(rows[1]);
    if (states > 0U && transitions && to_count(rows[2])) refuse_other_model(rows.place(), "MDP");
    if (rows.size() != 2 || states.value_or(0) == 0 || !transitions) {
        throw pw::InputError(rows.place(),
                             "a .tra file starts with its numbers of states and of transitions, as "
                             "PRISM writes it, or with the word ctmc, as Storm does");
    }
    if (*states > most_states) {
        throw pw::InputError(rows.place(),
                             fmt::format("{} states are past the limit of {}", *states, most_states));
    }
    chain.states = *states;
    chain.counted = true;
    return *transitions;
}

void read_transition_row(Rows& rows, Chain& chain) {
    const std::size_t states = chain.counted ? chain.states : most_states;
    const std::uint32_t from = rows.state(rows[0], states);
    const auto add = [&](std::string_view to, std::string_view rate) {
        chain.from.push_back(from);
        chain.to.push_back(rows.state(to, states));
        chain.rates.push_back(rows.value(rate, "the rate"));
        if (chain.rates.back() < 0) rows.fault("the rate must be at least 0, but is " + in_quotes(rate));
        chain.states = std::max<std::size_t>(chain.states, std::max(from, chain.to.back()) + 1);
    };
    if (rows[1].find(':') != std::string_view::npos || (rows.size() == 1 && chain.counted)) {
        for (std::size_t i = 1; i < rows.size(); ++i) {
            const std::size_t colon = std::min(rows[i].find(':'), rows[i].size());
            const std::string_view rest = rows[i].substr(std::min(colon + 1, rows[i].size()));
            add(rest.substr(0, rest.find(':')), rows[i].substr(0, colon));
        }
    } else if (rows.size() == 3 || (rows.size() == 4 && !to_number(rows[3]))) {
        add(rows[1], rows[2]);
    } else {
        rows.fault("a transition is two states, a rate and perhaps the name of an action");
    }
}

bool rows_sum_to_one(const Chain& chain) {
    std::vector<double> sums(chain.states);
    for (std::size_t i = 0; i < chain.rates.size(); ++i) sums[chain.from[i]] += chain.rates[i];
    return std::all_of(sums.begin(), sums.end(), [](double sum) { return std::abs(sum - 1) < 1e-6; });
}

void require_count(const pw::Place& header, std::size_t promised, std::size_t found, std::string_view what) {
    if (promised == found) return;
    throw pw::InputError(header,
                         fmt::format("this line promises {} {}, but the file holds {}; it may be cut short, "
                                     "so export it again or mend the count",
                                     promised, what, found));
}

bool is_comment(const Rows& rows) {
    return rows[0].starts_with('#') && rows[0] != "#DECLARATION";
}

/// Each label's name, by the word that stands for it in the rows of states.
std::map<std::string_view, std::string_view> read_declarations(Rows& rows) {
    while (rows.next() && is_comment(rows)) continue;
    std::map<std::string_view, std::string_view> names;
    if (rows[0] == "#DECLARATION") {
        const pw::Place start = rows.place();
        do {
            for (std::size_t i = 0; i < rows.size(); ++i) {
                if (rows[i] == "#END") return names;
                if (rows[i] != "#DECLARATION") names[rows[i]] = rows[i];
            }
        } while (rows.next());
        throw pw::InputError(start, "the names of the labels must be followed by a line #END");
    }
    for (std::size_t i = 0; i == 0 || i < rows.size(); ++i) {
        const std::string_view word = rows[i];
        const std::size_t sign = word.find("=\"");
        if (sign == std::string_view::npos || word.size() < sign + 3 || !word.ends_with('"')) {
            throw pw::InputError(rows.place(),
                                 "a .lab file starts with its labels: 0=\"init\" 1=\"up\" as PRISM "
                                 "writes them, or #DECLARATION as Storm does");
        }
        names[word.substr(0, sign)] = word.substr(sign + 2, word.size() - sign - 3);
    }
    return names;
}

}  // namespace

Chain read_transitions(const Text& text, const pw::Runtime& runtime) {
    const bool declared = declares_ctmc(text);
    Chain chain;
    Rows rows(text, '#');
    const std::size_t promised = read_header(rows, chain);
    const pw::Place header = rows.place();
    // No transition is shorter than 4 bytes, and few are shorter than 12.
    const std::size_t bytes = text.content.size();
    const std::size_t room = chain.counted ? std::min(promised, bytes / 4) : bytes / 12;
    chain.from.reserve(room);
    chain.to.reserve(room);
    chain.rates.reserve(room);
    for (std::size_t count = 1; rows.next(); ++count) {
        read_transition_row(rows, chain);
        if (count % 100'000 == 0) {
            runtime.progress(1 - static_cast<double>(rows.bytes_left()) / static_cast<double>(bytes));
        }
    }
    rows.faults.throw_if_any();
    if (chain.states == 0) throw pw::InputError(header, "no transition follows this line");
    if (chain.counted) require_count(header, promised, chain.rates.size(), "transitions");
    if (chain.counted && !declared && rows_sum_to_one(chain)) {
        runtime.warn(
            "every state's transitions add up to 1, so they may be the probabilities of a discrete-time "
            "chain; they are read as rates",
            text.place);
    }
    return chain;
}

Labels read_labels(const Text& text, const Chain& chain) {
    Rows rows(text, '\n');
    Labels labels;
    std::map<std::string_view, std::vector<std::uint32_t>*> bearers;
    for (const auto& [word, name] : read_declarations(rows)) bearers[word] = &labels[std::string(name)];
    while (rows.next()) {
        if (is_comment(rows)) continue;
        const std::size_t colon = std::min(rows[0].find(':'), rows[0].size());
        const std::uint32_t state = rows.state(rows[0].substr(0, colon), chain.states);
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const std::string_view word =
                i > 0 ? rows[i] : rows[0].substr(std::min(colon + 1, rows[0].size()));
            if (const auto found = bearers.find(word); found != bearers.end()) {
                found->second->push_back(state);
            } else if (!word.empty() && word != ":") {
                rows.fault(
                    fmt::format("the label {} is not declared at the top of the file", in_quotes(word)));
            }
        }
    }
    rows.faults.throw_if_any();
    for (auto& [name, states] : labels) {
        std::sort(states.begin(), states.end());
        states.erase(std::unique(states.begin(), states.end()), states.end());
    }
    return labels;
}

std::vector<double> read_state_rewards(const Text& text, const Chain& chain) {
    Rows rows(text, '#');
    rows.next();
    const pw::Place header = rows.place();
    const auto promised =
        to_count(rows[0]) == chain.states && rows.size() == 2 ? to_count(rows[1]) : std::nullopt;
    if (chain.counted && !promised) {
        throw pw::InputError(header,
                             fmt::format("this chain's state rewards must start with its {} states and "
                                         "their own count; is this file of another model?",
                                         chain.states));
    }
    std::vector<double> rewards(chain.states);
    std::vector<bool> given(chain.states);
    std::size_t count = 0;
    for (bool more = promised ? rows.next() : rows.size() > 0; more; more = rows.next(), ++count) {
        if (rows.size() != 2) rows.fault("a row of state rewards is a state and its reward");
        const std::uint32_t state = rows.state(rows[0], chain.states);
        if (given[state] && to_count(rows[0]) == state) {
            rows.fault(fmt::format("state {} has a reward already; remove one", state));
        }
        given[state] = true;
        if (rows.size() == 2) rewards[state] = rows.value(rows[1], "the reward");
    }
    rows.faults.throw_if_any();
    if (promised) require_count(header, *promised, count, "rewards");
    return rewards;
}

}  // namespace formats
