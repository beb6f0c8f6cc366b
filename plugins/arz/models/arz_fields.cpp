#include "arz/models/arz_fields.hpp"

namespace arz {
namespace {

using Fields = std::vector<pw::Field>;

pw::Field rate(const char* name, const char* help) {
    return pw::number(name, help).in("1/time").non_negative().optional();
}

pw::Field duration(const char* name, const char* help) {
    return pw::number(name, help).in("time").positive().optional();
}

Fields with_figures(Fields columns) {
    columns.push_back(rate("failure_rate", "How often the whole part fails while it works"));
    columns.push_back(duration("repair_time", "The mean time to repair it"));
    columns.push_back(pw::probability("availability", "The share of time that it works").optional());
    return columns;
}

Fields valve_columns() {
    Fields columns = with_figures({
        pw::text("id", "Its name; by default PIPE@NODE or FROM-TO").aliases("valve").optional(),
        pw::text("pipe", "The pipe that it sits on").aliases("link").optional(),
        pw::text("node", "The end of that pipe where it sits").optional(),
        pw::text("from", "Instead of a pipe: the node on one side").optional(),
        pw::text("to", "The node on its other side").optional(),
    });
    columns.push_back(
        pw::probability("stuck_probability", "The chance that it fails to close when needed").optional());
    return columns;
}

Fields with_importance(Fields columns) {
    columns.push_back(pw::probability("availability", "The share of time that it works"));
    columns.push_back(
        pw::probability("importance", "The mean availability with it working, less that with it failed")
            .optional());
    columns.push_back(
        pw::probability("shortfall", "How much the mean unavailability would fall if it never failed")
            .optional()
            .worst_high());
    columns.push_back(
        pw::probability("error_bound", "How far off the importance can be").optional().detail());
    return columns;
}

}  // namespace

Fields arz_inputs() {
    return {
        pw::table("pipes", "The pipes; flow may go either way",
                  with_figures({pw::text("id", "Its name"), pw::text("from", "The node at one end"),
                                pw::text("to", "The node at the other end"),
                                pw::number("length", "Its length").in("length").non_negative().optional()})),
        pw::table("valves", "The isolation valves, or `all` for both ends of every pipe, or `none`",
                  valve_columns())
            .or_else(PW_TEXT)
            .choices("all,none"),
        pw::table("sources", "Where the supply enters; a failed source shuts no zone",
                  with_figures({pw::text("node", "Its node")})),
        pw::table("consumers", "Rows with one id are one consumer with several inlets, any of which will do",
                  {pw::text("id", "Its name"), pw::text("node", "The node of an inlet"),
                   pw::number("demand", "Its weight in the means, read from its first row; 1 if not given")
                       .in("flow")
                       .non_negative()
                       .optional()}),
        pw::table("nodes", "Coordinates, for the map",
                  {pw::text("id", "The node"), pw::number("x", "Eastwards").optional(),
                   pw::number("y", "Northwards").optional()})
            .optional(),
        pw::table("pipe_data", "Figures that replace the pipes' own, such as the `sections` of `damage-flow`",
                  with_figures({pw::text("id", "The pipe")}))
            .optional(),
        pw::number("pipe_failure_rate", "Failures per length and time, for pipes that state none")
            .in("1/length/time")
            .non_negative()
            .optional(),
        pw::probability("pipe_availability", "For pipes that have a length and state none").optional(),
        duration("pipe_repair_time", "For pipes that state none"),
        rate("valve_failure_rate", "For valves that state none"),
        pw::probability("valve_availability", "For valves that state none").optional(),
        duration("valve_repair_time", "For valves that state none"),
        pw::probability("valve_stuck_probability", "For valves that state none").optional(),
        pw::text("method", "`auto` is exact where it can be, and otherwise gives a bound or simulates")
            .choices("auto,exact,simulate")
            .fallback("auto"),
        pw::number("tolerance",
                   "The most by which a consumer's unavailability may be off, unless simulating; 0 demands "
                   "exactness")
            .within("[0, 1]")
            .fallback("1e-12"),
        pw::integer("runs", "Runs to simulate; by default 10,000, or fewer on a large network")
            .within("[1, 1e12]")
            .optional(),
        duration("horizon", "The length of a simulated run; by default a year, or less on a large network"),
    };
}

Fields arz_outputs() {
    const auto zone = [](const char* help) { return pw::text("zone", help); };
    return {
        pw::integer("zone_count", "The number of emergency-repair zones"),
        pw::probability("availability", "The consumers' chance of being supplied, weighted by demand")
            .headline(),
        pw::probability("unavailability", "Their chance of not being supplied, weighted by demand")
            .headline(),
        pw::probability("error_bound", "How far off those two can be; a 95 % half-width if simulated"),
        pw::table(
            "consumers", "The supply of each consumer",
            {pw::text("id", "Its name"), zone("The zone of its first inlet"),
             pw::number("demand", "Its demand").in("flow"),
             pw::probability("availability", "The chance that it is supplied"),
             pw::probability("unavailability", "The chance that it is not").worst_high(),
             pw::probability("error_bound", "How far off those two can be; a 95 % half-width if simulated")
                 .detail(),
             pw::number("interruptions",
                        "How often it loses its supply; missing if a part that fails has no rate")
                 .in("1/time")
                 .optional(),
             pw::number("mean_interruption", "How long it then waits")
                 .in("time")
                 .within("[0, inf]")
                 .optional()}),
        pw::table("zones", "The emergency-repair zones",
                  {pw::text("id", "Its number"), pw::integer("pipes", "The pipes in it"),
                   pw::number("length", "Their length").in("length"),
                   pw::integer("valves", "The valves to close to shut it"),
                   pw::probability("availability",
                                   "The chance that its pipes and the valves in and around it all work"),
                   pw::integer("consumers_cut", "The consumers without supply when it alone is shut"),
                   pw::number("demand_cut", "Their demand").in("flow").worst_high()}),
        pw::table("pipes", "How much each pipe matters",
                  with_importance({pw::text("id", "Its name"), zone("Its zone")})),
        pw::table("valves", "How much each valve matters", with_importance({pw::text("id", "Its name")})),
        pw::table(
            "convergence", "The estimate at each doubling of the runs; empty unless simulated",
            {pw::integer("runs", "The runs so far"), pw::probability("availability", "The mean availability"),
             pw::probability("error_bound", "The half-width of its 95 % interval")}),
        pw::table("nodes", "The nodes of the map",
                  {pw::text("id", "Its name"), pw::number("x", "Eastwards").optional(),
                   pw::number("y", "Northwards").optional(), zone("Its zone"),
                   pw::probability("unavailability", "The chance that it has no supply")})
            .detail(),
        pw::table("links", "The links of the map: the pipes, then the valves between two nodes",
                  {pw::text("id", "Its name"), pw::text("from", "The node at one end"),
                   pw::text("to", "The node at the other end"),
                   zone("Its zone; for a valve, that of its first node"),
                   pw::probability("unavailability", "The chance that this zone has no supply")})
            .detail(),
    };
}

std::vector<pw::Chart> arz_charts() {
    return {
        {.kind = "graph",
         .title = "The network",
         .table = "nodes",
         .x = "x",
         .y = "y",
         .links = "links",
         .colour = "unavailability,zone",
         .limit = 50'000},
        {.kind = "bar",
         .title = "The consumers worst supplied",
         .table = "consumers",
         .x = "id",
         .y = "unavailability",
         .limit = 12},
        {.kind = "bar",
         .title = "The pipes that matter most",
         .table = "pipes",
         .x = "id",
         .y = "shortfall",
         .limit = 12},
        {.kind = "bar",
         .title = "The valves that matter most",
         .table = "valves",
         .x = "id",
         .y = "shortfall",
         .limit = 12},
        {.kind = "line",
         .title = "Convergence of the simulation",
         .table = "convergence",
         .x = "runs",
         .y = "availability",
         .flags = PW_LOG_X},
    };
}

}  // namespace arz
