#include "arz/supply_tree.hpp"

namespace arz {

SupplyTree::SupplyTree(const Network& network, const Zones& zones)
    : neighbours_(zones.count,
                  [&](const auto& add) {
                      for (Index zone = 0; zone < zones.count; ++zone) {
                          for (const Index valve : zones.valves[zone]) add(zone, zones.beyond(valve, zone));
                      }
                  }),
      nodes_(zones.count),
      parents_(zones.count, detached),
      seen_(zones.count) {
    for (const Source& source : network.sources) change_working_sources(zones.of_node[source.node], 1);
    settle();
}

void SupplyTree::set_open(Index zone, bool open) {
    nodes_[zone].open = open;
    touched_.push_back(zone);
}

void SupplyTree::change_working_sources(Index zone, int change) {
    nodes_[zone].working_sources += change;
    touched_.push_back(zone);
}

std::span<const Index> SupplyTree::settle() {
    for (const Index zone : touched_) note_loss(zone);
    const std::size_t told = touched_.size();
    for (const Index zone : orphans_) {
        if (parents_[zone] == orphan) find_home(zone);
    }
    orphans_.clear();
    spread_supply(told);

    changed_.clear();
    for (const Index zone : touched_) {
        const bool supplied = parents_[zone] != detached;
        if (std::exchange(nodes_[zone].supplied, supplied) != supplied) changed_.push_back(zone);
    }
    touched_.clear();
    return changed_;
}

void SupplyTree::note_loss(Index zone) {
    const auto make_orphan = [&](Index child) {
        parents_[child] = orphan;
        orphans_.push_back(child);
    };
    if (parents_[zone] == detached) return;
    if (!nodes_[zone].open) {
        parents_[zone] = detached;
        work_ += neighbours_[zone].size();
        for (const Index neighbour : neighbours_[zone]) {
            if (parents_[neighbour] == zone) make_orphan(neighbour);
        }
    } else if (nodes_[zone].working_sources > 0) {
        parents_[zone] = own_source;
    } else if (parents_[zone] == own_source) {
        make_orphan(zone);
    }
}

void SupplyTree::find_home(Index zone) {
    if (!search_from(zone)) {
        for (const Index lost : reached_) parents_[lost] = detached;
        touched_.insert(touched_.end(), reached_.begin(), reached_.end());
    }
    for (const Index known : reached_) seen_[known] = Seen::not_yet;
    for (const Index known : adrift_) seen_[known] = Seen::not_yet;
    reached_.clear();
    adrift_.clear();
}

/// Breadth first, through the zones that were supplied. Returns whether it has hung the orphan anew.
bool SupplyTree::search_from(Index start) {
    const auto reach = [&](Index zone, Index from) {
        seen_[zone] = Seen::reached;
        nodes_[zone].reached_from = from;
        reached_.push_back(zone);
    };
    reach(start, none);
    for (std::size_t next = 0; next < reached_.size();) {
        const Index zone = reached_[next++];
        work_ += 1 + neighbours_[zone].size();
        for (const Index neighbour : neighbours_[zone]) {
            const Index parent = parents_[neighbour];
            if (parent == detached || seen_[neighbour] == Seen::reached) continue;
            if (parent != zone && leads_to_source(neighbour)) {
                Index anchor = neighbour;
                for (Index step = zone; step != none; step = nodes_[step].reached_from)
                    parents_[step] = std::exchange(anchor, step);
                return true;
            }
            reach(neighbour, zone);
        }
    }
    return false;
}

/// A walk that ends at an orphan is marked, so that one search never repeats it.
bool SupplyTree::leads_to_source(Index zone) {
    Index last = zone;
    std::size_t steps = 0;
    for (; seen_[last] == Seen::not_yet && parents_[last] < own_source; ++steps) last = parents_[last];
    work_ += steps / 4;  // A step is that much cheaper than to look at a valve.
    if (parents_[last] == own_source) return true;
    for (; zone != last; zone = parents_[zone]) {
        seen_[zone] = Seen::adrift;
        adrift_.push_back(zone);
    }
    return false;
}

/// Only the first `told` of the touched zones can have opened or gained a source.
void SupplyTree::spread_supply(std::size_t told) {
    const auto is_waiting = [&](Index zone) { return parents_[zone] == detached && nodes_[zone].open; };
    const std::size_t first = touched_.size();
    for (std::size_t next = 0; next < told; ++next) {
        const Index zone = touched_[next];
        if (!is_waiting(zone)) continue;
        work_ += neighbours_[zone].size();
        for (const Index neighbour : neighbours_[zone]) {
            if (parents_[neighbour] != detached) parents_[zone] = neighbour;
        }
        if (nodes_[zone].working_sources > 0) parents_[zone] = own_source;
        if (parents_[zone] != detached) touched_.push_back(zone);
    }
    for (std::size_t next = first; next < touched_.size(); ++next) {
        const Index zone = touched_[next];
        work_ += 1 + neighbours_[zone].size();
        for (const Index neighbour : neighbours_[zone]) {
            if (!is_waiting(neighbour)) continue;
            parents_[neighbour] = nodes_[neighbour].working_sources > 0 ? own_source : zone;
            touched_.push_back(neighbour);
        }
    }
}

}  // namespace arz
