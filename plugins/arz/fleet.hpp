// All pipes, valves and sources, numbered in that order, and the means to draw their failures.
#pragma once

#include "arz/zones.hpp"

#include <pipeworth/random.hpp>

namespace arz {

class Fleet {
public:
    Fleet(const Network& network, const Zones& zones);

    struct Member {
        Part part;
        Index zone;
        Index other_zone;  ///< Of a valve between two zones, or else `none`.
        bool is_source;
    };

    const Member& operator[](Index member) const { return members_[member]; }
    Index size() const { return static_cast<Index>(members_.size()); }

    /// The sum of all known failure rates.
    double failure_rate() const { return rate_sums_.empty() ? 0 : rate_sums_.back(); }
    /// Picks a member in proportion to its rate.
    Index draw_failure(pw::Random& random) const;
    /// Lists the members that are failed in a draw from the long-run state. The work follows their number.
    void draw_state(pw::Random& random, std::vector<Index>& failed) const;

private:
    std::vector<Member> members_;
    std::vector<double> rate_sums_;
    std::vector<double> hazard_sums_;  ///< Of -log(availability).
};

}  // namespace arz
