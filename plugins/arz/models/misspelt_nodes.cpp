#include "arz/models/misspelt_nodes.hpp"

#include "arz/models/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace arz {
namespace {

struct DeadEnd {
    Index node = 0;
    Index pipe = 0;
    Index meant = none;  ///< The node that it may stand for.
};

/// How many pipes, and valves between nodes, end at each node.
std::vector<Index> count_ends(const Network& network) {
    std::vector<Index> ends(network.node_count);
    for (const Pipe& pipe : network.pipes) {
        ++ends[pipe.from];
        ++ends[pipe.to];
    }
    for (const Valve& valve : network.valves) {
        if (valve.seat != Valve::between_nodes) continue;
        ++ends[valve.node];
        ++ends[valve.other];
    }
    return ends;
}

std::vector<DeadEnd> idle_dead_ends(const Network& network, std::vector<Index> ends) {
    for (const Source& source : network.sources) ends[source.node] = 0;
    for (Index consumer = 0; consumer < network.inlets.size(); ++consumer) {
        for (const Index node : network.inlets[consumer]) ends[node] = 0;
    }
    std::vector<DeadEnd> found;
    for (Index pipe = 0; pipe < network.pipes.size(); ++pipe) {
        for (const Index node : {network.pipes[pipe].from, network.pipes[pipe].to}) {
            if (ends[node] == 1) found.push_back({node, pipe});
        }
    }
    return found;
}

/// Whether `nodes` lists each node; empty unless it lists all those with several ends, and there are some.
std::vector<bool> listed_nodes(const pw::Table& table, const Names& nodes, const std::vector<Index>& ends) {
    const pw::Texts ids = table.texts("id");
    std::vector<bool> listed(nodes.size());
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (const Index node = nodes.find(ids[row]); node != none) listed[node] = true;
    }
    Index junctions = 0;
    for (Index node = 0; node < nodes.size(); ++node) {
        if (ends[node] < 2) continue;
        if (!listed[node]) return {};
        ++junctions;
    }
    return junctions > 0 ? listed : std::vector<bool>{};
}

void find_near_names(const NamedNetwork& named, std::vector<DeadEnd>& dead_ends) {
    constexpr Index most_compared = 32;  // Keeps the work linear where thousands of names share a key.
    const Index count = named.nodes.size();
    std::vector<Index> bucket_of(count);
    for (Index node = 0; node < count; ++node)
        bucket_of[node] = (Spelling(named.nodes[node]).key() >> 32) % count;
    const Lists buckets(count, [&](const auto& add) {
        for (Index node = 0; node < count; ++node) add(bucket_of[node], node);
    });
    for (DeadEnd& dead_end : dead_ends) {
        const Pipe& pipe = named.network.pipes[dead_end.pipe];
        const Spelling spelling(named.nodes[dead_end.node]);
        const auto bucket = buckets[bucket_of[dead_end.node]];
        for (const Index node : bucket.first(std::min<std::size_t>(bucket.size(), most_compared))) {
            if (node != pipe.from && node != pipe.to && spelling.is_near(Spelling(named.nodes[node])))
                dead_end.meant = node;
        }
    }
}

}  // namespace

void warn_of_misspelt_nodes(const pw::Call& call, const NamedNetwork& named) {
    const std::vector<Index> ends = count_ends(named.network);
    std::vector<DeadEnd> doubted = idle_dead_ends(named.network, ends);
    if (doubted.empty()) return;
    const std::vector<bool> listed = listed_nodes(call.table("nodes"), named.nodes, ends);
    if (listed.empty()) find_near_names(named, doubted);
    std::erase_if(doubted,
                  [&](const DeadEnd& end) { return listed.empty() ? end.meant == none : listed[end.node]; });
    if (doubted.empty()) return;

    const DeadEnd& first = doubted.front();
    const char* const name = named.nodes[first.node];
    const std::string doubt = listed.empty() ? fmt::format("did you mean '{}'?", named.nodes[first.meant])
                                             : "is it mistyped? `nodes` does not list it";
    const std::string others =
        doubted.size() > 1 ? fmt::format(" ({} dead ends are in such doubt)", doubted.size()) : "";
    call.warn(fmt::format("only pipe '{}' names the node '{}', so it is a dead end; {}{}",
                          named.pipes[first.pipe], name, doubt, others),
              {"pipes", first.pipe, named.network.pipes[first.pipe].from == first.node ? "from" : "to"});
}

}  // namespace arz
