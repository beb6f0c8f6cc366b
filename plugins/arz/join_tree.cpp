#include "arz/join_tree.hpp"

#include <algorithm>
#include <tuple>

namespace arz {

JoinTree::JoinTree(const Plan& plan) : pieces_of_outlet_(plan.pieces_of_outlet) {
    nodes_.reserve(2 * plan.pieces.size());
    members_.reserve(5 * plan.pieces.size());
    for (const Piece& piece : plan.pieces) {
        Node& node = nodes_.emplace_back(Node{.first_member = static_cast<Index>(members_.size())});
        for (const Index outlet :
             {std::min(piece.outlet, piece.other), std::max(piece.outlet, piece.other)}) {
            if (outlet == none) continue;
            members_.push_back({outlet, 1});
            ++node.member_count;
        }
    }
}

/// `visit` may add members.
template <class Visit>
void JoinTree::for_union(Index one, Index other, const Visit& visit) const {
    Index i = nodes_[one].first_member, j = nodes_[other].first_member;
    const Index i_end = i + nodes_[one].member_count, j_end = j + nodes_[other].member_count;
    while (i < i_end || j < j_end) {
        const Index left = i < i_end ? members_[i].outlet : none;
        const Index right = j < j_end ? members_[j].outlet : none;
        Member member{std::min(left, right), 0};
        if (left <= right) member.pieces += members_[i++].pieces;
        if (right <= left) member.pieces += members_[j++].pieces;
        visit(member);
    }
}

Index JoinTree::join(Index one, Index other) {
    if (nodes_[one].size < nodes_[other].size) std::swap(one, other);
    const auto first = static_cast<Index>(members_.size());
    Index touched = 0;
    for_union(one, other, [&](const Member& member) {
        if (++touched > most_positions) {
            too_wide_ = true;
        } else if (member.pieces < pieces_of_outlet_[member.outlet].size()) {
            members_.push_back(member);
        }
    });
    const Index size = nodes_[one].size + nodes_[other].size + 1;
    nodes_.push_back({one, other, size, first, static_cast<Index>(members_.size()) - first});
    return static_cast<Index>(nodes_.size() - 1);
}

Index JoinTree::join_all(std::vector<Index>& nodes) {
    constexpr std::size_t few = 8;
    if (nodes.size() > few) {
        std::stable_sort(nodes.begin(), nodes.end(), [&](Index one, Index other) {
            return nodes_[one].member_count > nodes_[other].member_count;
        });
    }
    while (nodes.size() > 1) {
        std::size_t low = nodes.size() - 2, high = nodes.size() - 1, least = SIZE_MAX;
        for (std::size_t j = 1; nodes.size() > 2 && nodes.size() <= few && j < nodes.size(); ++j) {
            for (std::size_t i = 0; i < j; ++i) {
                std::size_t width = 0;
                for_union(nodes[i], nodes[j], [&](const Member&) { ++width; });
                if (width < least) std::tie(low, high, least) = std::tuple(i, j, width);
            }
        }
        nodes[low] = join(nodes[low], nodes[high]);
        nodes.erase(nodes.begin() + static_cast<std::ptrdiff_t>(high));
    }
    return nodes.front();
}

namespace {

class Buckets {
public:
    Buckets(JoinTree& tree, const Plan& plan, const Zones& zones, std::span<const Index> order)
        : tree_(tree),
          plan_(plan),
          zones_(zones),
          order_(order),
          last_turn_(static_cast<Index>(order.size())),
          turns_(zones.outlet_count(), last_turn_),
          unplaced_(plan.pieces.size()),
          first_waiting_(last_turn_ + 1, none),
          next_waiting_(2 * plan.pieces.size()) {
        for (Index turn = 0; turn < last_turn_; ++turn) turns_[order[turn]] = turn;
        std::iota(unplaced_.begin(), unplaced_.end(), 0);
    }

    Index grow() {
        // An outlet's own piece joins one of its links at once, where the tables are smallest.
        for (Index outlet = 0; outlet < zones_.outlet_count(); ++outlet) {
            const auto pieces = plan_.pieces_of_outlet[outlet];
            if (pieces.size() > 1) unplaced_[pieces[1]] = tree_.join(unplaced_[pieces[1]], take(pieces[0]));
        }
        for (Index piece = 0; piece < unplaced_.size(); ++piece) {
            if (unplaced_[piece] != none && plan_.pieces[piece].kind != Piece::inlet) wait(take(piece), 0);
        }

        std::vector<Index> waiting;
        for (Index turn = 0; !tree_.is_too_wide(); ++turn) {
            waiting.clear();
            for (Index node = first_waiting_[turn]; node != none; node = next_waiting_[node])
                waiting.push_back(node);
            if (turn == last_turn_) return tree_.join_all(waiting);
            for (const Index piece : plan_.pieces_of_outlet[order_[turn]]) {
                if (unplaced_[piece] != none) waiting.push_back(take(piece));
            }
            if (!waiting.empty()) wait(with_inlets_at_hand(tree_.join_all(waiting)), turn + 1);
        }
        return none;
    }

private:
    Index take(Index piece) { return std::exchange(unplaced_[piece], none); }

    void wait(Index node, Index earliest) {
        Index turn = last_turn_;
        for (const auto& member : tree_.boundary(node)) turn = std::min(turn, turns_[member.outlet]);
        // Only a zone that is a single piece is still on the boundary after its turn.
        next_waiting_[node] = std::exchange(first_waiting_[turn < earliest ? last_turn_ : turn], node);
    }

    /// An inlet joins as soon as its group and its zone share a boundary, so that a group whose inlets are
    /// near each other leaves the boundary soon.
    Index with_inlets_at_hand(Index node) {
        at_hand_.clear();
        for (const auto& group : tree_.boundary(node)) {
            if (group.outlet < zones_.count) continue;
            const auto inlets = zones_.groups[group.outlet - zones_.count];
            for (const auto& zone : tree_.boundary(node)) {
                const auto found = std::lower_bound(inlets.begin(), inlets.end(), zone.outlet);
                if (found == inlets.end() || *found != zone.outlet) continue;
                const Index piece = plan_.pieces_of_outlet[group.outlet][1 + (found - inlets.begin())];
                if (unplaced_[piece] != none) at_hand_.push_back(take(piece));
            }
        }
        for (const Index inlet : at_hand_) node = tree_.join(node, inlet);
        return node;
    }

    JoinTree& tree_;
    const Plan& plan_;
    const Zones& zones_;
    std::span<const Index> order_;
    Index last_turn_;  ///< After all the zones' turns; it joins the parts of the network that do not touch.
    std::vector<Index> turns_;
    std::vector<Index> unplaced_;  ///< The subtree that holds each piece, until that is put in a bucket.
    std::vector<Index> first_waiting_, next_waiting_, at_hand_;
};

}  // namespace

Index grow(JoinTree& tree, const Plan& plan, const Zones& zones, std::span<const Index> order) {
    return Buckets(tree, plan, zones, order).grow();
}

}  // namespace arz
