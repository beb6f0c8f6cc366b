#include "arz/models/read_parts.hpp"

#include <fmt/format.h>

namespace arz {
namespace {

std::string contradiction(const Figures& figures, std::string_view prefix) {
    return fmt::format(
        "`{0}failure_rate` and `{0}repair_time` give an availability of {1:.9g}, but `{0}availability` "
        "is {2:.9g}; give only two of the three",
        prefix, part_with_rate(figures.failure_rate, figures.repair_time).availability, figures.availability);
}

/// The columns `failure_rate`, `repair_time` and `availability` of one input table.
class FigureColumns {
public:
    FigureColumns(const pw::Table& table, const char* input)
        : input_(input),
          failure_rate_(table.numbers("failure_rate")),
          repair_time_(table.numbers("repair_time")),
          availability_(table.numbers("availability")) {}

    /// Reports figures that contradict each other.
    Figures read(std::size_t row, pw::Faults& faults) const {
        const Figures figures{failure_rate_[row], repair_time_[row], availability_[row]};
        if (figures.contradict()) faults.add({input_, row, "availability"}, contradiction(figures, ""));
        return figures;
    }

private:
    const char* input_;
    pw::Numbers failure_rate_, repair_time_, availability_;
};

pw::InputError lacks_repair_time(pw::Place place, std::string_view what, std::string_view remedy) {
    return {std::move(place), fmt::format("{} has a failure rate but no repair time; give {}", what, remedy)};
}

/// Each pipe's row in `pipe_data`, or `none`; empty if there is no such table.
std::vector<Index> match_pipe_data(const pw::Call& call, const Names& pipes, pw::Faults& faults) {
    const pw::Table data = call.table("pipe_data");
    if (data.rows() == 0) return {};
    const pw::Texts ids = data.texts("id");
    std::vector<Index> rows(pipes.size(), none), strays;
    for (Index row = 0; row < data.rows(); ++row) {
        const Index pipe = pipes.find(ids[row]);
        if (pipe == none) {
            strays.push_back(row);
        } else if (rows[pipe] != none) {
            faults.add({"pipe_data", row, "id"},
                       fmt::format("pipe '{}' has a row here already; keep one", ids[row]),
                       pw::Place{"pipe_data", rows[pipe], "id"});
        } else {
            rows[pipe] = row;
        }
    }
    if (strays.empty()) return rows;

    // Records often cover more pipes than the network at hand, so only a table that matches nothing is
    // refused.
    const pw::Place first{"pipe_data", strays.front(), "id"};
    const std::string unknown = fmt::format("there is no pipe '{}'{}", ids[first.row],
                                            pw::did_you_mean(ids[first.row], pipes.words()));
    if (strays.size() == data.rows()) {
        faults.add(first, "no row of `pipe_data` matches a pipe: " + unknown);
    } else {
        call.warn(fmt::format("`pipe_data` has {} that no pipe uses: {}",
                              strays.size() == 1 ? "1 row" : fmt::format("{} rows", strays.size()), unknown),
                  first);
    }
    return rows;
}

/// A repair time shows that the part was meant to fail.
void warn_of_idle_repair_times(const pw::Call& call, const char* input, const DoubtfulRows& rows) {
    if (rows.count == 0) return;
    call.warn(fmt::format("nothing says how often {} of the {} with a `repair_time` fail, so they never do; "
                          "give a `failure_rate` or an `availability`",
                          rows.count, input),
              {input, rows.first, "repair_time"});
}

void warn_of_missing_lengths(const pw::Call& call, const Names& pipes, const DoubtfulRows& rows) {
    if (rows.count == 0) return;
    if (rows.count == pipes.size()) {
        call.warn(
            "no pipe has a length, so none of them ever fails; give each a `length`, or a `failure_rate` or "
            "`availability` of its own",
            {"pipes"});
        return;
    }
    call.warn(fmt::format("there is no length for {} of the pipes, such as '{}', so they never fail; give a "
                          "`length`, or `failure_rate: 0` if that is meant",
                          rows.count, pipes[rows.first]),
              {"pipes", rows.first});
}

}  // namespace

void read_pipe_parts(const pw::Call& call, NamedNetwork& named, pw::Faults& faults) {
    const pw::Table table = call.table("pipes");
    const FigureColumns own_columns(table, "pipes"), data_columns(call.table("pipe_data"), "pipe_data");
    const std::vector<Index> data_rows = match_pipe_data(call, named.pipes, faults);
    const pw::Numbers lengths = table.numbers("length");
    const Figures usual{call.number("pipe_failure_rate"), call.number("pipe_repair_time"),
                        call.number("pipe_availability")};

    // The readers of network files say what is a pump or a valve, and so rightly has no length.
    const pw::Texts kinds = table.texts("kind");
    DoubtfulRows without_figures, without_length;
    for (Index pipe = 0; pipe < named.network.pipes.size(); ++pipe) {
        const Figures own = own_columns.read(pipe, faults);
        const Figures data = data_rows.empty() || data_rows[pipe] == none
                                 ? Figures{}
                                 : data_columns.read(data_rows[pipe], faults);
        const Figures defaults{usual.failure_rate * lengths[pipe], usual.repair_time, usual.availability};
        if (!own.says_how_often() && !data.says_how_often()) {
            if (!lengths.has(pipe) && !pw::given(own.repair_time) && !pw::given(data.repair_time)) {
                if (!kinds.has(pipe) || kinds[pipe] == "pipe") without_length.add(pipe);
                continue;
            }
            if (!defaults.says_how_often()) without_figures.add(pipe);
            if (defaults.contradict()) {
                throw pw::InputError(
                    {"pipe_availability"},
                    fmt::format("for pipe '{}', {}", named.pipes[pipe], contradiction(defaults, "pipe_")));
            }
        }
        const std::optional<Part> part = resolve({data, own, defaults});
        if (!part) {
            throw lacks_repair_time({"pipes", pipe}, fmt::format("pipe '{}'", named.pipes[pipe]),
                                    "`pipe_repair_time`, or a `repair_time` of its own");
        }
        named.network.pipes[pipe].part = *part;
    }

    faults.throw_if_any();
    if (without_figures.count > 0) {
        call.warn(
            fmt::format("nothing says how often {} of the pipes fail, such as '{}', so they never do; give "
                        "`pipe_failure_rate` or `pipe_availability`",
                        without_figures.count, named.pipes[without_figures.first]),
            {"pipes", without_figures.first});
    }
    if (usual.says_how_often()) warn_of_missing_lengths(call, named.pipes, without_length);
}

void read_valve_parts(const pw::Call& call, NamedNetwork& named, pw::Faults& faults) {
    const pw::Table table = call.table("valves");
    const FigureColumns columns(table, "valves");
    const pw::Numbers stuck = table.numbers("stuck_probability");
    const double usually_stuck = call.number_or("valve_stuck_probability", 0);
    const Figures usual{call.number("valve_failure_rate"), call.number("valve_repair_time"),
                        call.number("valve_availability")};
    if (usual.contradict()) faults.add({"valve_availability"}, contradiction(usual, "valve_"));

    DoubtfulRows without_rate;
    for (Index number = 0; number < named.network.valves.size(); ++number) {
        // With `valves: all` there is no table, and every cell reads as missing.
        const Index row = named.valve_rows.empty() ? 0 : named.valve_rows[number];
        const Figures own = columns.read(row, faults);
        if (own.has_only_repair_time() && !usual.says_how_often()) without_rate.add(row);
        const std::optional<Part> part = resolve({own, usual});
        if (!part) {
            throw lacks_repair_time(
                own.says_how_often() ? pw::Place{"valves", row} : pw::Place{"valve_failure_rate"}, "a valve",
                "`valve_repair_time`, or a `repair_time` of its own");
        }
        named.network.valves[number].part = *part;
        named.network.valves[number].stuck_probability = stuck.value_or(row, usually_stuck);
    }
    warn_of_idle_repair_times(call, "valves", without_rate);
}

void read_source_parts(const pw::Call& call, NamedNetwork& named, pw::Faults& faults) {
    const FigureColumns columns(call.table("sources"), "sources");
    DoubtfulRows without_rate;
    for (Index row = 0; row < named.network.sources.size(); ++row) {
        const Figures own = columns.read(row, faults);
        if (own.has_only_repair_time()) without_rate.add(row);
        const std::optional<Part> part = resolve({own});
        if (!part)
            throw lacks_repair_time({"sources", row}, "this source",
                                    "its `repair_time` or its `availability`");
        named.network.sources[row].part = *part;
    }
    warn_of_idle_repair_times(call, "sources", without_rate);
}

}  // namespace arz
