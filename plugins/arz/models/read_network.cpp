#include "arz/models/read_network.hpp"

#include "arz/models/misspelt_nodes.hpp"
#include "arz/models/read_parts.hpp"

#include <fmt/format.h>

#include <array>

namespace arz {
namespace {

void read_pipes(const pw::Table& table, NamedNetwork& named, pw::Faults& faults) {
    const pw::Texts ids = table.texts("id"), from = table.texts("from"), to = table.texts("to");
    std::vector<Index> first_rows;
    first_rows.reserve(table.rows());
    named.network.pipes.reserve(table.rows());
    for (Index row = 0; row < table.rows(); ++row) {
        const Index known = named.pipes.add(ids[row]);
        if (known == first_rows.size()) {
            first_rows.push_back(row);
        } else {
            faults.add({"pipes", row, "id"},
                       fmt::format("the pipe id '{}' is repeated; give each pipe an id of its own", ids[row]),
                       pw::Place{"pipes", first_rows[known], "id"});
        }
        named.network.pipes.push_back({named.nodes.add(from[row]), named.nodes.add(to[row])});
    }
}

void put_valves_at_all_ends(Network& network) {
    network.valves.reserve(2 * network.pipes.size());
    for (Index pipe = 0; pipe < network.pipes.size(); ++pipe) {
        network.valves.push_back({Valve::pipe_start, network.pipes[pipe].from, pipe});
        network.valves.push_back({Valve::pipe_end, network.pipes[pipe].to, pipe});
    }
}

class ValveReader {
public:
    ValveReader(const pw::Table& table, NamedNetwork& named, pw::Faults& faults)
        : table_(table),
          named_(named),
          faults_(faults),
          pipe_(table.texts("pipe")),
          node_(table.texts("node")),
          from_(table.texts("from")),
          to_(table.texts("to")),
          taken_(named.network.pipes.size()) {}

    void read(const pw::Call& call) {
        named_.network.valves.reserve(table_.rows());
        named_.valve_rows.reserve(table_.rows());
        for (Index row = 0; row < table_.rows(); ++row) {
            const bool on_pipe = pipe_.has(row) && node_.has(row), between = from_.has(row) && to_.has(row);
            if (on_pipe == between) {
                faults_.add(
                    {"valves", row},
                    fmt::format(
                        "a valve needs either `pipe` (or `link`) and `node`, for one at that end of a "
                        "pipe, or `from` and `to`, for one between two nodes{}",
                        on_pipe ? "; this one has both" : ""));
            } else if (on_pipe) {
                read_valve_on_pipe(row);
            } else {
                add({Valve::between_nodes, named_.nodes.add(from_[row]), named_.nodes.add(to_[row])}, row);
            }
        }
        reject_repeated_ids();
        if (repeats_.empty()) return;
        const Index row = repeats_.front();
        call.warn(
            fmt::format(
                "pipe '{}' has a valve at '{}' already; rows that repeat a valve are left out ({} in all)",
                pipe_[row], node_[row], repeats_.size()),
            {"valves", row});
    }

private:
    void read_valve_on_pipe(Index row) {
        const Index number = named_.pipes.find(pipe_[row]);
        if (number == none) {
            faults_.add({"valves", row, "pipe"},
                        fmt::format("there is no pipe '{}'{}", pipe_[row],
                                    pw::did_you_mean(pipe_[row], named_.pipes.words())));
            return;
        }
        const Pipe& pipe = named_.network.pipes[number];
        const std::array<const char*, 2> ends{named_.nodes[pipe.from], named_.nodes[pipe.to]};
        if (node_[row] != ends[0] && node_[row] != ends[1]) {
            faults_.add(
                {"valves", row, "node"},
                fmt::format("'{}' is not an end of pipe '{}', which runs from '{}' to '{}'{}", node_[row],
                            pipe_[row], ends[0], ends[1], pw::did_you_mean(node_[row], ends)));
            return;
        }
        // A pipe that returns to its own node has two ends there.
        for (const Valve::Seat seat : {Valve::pipe_start, Valve::pipe_end}) {
            if (node_[row] != ends[seat] || std::exchange(taken_[number][seat], true)) continue;
            add({seat, seat == Valve::pipe_start ? pipe.from : pipe.to, number}, row);
            return;
        }
        repeats_.push_back(row);
    }

    void add(const Valve& valve, Index row) {
        named_.network.valves.push_back(valve);
        named_.valve_rows.push_back(row);
    }

    void reject_repeated_ids() {
        const pw::Texts ids = table_.texts("id");
        std::vector<Index> first_rows(ids.words().size(), none);
        for (const Index row : named_.valve_rows) {
            if (!ids.has(row)) continue;
            Index& first = first_rows[ids.code(row)];
            if (first != none) {
                faults_.add(
                    {"valves", row, "id"},
                    fmt::format("the valve id '{}' is repeated; give each valve an id of its own, or none",
                                ids[row]),
                    pw::Place{"valves", first, "id"});
            }
            first = std::min(first, row);
        }
    }

    const pw::Table& table_;
    NamedNetwork& named_;
    pw::Faults& faults_;
    pw::Texts pipe_, node_, from_, to_;
    std::vector<std::array<bool, 2>> taken_;
    std::vector<Index> repeats_;
};

/// Finds the nodes that sources and consumers name. One that only `nodes` lists is known, and stands alone.
class NodeFinder {
public:
    NodeFinder(const pw::Call& call, Names& nodes, pw::Faults& faults)
        : call_(call), nodes_(nodes), faults_(faults) {}

    Index find(std::string_view name, const char* input, Index row) {
        const Index node = nodes_.find(name);
        if (node != none) return node;
        if (listed().find(name) != none) return nodes_.add(name);
        faults_.add({input, row, "node"}, fmt::format("no pipe or valve ends at a node '{}'{}", name,
                                                      pw::did_you_mean(name, nodes_.words())));
        return 0;
    }

private:
    const Names& listed() {
        if (listed_) return *listed_;
        const pw::Table table = call_.table("nodes");
        const pw::Texts ids = table.texts("id");
        listed_.emplace(table.rows());
        for (std::size_t row = 0; row < table.rows(); ++row) listed_->add(ids[row]);
        return *listed_;
    }

    const pw::Call& call_;
    Names& nodes_;
    pw::Faults& faults_;
    std::optional<Names> listed_;
};

void read_sources(const pw::Table& table, NodeFinder& finder, Network& network) {
    const pw::Texts nodes = table.texts("node");
    for (Index row = 0; row < table.rows(); ++row)
        network.sources.push_back({finder.find(nodes[row], "sources", row)});
}

void warn_of_demands(const pw::Call& call, const NamedNetwork& named, const DoubtfulRows& blank,
                     const DoubtfulRows& overruled) {
    const pw::Texts ids = call.table("consumers").texts("id");
    if (blank.count > 0 && blank.count < named.consumers.size()) {
        call.warn(fmt::format("there is no demand for {} of the consumers, such as '{}', so each counts as 1 "
                              "beside the others' demands; give it in the consumer's first row",
                              blank.count, ids[blank.first]),
                  {"consumers", blank.first});
    }
    if (overruled.count == 0) return;
    call.warn(fmt::format("this row is a further inlet of '{}', whose first row gives another demand, and "
                          "only that counts; if it is another consumer, give it an id of its own ({} in all)",
                          ids[overruled.first], overruled.count),
              {"consumers", overruled.first, "demand"});
}

void read_consumers(const pw::Call& call, NodeFinder& finder, NamedNetwork& named) {
    const pw::Table table = call.table("consumers");
    const pw::Texts ids = table.texts("id"), nodes = table.texts("node");
    const pw::Numbers demands = table.numbers("demand");
    std::vector<std::pair<Index, Index>> inlets(table.rows());
    DoubtfulRows blank, overruled;
    for (Index row = 0; row < inlets.size(); ++row) {
        const Index consumer = named.consumers.add(ids[row]);
        inlets[row] = {consumer, finder.find(nodes[row], "consumers", row)};
        if (consumer < named.consumer_rows.size()) {
            if (demands[row] > 0 && demands[row] != named.network.demands[consumer]) overruled.add(row);
            continue;
        }
        if (!demands.has(row)) blank.add(row);
        named.consumer_rows.push_back(row);
        named.network.demands.push_back(demands.value_or(row, 1));
    }
    named.network.inlets = Lists(named.consumers.size(), [&](const auto& add) {
        for (const auto& [consumer, node] : inlets) add(consumer, node);
    });
    warn_of_demands(call, named, blank, overruled);
}

}  // namespace

NamedNetwork read_network(const pw::Call& call) {
    const pw::Table pipes = call.table("pipes"), valves = call.table("valves");
    const pw::Table sources = call.table("sources"), consumers = call.table("consumers");
    NamedNetwork named{{}, Names(pipes.rows() + 8), Names(pipes.rows()), Names(consumers.rows())};
    pw::Faults faults;
    read_pipes(pipes, named, faults);
    faults.throw_if_any();  // From here on, a pipe's number is its row.

    if (call.text("valves") == "all") put_valves_at_all_ends(named.network);
    if (valves.rows() > 0) ValveReader(valves, named, faults).read(call);
    NodeFinder finder(call, named.nodes, faults);
    read_sources(sources, finder, named.network);
    read_consumers(call, finder, named);
    if (sources.rows() == 0)
        faults.add({"sources"}, "there is no source; give at least one row with a `node`");
    if (consumers.rows() == 0)
        faults.add({"consumers"}, "there is no consumer; give at least one row with an `id` and a `node`");
    named.network.node_count = named.nodes.size();

    read_valve_parts(call, named, faults);
    read_source_parts(call, named, faults);
    read_pipe_parts(call, named, faults);
    faults.throw_if_any();
    warn_of_misspelt_nodes(call, named);
    return named;
}

}  // namespace arz
