#include "arz/descent.hpp"

#include <algorithm>

namespace arz {
namespace {

/// The fate of a piece's own outlet in one outcome, whose blocks' fates start at `fates`.
Fate fate_in(const Outcome& outcome, const Fate* fates) {
    if (outcome.first == fed) return {{}, fates[0].cut_off};
    return fates[outcome.has_block() ? 1 : 0];
}

}  // namespace

Descent::Descent(const Problem& problem, double skipped, Findings& findings, Index end, Outlook top)
    : problem_(problem), skipped_(skipped), findings_(findings), step_(end) {
    stack_.push_back(std::move(top));
}

void Descent::descend_to(Index first, const Tape& tape, const pw::Runtime& runtime) {
    auto entry = tape.entries().rbegin();
    std::size_t unreported = 0;
    while (step_ > first) {
        const Step& step = problem_.plan.steps[--step_];
        if (step.piece == none) {
            unreported += entry->recipe->products.size();
            auto [left, right] = split(stack_.back(), *entry++);
            stack_.back() = std::move(left);
            stack_.push_back(std::move(right));
        } else {
            const Piece& piece = problem_.plan.pieces[step.piece];
            const bool is_outlet = piece.kind == Piece::zone || piece.kind == Piece::group;
            const bool is_cause =
                problem_.wants_importance && (piece.kind == Piece::zone || piece.kind == Piece::valve);
            if (is_outlet || is_cause) {
                const Outcomes outcomes = problem_.outcomes(piece);
                if (is_outlet) read_supply(piece, outcomes);
                if (is_cause) read_importance(piece, outcomes);
            }
            stack_.pop_back();
        }
        if (unreported > 100'000) {
            runtime.progress();
            unreported = 0;
        }
    }
}

void Descent::read_supply(const Piece& piece, const Outcomes& outcomes) {
    const bool is_group = piece.kind == Piece::group;
    if (!is_group && !problem_.counts_zone_demand) return;
    const Chance cause = problem_.cause(piece);
    const Fate* fates = stack_.back().fates.data();
    Dual cut_off, supplied, total;
    for (const Outcome& outcome : outcomes) {
        const Fate fate = fate_in(outcome, fates);
        fates += outcome.has_block() ? 2 : 1;
        if (is_group && outcome.is_shut()) {
            total = fate.cut_off;
            continue;
        }
        const Dual chance = (outcome.cause_fails ? cause.fails : cause.works) * outcome.chance;
        cut_off += chance * fate.cut_off;
        supplied += chance * fate.fed;
    }
    if (is_group && !problem_.follows_fed_groups) {
        supplied = {std::max(total.value - cut_off.value, 0.0), total.slope - cut_off.slope};
    }
    findings_.outlets[piece.outlet] =
        supply_of({supplied, cut_off}, is_group ? skipped_ / problem_.emphasis.group : skipped_);
}

void Descent::read_importance(const Piece& piece, const Outcomes& outcomes) {
    // Given that the cause works, and given that it fails: the chance of what was kept, and the demand lost.
    std::array<double, 2> kept{}, lost{};
    const Fate* fates = stack_.back().fates.data();
    const double* losses = stack_.back().losses.data();
    for (const Outcome& outcome : outcomes) {
        const double loss = *losses++ + problem_.demand(piece) * fate_in(outcome, fates).cut_off.value;
        kept[outcome.cause_fails ? 1 : 0] += outcome.chance.value * fates[0].cut_off.value;
        lost[outcome.cause_fails ? 1 : 0] += outcome.chance.value * loss;
        fates += outcome.has_block() ? 2 : 1;
    }
    Importance& importance =
        piece.kind == Piece::zone ? findings_.insides[piece.outlet] : findings_.valves[piece.valve_number];
    if (kept[0] == 0 || kept[1] == 0) {
        importance.error_bound = 1;
        return;
    }
    importance.value += std::max(lost[1] / kept[1] - lost[0] / kept[0], 0.0);
    if (skipped_ == 0) return;
    // Given either state of the cause, at most the skipped priority over that state's own was left out. To
    // divide by what was kept can double the error, or else the bound passes 1 anyway.
    const double unknown =
        skipped_ / problem_.priority(piece, false) + skipped_ / problem_.priority(piece, true);
    importance.error_bound += 2 * unknown / problem_.emphasis.group;
}

}  // namespace arz
