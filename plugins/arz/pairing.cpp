#include "arz/pairing.hpp"

#include <algorithm>

namespace arz {
namespace {

Index rank_of(double priority) {
    const auto exponent = static_cast<Index>(std::bit_cast<std::uint64_t>(priority) >> 52);
    return 1023 - std::min<Index>(exponent, 1023);
}

}  // namespace

Skipped Pairing::choose(const Table& left, const Table& right, const Surroundings& surroundings,
                        const PairLimits& limits, Joiner& joiner) {
    const Mask shared = joiner.left().positions & joiner.right().positions;
    classify(left, joiner.left(), shared, surroundings, left_);
    classify(right, joiner.right(), shared, surroundings, right_);
    match(shared, surroundings);
    tally_by_rank();

    double pairs = 0;
    for (const Tally& tally : tallies_) pairs += tally.pairs;
    Skipped skipped;
    auto ranks_kept = static_cast<Index>(tallies_.size());
    for (; ranks_kept > 0; --ranks_kept) {
        const Tally& last = tallies_[ranks_kept - 1];
        if (skipped.priority + last.priority > limits.allowance) {
            if (pairs <= limits.most_pairs) break;
            skipped.exceeds_allowance = true;
        }
        skipped.priority += last.priority;
        pairs -= last.pairs;
    }
    list_pairs(ranks_kept, joiner.pairs());
    return skipped;
}

void Pairing::classify(const Table& table, const Operand& operand, Mask shared,
                       const Surroundings& surroundings, Sorted& sorted) {
    sorted.classes.clear();
    sorted.order.clear();
    sorted.highest_rank = 0;
    known_classes_.reset(std::min<std::size_t>(table.weights.size(), 64));
    for (Index number = 0; number < table.weights.size(); ++number) {
        const Operand::Marks& state = operand.marks[number];
        const double priority = table.weights[number].total_priority() *
                                surroundings.agreement(state.shut, state.explained,
                                                       operand.positions & ~shared, operand.positions);
        if (priority == 0) continue;
        const Class own{state.shut & shared, state.explained & shared};
        const auto fresh = static_cast<Index>(sorted.classes.size());
        const Index found =
            known_classes_.find_or_add(mix(mix(0, own.shut), own.explained), fresh, [&](Index known) {
                return sorted.classes[known].shut == own.shut &&
                       sorted.classes[known].explained == own.explained;
            });
        if (found == fresh) sorted.classes.push_back(own);
        ++sorted.classes[found].end;
        sorted.order.push_back({number, found, rank_of(priority), priority});
        sorted.highest_rank = std::max(sorted.highest_rank, rank_of(priority));
    }
    sort(sorted);
}

/// Two counting sorts. On entry a class's `end` is its size.
void Pairing::sort(Sorted& sorted) {
    starts_.assign(sorted.highest_rank + 2, 0);
    for (const Entry& entry : sorted.order) ++starts_[entry.rank + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    by_rank_.resize(sorted.order.size());
    for (const Entry& entry : sorted.order) by_rank_[starts_[entry.rank]++] = entry;

    Index begin = 0;
    for (Class& members : sorted.classes) {
        members.begin = begin;
        begin += std::exchange(members.end, begin);
    }
    for (const Entry& entry : by_rank_) sorted.order[sorted.classes[entry.of_class].end++] = entry;

    sorted.runs.clear();
    for (Class& members : sorted.classes) {
        members.first_run = static_cast<Index>(sorted.runs.size());
        for (Index at = members.begin; at < members.end; ++at) {
            const Entry& entry = sorted.order[at];
            if (at == members.begin || entry.rank != sorted.runs.back().rank) {
                sorted.runs.push_back({entry.rank, 0, 0, 0});
            }
            Run& run = sorted.runs.back();
            run = {run.rank, at + 1, run.count + 1, run.priority + entry.priority};
        }
        members.last_run = static_cast<Index>(sorted.runs.size());
    }
    std::sort(sorted.classes.begin(), sorted.classes.end(), [](const Class& one, const Class& other) {
        return one.shut != other.shut ? one.shut < other.shut : one.explained < other.explained;
    });
}

void Pairing::match(Mask shared, const Surroundings& surroundings) {
    matches_.clear();
    auto first = right_.classes.begin();
    for (const Class& one : left_.classes) {
        while (first != right_.classes.end() && first->shut < one.shut) ++first;
        for (auto other = first; other != right_.classes.end() && other->shut == one.shut; ++other) {
            const double agreement =
                surroundings.agreement(one.shut, one.explained | other->explained, shared, shared);
            if (agreement > 0) matches_.push_back({&one, &*other, agreement, rank_of(agreement)});
        }
    }
}

void Pairing::tally_by_rank() {
    Index highest = 0;
    for (const Match& match : matches_) highest = std::max(highest, match.rank);
    tallies_.assign(highest + left_.highest_rank + right_.highest_rank + 1, {});
    for (const Match& match : matches_) {
        for (const Run& one : left_.runs_of(*match.left)) {
            Tally* const tallies = tallies_.data() + match.rank + one.rank;
            const double count = one.count, priority = match.agreement * one.priority;
            for (const Run& other : right_.runs_of(*match.right)) {
                tallies[other.rank].pairs += count * other.count;
                tallies[other.rank].priority += priority * other.priority;
            }
        }
    }
}

void Pairing::list_pairs(Index ranks_kept, std::vector<Product>& products) const {
    for (const Match& match : matches_) {
        std::span<const Run> partners = right_.runs_of(*match.right);
        for (Index i = match.left->begin; i < match.left->end; ++i) {
            const Entry& one = left_.order[i];
            while (!partners.empty() && match.rank + one.rank + partners.back().rank >= ranks_kept) {
                partners = partners.first(partners.size() - 1);
            }
            if (partners.empty()) break;
            for (Index j = match.right->begin; j < partners.back().end; ++j) {
                products.push_back({one.state, right_.order[j].state, none});
            }
        }
    }
}

}  // namespace arz
