#include "arz/fleet.hpp"

#include <algorithm>
#include <cmath>

namespace arz {

Fleet::Fleet(const Network& network, const Zones& zones) {
    for (Index pipe = 0; pipe < network.pipes.size(); ++pipe) {
        members_.push_back({network.pipes[pipe].part, zones.of_pipe[pipe], none, false});
    }
    for (Index valve = 0; valve < network.valves.size(); ++valve) {
        const auto [one, other] = zones.sides[valve];
        members_.push_back({network.valves[valve].part, one, one == other ? none : other, false});
    }
    for (const Source& source : network.sources) {
        members_.push_back({source.part, zones.of_node[source.node], none, true});
    }

    constexpr double certain = 50;  // More than any exponential variate that 52 random bits give.
    double rate = 0, hazard = 0;
    for (const Member& member : members_) {
        rate_sums_.push_back(rate += member.part.has_rate() ? member.part.failure_rate : 0);
        hazard_sums_.push_back(hazard += std::min(-std::log1p(-member.part.unavailability), certain));
    }
}

Index Fleet::draw_failure(pw::Random& random) const {
    const auto found =
        std::lower_bound(rate_sums_.begin(), rate_sums_.end(), random.uniform() * failure_rate());
    return static_cast<Index>(found - rate_sums_.begin());
}

// A member has failed if a Poisson process of unit rate has a point within its stretch of hazard.
void Fleet::draw_state(pw::Random& random, std::vector<Index>& failed) const {
    failed.clear();
    double reached = 0;
    for (auto next = hazard_sums_.begin();; ++next) {
        next = std::upper_bound(next, hazard_sums_.end(), reached + random.exponential(1));
        if (next == hazard_sums_.end()) return;
        failed.push_back(static_cast<Index>(next - hazard_sums_.begin()));
        reached = *next;
    }
}

}  // namespace arz
