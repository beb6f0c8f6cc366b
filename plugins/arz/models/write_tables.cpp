#include "arz/models/write_tables.hpp"

#include "arz/chance.hpp"
#include "arz/cuts.hpp"

#include <fmt/format.h>

#include <deque>

namespace arz {
namespace {

/// Names that the model makes up, with their storage.
class MadeNames {
public:
    explicit MadeNames(std::size_t expected) : names_(expected) {}

    const Names& names() const { return names_; }

    /// Adds the name, or if that is taken the name with the first free number after it.
    Index add(const std::string& name) {
        std::string& text = texts_.emplace_back(name);
        const Index taken = names_.find(name);
        if (taken != none) {
            repeats_.resize(names_.size(), 1);
            while (names_.find(text) != none) text = fmt::format("{}~{}", name, ++repeats_[taken]);
        }
        return names_.add(text);
    }

private:
    Names names_;
    std::deque<std::string> texts_;
    std::vector<Index> repeats_;
};

template <class Code>
void write_names(const pw::OutputTable& table, const char* column, const Names& names,
                 const Code& code_of_row) {
    const std::span<std::uint32_t> codes = table.codes(column, names.words());
    for (Index row = 0; row < codes.size(); ++row) codes[row] = code_of_row(row);
}

Index same(Index row) {
    return row;
}

double mean_interruption(const Supply& supply) {
    if (supply.interruptions > 0) return supply.unavailability / supply.interruptions;
    return supply.availability == 0 ? HUGE_VAL : pw::missing();
}

class Writer {
public:
    Writer(pw::Call& call, const NamedNetwork& named, const Zones& zones, const Answer& answer)
        : call_(call),
          named_(named),
          network_(named.network),
          zones_(zones),
          answer_(answer),
          zone_ids_(zones.count) {
        for (Index zone = 0; zone < zones.count; ++zone) zone_ids_.add(std::to_string(zone + 1));
    }

    void write_consumers() {
        const bool has_rates = !network_.any_part([](const Part& part) { return !part.has_rate(); });
        const auto supply = [&](std::size_t row) -> const Supply& {
            return answer_.outlets[zones_.outlet_of_consumer[row]];
        };
        const pw::OutputTable table = call_.set_table("consumers", network_.demands.size());
        write_names(table, "id", named_.consumers, same);
        write_names(table, "zone", zone_ids_.names(),
                    [&](Index row) { return zones_.of_node[network_.inlets[row].front()]; });
        table.numbers("demand", network_.demands)
            .numbers("availability", [&](std::size_t row) { return supply(row).availability; })
            .numbers("unavailability", [&](std::size_t row) { return supply(row).unavailability; })
            .numbers("error_bound", [&](std::size_t row) { return supply(row).error_bound; })
            .numbers("interruptions",
                     [&](std::size_t row) { return has_rates ? supply(row).interruptions : pw::missing(); })
            .numbers("mean_interruption", [&](std::size_t row) {
                return has_rates ? mean_interruption(supply(row)) : pw::missing();
            });
    }

    void write_zones() {
        const pw::Numbers pipe_lengths = call_.table("pipes").numbers("length");
        std::vector<double> pipes(zones_.count), lengths(zones_.count);
        for (Index pipe = 0; pipe < network_.pipes.size(); ++pipe) {
            ++pipes[zones_.of_pipe[pipe]];
            lengths[zones_.of_pipe[pipe]] += pipe_lengths.value_or(pipe, 0);
        }
        const std::vector<ZoneChances> chances = zone_chances(network_, zones_);
        const std::vector<Cut> cuts = find_cuts(network_, zones_);
        const pw::OutputTable table = call_.set_table("zones", zones_.count);
        write_names(table, "id", zone_ids_.names(), same);
        table.numbers("pipes", pipes)
            .numbers("length", lengths)
            .numbers("valves", [&](std::size_t zone) { return zones_.valves[zone].size(); })
            .numbers("availability", [&](std::size_t zone) { return chances[zone].open.works.value; })
            .numbers("consumers_cut", [&](std::size_t zone) { return cuts[zone].consumers; })
            .numbers("demand_cut", [&](std::size_t zone) { return cuts[zone].demand; });
    }

    void write_pipes() {
        const pw::OutputTable table = call_.set_table("pipes", network_.pipes.size());
        write_names(table, "id", named_.pipes, same);
        write_names(table, "zone", zone_ids_.names(), [&](Index pipe) { return zones_.of_pipe[pipe]; });
        write_importances(table, network_.pipes, answer_.pipes);
    }

    void write_valves() {
        const pw::OutputTable table = call_.set_table("valves", network_.valves.size());
        MadeNames ids(network_.valves.size());
        const std::vector<Index> codes = name_valves(ids, [](const Valve&) { return true; });
        write_names(table, "id", ids.names(), [&](Index valve) { return codes[valve]; });
        write_importances(table, network_.valves, answer_.valves);
    }

    void write_nodes() {
        const pw::OutputTable table = call_.set_table("nodes", network_.node_count);
        write_names(table, "id", named_.nodes, same);
        write_names(table, "zone", zone_ids_.names(), [&](Index node) { return zones_.of_node[node]; });
        table.numbers("unavailability",
                      [&](std::size_t node) { return answer_.outlets[zones_.of_node[node]].unavailability; });

        const pw::Table listed = call_.table("nodes");
        const pw::Texts ids = listed.texts("id");
        const pw::Numbers listed_x = listed.numbers("x"), listed_y = listed.numbers("y");
        const std::span<double> x = table.numbers("x"), y = table.numbers("y");
        for (std::size_t row = 0; row < listed.rows(); ++row) {
            const Index node = named_.nodes.find(ids[row]);
            if (node == none || !listed_x.has(row) || !listed_y.has(row)) continue;
            x[node] = listed_x[row];
            y[node] = listed_y[row];
        }
    }

    /// A valve between two nodes is drawn as a link too, in the zone of its first node.
    void write_links() {
        struct Link {
            Index id, from, to, zone;
        };
        MadeNames ids(network_.pipes.size());
        std::vector<Link> links;
        links.reserve(network_.pipes.size());
        for (Index pipe = 0; pipe < network_.pipes.size(); ++pipe) {
            links.push_back({ids.add(named_.pipes[pipe]), network_.pipes[pipe].from, network_.pipes[pipe].to,
                             zones_.of_pipe[pipe]});
        }
        const std::vector<Index> codes =
            name_valves(ids, [](const Valve& valve) { return valve.seat == Valve::between_nodes; });
        for (Index number = 0; number < codes.size(); ++number) {
            const Valve& valve = network_.valves[number];
            if (codes[number] != none)
                links.push_back({codes[number], valve.node, valve.other, zones_.of_node[valve.node]});
        }
        const pw::OutputTable table = call_.set_table("links", links.size());
        write_names(table, "id", ids.names(), [&](Index row) { return links[row].id; });
        write_names(table, "from", named_.nodes, [&](Index row) { return links[row].from; });
        write_names(table, "to", named_.nodes, [&](Index row) { return links[row].to; });
        write_names(table, "zone", zone_ids_.names(), [&](Index row) { return links[row].zone; });
        table.numbers("unavailability",
                      [&](std::size_t row) { return answer_.outlets[links[row].zone].unavailability; });
    }

private:
    /// The chosen valves' numbers among the `ids`. Those that the user named go first, and so keep their
    /// names.
    template <class Test>
    std::vector<Index> name_valves(MadeNames& ids, const Test& is_chosen) const {
        const pw::Texts given = call_.table("valves").texts("id");
        std::vector<Index> codes(network_.valves.size(), none);
        for (Index number = 0; number < named_.valve_rows.size(); ++number) {
            const Index row = named_.valve_rows[number];
            if (given.has(row) && is_chosen(network_.valves[number]))
                codes[number] = ids.add(std::string(given[row]));
        }
        for (Index number = 0; number < codes.size(); ++number) {
            const Valve& valve = network_.valves[number];
            if (codes[number] != none || !is_chosen(valve)) continue;
            const char* const node = named_.nodes[valve.node];
            codes[number] = ids.add(valve.seat == Valve::between_nodes
                                        ? fmt::format("{}-{}", node, named_.nodes[valve.other])
                                        : fmt::format("{}@{}", named_.pipes[valve.other], node));
        }
        return codes;
    }

    template <class Item>
    static void write_importances(const pw::OutputTable& table, const std::vector<Item>& items,
                                  const std::vector<Importance>& importances) {
        table.numbers("availability", [&](std::size_t row) { return items[row].part.availability; });
        const std::span<double> values = table.numbers("importance"), shortfalls = table.numbers("shortfall");
        const std::span<double> bounds = table.numbers("error_bound");
        for (std::size_t row = 0; row < importances.size(); ++row) {
            values[row] = importances[row].value;
            shortfalls[row] = values[row] * items[row].part.unavailability;
            bounds[row] = importances[row].error_bound;
        }
    }

    pw::Call& call_;
    const NamedNetwork& named_;
    const Network& network_;
    const Zones& zones_;
    const Answer& answer_;
    MadeNames zone_ids_;
};

void write_convergence(pw::Call& call, const std::vector<Estimate>& estimates) {
    call.set_table("convergence", estimates.size())
        .numbers("runs", [&](std::size_t row) { return estimates[row].runs; })
        .numbers("availability", [&](std::size_t row) { return estimates[row].availability; })
        .numbers("error_bound", [&](std::size_t row) { return estimates[row].error_bound; });
}

}  // namespace

void write_tables(pw::Call& call, const NamedNetwork& named, const Zones& zones, const Answer& answer) {
    if (call.wants("convergence")) write_convergence(call, answer.convergence);
    if (!call.wants_any({"consumers", "zones", "pipes", "valves", "nodes", "links"})) return;
    Writer writer(call, named, zones, answer);
    if (call.wants("consumers")) writer.write_consumers();
    if (call.wants("zones")) writer.write_zones();
    if (call.wants("pipes")) writer.write_pipes();
    if (call.wants("valves")) writer.write_valves();
    if (call.wants("nodes")) writer.write_nodes();
    if (call.wants("links")) writer.write_links();
}

}  // namespace arz
