#include "arz/live_network.hpp"

namespace arz {

LiveNetwork::LiveNetwork(const Network& network, const Zones& zones, const Fleet& fleet)
    : network_(network),
      zones_(zones),
      fleet_(fleet),
      tree_(network, zones),
      groups_of_zone_(zones.count,
                      [&](const auto& add) {
                          for (Index group = 0; group < zones.groups.size(); ++group) {
                              for (const Index zone : zones.groups[group]) add(zone, group);
                          }
                      }),
      failed_(fleet.size()),
      failures_(zones.count),
      stuck_(network.valves.size()),
      seen_(zones.count) {
    for (Index group = 0; group < zones.groups.size(); ++group) {
        supplied_inlets_.push_back(static_cast<Index>(zones.groups[group].size()));
    }
}

void LiveNetwork::fail(Index member, pw::Random& random) {
    failed_[member] = true;
    if (fleet_[member].is_source) return tree_.change_working_sources(fleet_[member].zone, -1);
    for (const Index zone : {fleet_[member].zone, fleet_[member].other_zone}) {
        if (zone != none && ++failures_[zone] == 1) shut(zone, random);
    }
}

void LiveNetwork::repair(Index member) {
    failed_[member] = false;
    if (fleet_[member].is_source) return tree_.change_working_sources(fleet_[member].zone, 1);
    for (const Index zone : {fleet_[member].zone, fleet_[member].other_zone}) {
        if (zone != none && --failures_[zone] == 0) release(zone);
    }
}

void LiveNetwork::shut(Index zone, pw::Random& random) {
    for (pending_.assign(1, zone); !pending_.empty();) {
        const Index next = pending_.back();
        pending_.pop_back();
        if (!tree_.is_open(next)) continue;
        tree_.set_open(next, false);
        work_ += zones_.valves[next].size();
        for (const Index valve : zones_.valves[next]) {
            const Index beyond = zones_.beyond(valve, next);
            const double probability = network_.valves[valve].stuck_probability;
            if (probability == 0 || !tree_.is_open(beyond)) continue;
            stuck_[valve] = random.uniform() < probability;
            if (stuck_[valve]) pending_.push_back(beyond);
        }
    }
}

/// Zones that are joined by stuck valves open together, once none of them has a failure.
void LiveNetwork::release(Index zone) {
    pending_.assign(1, zone);
    seen_[zone] = true;
    bool is_sound = true;
    for (std::size_t next = 0; is_sound && next < pending_.size(); ++next) {
        const Index member = pending_[next];
        is_sound = failures_[member] == 0;
        work_ += zones_.valves[member].size();
        for (const Index valve : zones_.valves[member]) {
            const Index beyond = zones_.beyond(valve, member);
            if (!stuck_[valve] || seen_[beyond]) continue;
            seen_[beyond] = true;
            pending_.push_back(beyond);
        }
    }
    for (const Index member : pending_) {
        seen_[member] = false;
        if (is_sound) tree_.set_open(member, true);
    }
}

// Between two calls there are only failures or only repairs, so no group can lose its supply and regain it.
std::span<const Index> LiveNetwork::settle() {
    const std::span<const Index> zones = tree_.settle();
    work_ += 8 + zones.size();
    if (supplied_inlets_.empty()) return zones;
    changed_.assign(zones.begin(), zones.end());
    for (const Index zone : zones) {
        work_ += groups_of_zone_[zone].size();
        for (const Index group : groups_of_zone_[zone]) {
            const bool turns =
                tree_.is_supplied(zone) ? supplied_inlets_[group]++ == 0 : --supplied_inlets_[group] == 0;
            if (turns) changed_.push_back(zones_.count + group);
        }
    }
    return changed_;
}

}  // namespace arz
