// Keeps track of which zones are supplied while zones shut and open and sources come and go.
//
// Every supplied zone has a working source, or hangs on a supplied neighbour, its parent. A zone that loses
// its parent is an *orphan*. It searches outwards for the nearest zone whose parents still lead to a source,
// and the path that it finds is hung on that zone; the rest of the tree stays as it is. If there is no such
// zone, all that the search reached is cut off. So a failure costs about as much as the loop that bypasses it
// or the region that it cuts off, and one walk to a source.
#pragma once

#include "arz/zones.hpp"

namespace arz {

class SupplyTree {
public:
    /// All zones are open, and all sources work.
    SupplyTree(const Network& network, const Zones& zones);

    bool is_open(Index zone) const { return nodes_[zone].open; }
    /// As of the last `settle`.
    bool is_supplied(Index zone) const { return nodes_[zone].supplied; }

    void set_open(Index zone, bool open);
    void change_working_sources(Index zone, int change);

    /// Works out what the changes mean, and returns the zones that have gained or lost their supply.
    std::span<const Index> settle();

    /// How many zones and valves it has looked at.
    std::size_t work() const { return work_; }

private:
    // In place of a parent:
    static constexpr Index detached = none;
    static constexpr Index orphan = none - 1;
    static constexpr Index own_source = none - 2;

    /// What the current search knows of a zone. One that is adrift hangs on some orphan.
    enum class Seen : std::uint8_t { not_yet, adrift, reached };

    struct Node {
        int working_sources = 0;
        Index reached_from = none;
        bool open = true;
        bool supplied = false;
    };

    void note_loss(Index zone);
    void find_home(Index zone);
    bool search_from(Index start);
    bool leads_to_source(Index zone);
    void spread_supply(std::size_t told);

    Lists neighbours_;
    std::vector<Node> nodes_;
    std::vector<Index> parents_;  ///< Apart from the nodes, so that the walks stay in the cache.
    std::vector<Seen> seen_;
    std::vector<Index> touched_;  ///< Zones whose supply may have changed.
    std::vector<Index> orphans_, reached_, adrift_, changed_;
    std::size_t work_ = 0;
};

}  // namespace arz
