#include "arz/plan.hpp"

#include "arz/join_tree.hpp"
#include "arz/ordering.hpp"

#include <algorithm>

namespace arz {
namespace {

std::vector<Piece> list_pieces(const Zones& zones, Batch batch) {
    std::vector<Piece> pieces;
    pieces.reserve(1 + zones.count + zones.sides.size());
    pieces.emplace_back();
    for (Index zone = 0; zone < zones.count; ++zone) {
        if (zones.reachable[zone]) pieces.push_back({Piece::zone, zone});
    }
    for (Index valve = 0; valve < zones.sides.size(); ++valve) {
        const auto [one, other] = zones.sides[valve];
        if (one != other && zones.reachable[one]) pieces.push_back({Piece::valve, one, other, valve});
    }
    for (Index group = batch.first; group < batch.last; ++group) {
        pieces.push_back({Piece::group, zones.count + group});
        for (const Index zone : zones.groups[group])
            pieces.push_back({Piece::inlet, zone, zones.count + group});
    }
    return pieces;
}

/// The number of ways in which up to `depth` failures can fall among those that the two boundaries tell
/// apart, taken as one and a half for each zone on them. Groups only add, since one is asked about at a time.
double guess_cost(const JoinTree& tree, const JoinTree::Node& join, Index zone_count, int depth) {
    double events = 0, groups = 0;
    for (const Index child : {join.left, join.right}) {
        for (const auto& member : tree.boundary(child)) (member.outlet < zone_count ? events : groups) += 1;
    }
    events *= 1.5;
    double term = 1, sum = 1;
    for (int failures = 1; failures <= depth && failures <= events; ++failures) {
        sum += term *= (events - failures + 1) / failures;
    }
    return sum * (1 + groups);
}

/// Walks down from the root, which is the last step. A join's list of outlets is its boundary, in the order
/// of its parent's list, and then those that it forgets.
void lay_out(const JoinTree& tree, Index root, Index zone_count, int depth, Plan& plan) {
    struct Waiting {
        Index node;
        Index parent_list;  ///< Where that starts in the plan's `outlets`.
        Mask boundary;      ///< Positions in it.
    };
    std::vector<Waiting> waiting{{root, 0, 0}};
    std::vector<Index> positions(plan.pieces_of_outlet.size(), none);  // In the latest list that holds each.
    plan.steps.resize(tree[root].size);
    plan.step_of_piece.resize(plan.pieces.size());
    plan.outlets.reserve(2 * plan.steps.size());
    for (auto number = static_cast<Index>(plan.steps.size()); number-- > 0;) {
        const Waiting next = waiting.back();
        waiting.pop_back();
        Step& step = plan.steps[number];
        const JoinTree::Node& node = tree[next.node];
        step.first = number + 1 - node.size;
        if (node.left == none) {
            step.piece = next.node;
            plan.step_of_piece[step.piece] = number;
            continue;
        }
        plan.cost += step.cost = guess_cost(tree, node, zone_count, depth);
        step.first_outlet = static_cast<Index>(plan.outlets.size());
        const auto list = [&](Index outlet) {
            positions[outlet] = static_cast<Index>(plan.outlets.size()) - step.first_outlet;
            plan.outlets.push_back(outlet);
        };
        const auto place = [&](Index child) {
            Mask boundary = 0;
            for (const auto& member : tree.boundary(child)) {
                if (positions[member.outlet] == none) list(member.outlet);
                boundary |= bit(positions[member.outlet]);
            }
            waiting.push_back({child, step.first_outlet, boundary});
            return boundary;
        };
        for_each_bit(next.boundary, [&](unsigned at) { list(plan.outlets[next.parent_list + at]); });
        step.seam = {place(node.left), place(node.right), node.member_count};
    }
}

}  // namespace

std::optional<Plan> make_plan(const Zones& zones, std::span<const Index> order, Batch batch, int depth) {
    Plan plan;
    plan.pieces = list_pieces(zones, batch);
    plan.pieces_of_outlet = Lists(zones.outlet_count(), [&](const auto& add) {
        for (Index piece = 1; piece < plan.pieces.size(); ++piece) {
            add(plan.pieces[piece].outlet, piece);
            if (plan.pieces[piece].other != none) add(plan.pieces[piece].other, piece);
        }
    });
    JoinTree tree(plan);
    const Index root = grow(tree, plan, zones, order);
    if (tree.is_too_wide()) return std::nullopt;
    lay_out(tree, root, zones.count, depth, plan);
    return plan;
}

std::optional<Decomposition> decompose(const Zones& zones, int depth, const pw::Runtime& runtime) {
    constexpr Index widest = 48;
    constexpr unsigned most_attempts = 8;
    constexpr double cost_of_attempt = 200;  // For each step, in the units of a plan's cost.

    std::optional<Decomposition> best;
    const auto consider = [&](std::vector<Index> order) {
        std::optional<Plan> plan = make_plan(zones, order, {}, depth);
        if (plan && (!best || plan->cost < best->plan.cost)) best = {std::move(order), std::move(*plan)};
    };
    const auto is_worth = [&](unsigned attempts) {
        const double size = std::max(static_cast<double>(best->plan.steps.size()), 100.0);
        return best->plan.cost > attempts * cost_of_attempt * size;
    };

    const Elimination graph(zones);
    if (graph.is_complete()) {
        consider(graph.order());
        return best;
    }
    for (unsigned attempt = 0; attempt == 0 || (best && attempt < most_attempts && is_worth(attempt));
         ++attempt) {
        if (auto order = least_fill_order(graph, widest, attempt, runtime)) consider(std::move(*order));
    }
    if (!best || is_worth(1)) consider(sweep_order(graph));
    return best;
}

}  // namespace arz
