#include "arz/models/arz.hpp"

#include "arz/assess.hpp"
#include "arz/models/arz_fields.hpp"
#include "arz/models/write_tables.hpp"

#include <fmt/format.h>

namespace arz {
namespace {

Settings read_settings(const pw::Call& call) {
    Settings settings;
    const std::string_view method = call.text("method");
    settings.method = method == "exact"      ? Method::exact
                      : method == "simulate" ? Method::simulate
                                             : Method::automatic;
    settings.exact.tolerance = call.number("tolerance");
    settings.exact.wants_importance = settings.simulation.wants_importance =
        call.wants_any({"pipes", "valves"});
    settings.simulation.year = call.year();
    if (call.has("runs")) settings.simulation.runs = static_cast<std::size_t>(call.number("runs"));
    if (call.has("horizon")) settings.simulation.horizon = call.number("horizon");
    return settings;
}

void warn_of_unreachable(const pw::Call& call, const NamedNetwork& named, const Zones& zones) {
    DoubtfulRows unreachable;
    for (Index consumer = 0; consumer < named.consumers.size(); ++consumer) {
        if (!zones.is_reachable(zones.outlet_of_consumer[consumer])) unreachable.add(consumer);
    }
    const auto [count, first] = unreachable;
    if (count == 0) return;
    const char* const id = named.consumers[first];
    call.warn(
        count == 1
            ? fmt::format(
                  "consumer '{}' is unreachable: no path joins it to a source, so its availability is 0", id)
            : fmt::format("{} consumers are unreachable, such as '{}': no path joins them to a source, so "
                          "their availability is 0",
                          count, id),
        {"consumers", named.consumer_rows[first], "node"});
}

void check(pw::Call& call) {
    const NamedNetwork named = read_network(call);
    warn_of_unreachable(call, named, find_zones(named.network));
}

void run(pw::Call& call) {
    const NamedNetwork named = read_network(call);
    const Zones zones = find_zones(named.network);
    warn_of_unreachable(call, named, zones);
    call.set("zone_count", zones.count);
    if (!call.wants_any({"availability", "unavailability", "error_bound", "consumers", "pipes", "valves",
                         "convergence", "nodes", "links"})) {
        return write_tables(call, named, zones, {});
    }

    const Answer answer = assess(named.network, zones, read_settings(call), call);
    const Supply mean = mean_supply(zones, answer);
    call.set("availability", mean.availability);
    call.set("unavailability", mean.unavailability);
    call.set("error_bound",
             answer.convergence.empty() ? mean.error_bound : answer.convergence.back().error_bound);
    write_tables(call, named, zones, answer);
}

}  // namespace

pw::Model arz_model() {
    return {.name = "arz",
            .summary = "The chance that each consumer of a network is supplied, by emergency-repair zones",
            .inputs = arz_inputs(),
            .outputs = arz_outputs(),
            .charts = arz_charts(),
            .example = R"(pipes:
  - {id: north, from: station, to: hill, length: 4 km}
  - {id: south, from: station, to: hill, length: 5 km}
  - {id: spur, from: hill, to: gate, length: 800 m}
valves: all
sources: [{node: station}]
consumers: [{id: hospital, node: hill, demand: 10}, {id: town, node: gate, demand: 40}]
pipe_failure_rate: 0.15 /km/yr
pipe_repair_time: 12 h
valve_failure_rate: 0.005 /yr
valve_repair_time: 8 h)",
            .run = run,
            .check = check};
}

}  // namespace arz
