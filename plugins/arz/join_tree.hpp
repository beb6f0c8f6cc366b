// The tree of a plan while it grows. Its first nodes are the pieces.
#pragma once

#include "arz/plan.hpp"

namespace arz {

class JoinTree {
public:
    struct Member {
        Index outlet;
        Index pieces;  ///< How many of the outlet's pieces the subtree holds.
    };

    struct Node {
        Index left = none;
        Index right = none;
        Index size = 1;
        Index first_member = 0;
        Index member_count = 0;
    };

    explicit JoinTree(const Plan& plan);

    const Node& operator[](Index node) const { return nodes_[node]; }

    /// In ascending order of the outlets, so the zones come before the groups. Valid until the next join.
    std::span<const Member> boundary(Index node) const {
        return {members_.data() + nodes_[node].first_member, nodes_[node].member_count};
    }

    /// Whether some join has needed more than `most_positions`, which leaves the tree unsound.
    bool is_too_wide() const { return too_wide_; }

    /// Returns the new node. The larger subtree goes left, so that few tables wait on the stack.
    Index join(Index one, Index other);

    /// Joins subtrees into one, the narrowest pair first if they are few enough to compare.
    Index join_all(std::vector<Index>& nodes);

private:
    template <class Visit>
    void for_union(Index one, Index other, const Visit& visit) const;

    const Lists& pieces_of_outlet_;
    std::vector<Node> nodes_;
    std::vector<Member> members_;
    bool too_wide_ = false;
};

/// Bucket elimination: a subtree waits for the earliest zone on its boundary, whose turn joins all that wait
/// for it. Returns the root, unless the tree becomes too wide.
Index grow(JoinTree& tree, const Plan& plan, const Zones& zones, std::span<const Index> order);

}  // namespace arz
