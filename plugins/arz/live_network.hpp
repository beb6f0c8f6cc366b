// A network at one moment of a simulation: which parts have failed, which valves are stuck, who is supplied.
//
// Whether a valve sticks is drawn when it is first needed, and holds until the zones on both of its sides are
// open again. At any moment the valves are therefore stuck independently, each with its own probability.
#pragma once

#include "arz/fleet.hpp"
#include "arz/supply_tree.hpp"

namespace arz {

class LiveNetwork {
public:
    /// Everything works.
    LiveNetwork(const Network& network, const Zones& zones, const Fleet& fleet);

    bool has_failed(Index member) const { return failed_[member]; }
    void fail(Index member, pw::Random& random);
    void repair(Index member);

    /// Works out what the failures and repairs mean, and returns the outlets that have gained or lost supply.
    std::span<const Index> settle();

    bool is_supplied(Index outlet) const {
        return outlet < zones_.count ? tree_.is_supplied(outlet)
                                     : supplied_inlets_[outlet - zones_.count] > 0;
    }

    std::size_t work() const { return work_ + tree_.work(); }

private:
    void shut(Index zone, pw::Random& random);
    void release(Index zone);

    const Network& network_;
    const Zones& zones_;
    const Fleet& fleet_;
    SupplyTree tree_;
    Lists groups_of_zone_;
    std::vector<Index> supplied_inlets_;  ///< Of each group.
    std::vector<bool> failed_;
    std::vector<Index> failures_;  ///< In or at the edge of each zone.
    std::vector<bool> stuck_;
    std::vector<bool> seen_;
    std::vector<Index> pending_, changed_;
    std::size_t work_ = 0;
};

}  // namespace arz
