#include "arz/pieces.hpp"

#include <algorithm>

namespace arz {

Chance Problem::cause(const Piece& piece) const {
    if (piece.kind == Piece::valve) return chance_of(network.valves[piece.valve_number].part);
    return piece.kind == Piece::zone ? chances[piece.outlet].inside : Chance{};
}

double Problem::priority(const Piece& piece, bool fails) const {
    const Chance chance = cause(piece);
    const double probability = (fails ? chance.fails : chance.works).value;
    if (probability > 0) return std::max(probability, emphasis.rarest);
    if (piece.kind == Piece::valve) return emphasis.impossible ? emphasis.rarest : 0;
    if (piece.kind != Piece::zone || !chances[piece.outlet].has_parts_inside) return 0;
    // Where a valve can shut the zone anyway, letting its inside fail adds next to no states.
    const bool is_free = fails && chances[piece.outlet].open.fails.value > 0;
    return emphasis.impossible || is_free ? emphasis.rarest : 0;
}

double Problem::demand(const Piece& piece) const {
    const bool counts = piece.kind == Piece::group || (piece.kind == Piece::zone && counts_zone_demand);
    return counts ? zones.shares[piece.outlet] : 0;
}

// A link is the same both ways round, so it does not matter which of its outlets comes first in the plan.
Outcomes Problem::outcomes(const Piece& piece) const {
    Outcomes result;
    switch (piece.kind) {
        case Piece::nothing:
            result.add({});
            break;
        case Piece::group:
            result.add({1});
            result.add({explained});
            break;
        case Piece::zone: {
            const Chance& source = chances[piece.outlet].source;
            if (source.works.value > 0) result.add({.first = fed, .chance = source.works});
            if (source.fails.value > 0) result.add({.first = 1, .chance = source.fails});
            result.add({supposed});
            break;
        }
        case Piece::valve:
        case Piece::inlet:
            result.add({1, 1});
            result.add({supposed, 2});
            result.add({1, supposed});
            result.add({supposed, supposed});
            break;
    }
    if (priority(piece, true) > 0) result.add({explained, piece.other == none ? absent : explained, true});
    return result;
}

Table PieceTables::make(const Problem& problem, const Piece& piece) {
    const Outcomes outcomes = problem.outcomes(piece);
    const Chance cause = problem.cause(piece);
    const double if_works = problem.priority(piece, false), if_fails = problem.priority(piece, true);
    Table table{states_of(outcomes), std::vector<Weight>(outcomes.count)};
    const std::vector<Index>& first_blocks = table.states->first_blocks();
    if (problem.wants_importance) table.demands.resize(first_blocks.back());
    for (Index state = 0; state < outcomes.count; ++state) {
        const Outcome& outcome = outcomes.items[state];
        Weight weight{(outcome.cause_fails ? cause.fails : cause.works) * outcome.chance,
                      {(outcome.cause_fails ? if_fails : if_works) * outcome.chance.value, 0}};
        // The demand hangs on the outlet's block, or on block 0 if its zone is shut.
        const bool is_at_risk = piece.kind == Piece::group ? !outcome.is_shut() : outcome.first != fed;
        if (problem.wants_importance && is_at_risk)
            table.demands[first_blocks[state + 1] - 1] = problem.demand(piece) * weight.chance.value;
        if (piece.kind == Piece::group && !outcome.is_shut()) weight = {{}, {0, problem.emphasis.group}};
        table.weights[state] = weight;
    }
    return table;
}

const std::shared_ptr<const States>& PieceTables::states_of(const Outcomes& outcomes) {
    for (const auto& states : known_) {
        bool same = states->size() == outcomes.count;
        for (Index state = 0; same && state < outcomes.count; ++state) {
            const Label* const labels = labels_of(states->row(state));
            same = labels[0] == outcomes.items[state].first && labels[1] == outcomes.items[state].second;
        }
        if (same) return states;
    }
    const Outcome& any = outcomes.items[0];
    States states(any.first == absent ? 0 : any.second == absent ? 1 : 2);
    for (const Outcome& outcome : outcomes) {
        Chunk row = Chunk{} + absent;
        row[0] = outcome.first;
        row[1] = outcome.second;
        states.add(&row);
    }
    return known_.emplace_back(std::make_shared<const States>(std::move(states)));
}

}  // namespace arz
