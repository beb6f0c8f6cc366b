#include "supply_demand/models/models.hpp"
#include "supply_demand/reserve.hpp"
#include "supply_demand/simulation.hpp"

#include <fmt/core.h>

namespace supply_demand {
namespace {

double ratio(double numerator, double denominator) {
    return denominator > 0 ? numerator / denominator : pw::missing();
}

void set_demand_and_supply(pw::Call& call, const Moments& demand, const Moments& supply, double period) {
    call.set("mean_demand", demand.mean);
    call.set("total_demand", demand.mean * (period / call.number_or("flow_per", 1)));
    call.set("peak_demand", demand.most);
    call.set("peak_time", ratio(period * demand.mean, demand.most));
    call.set("unevenness", ratio(demand.most, demand.mean));
    call.set("load_factor", ratio(demand.mean, demand.most));
    call.set("mean_supply", supply.mean);
    call.set("max_supply", supply.most);
    call.set("unused_supply", std::max(0.0, supply.most - supply.mean));
    call.set("supply_sd", std::sqrt(supply.variance));
    call.set("supply_variation", ratio(std::sqrt(supply.variance), supply.mean));
}

void set_adequacy(pw::Call& call, const Adequacy& adequacy, double mean_demand, double period, double span) {
    const auto [unavailability, mean_shortfall] = adequacy.overall;
    const double periods_of_flow = period / call.number_or("flow_per", 1);
    const double coefficient = mean_shortfall == 0 ? 0 : ratio(mean_shortfall, mean_demand);
    call.set("availability", adequacy.availability);
    call.set("unavailability", unavailability);
    call.set("shortfall_time", unavailability * period);
    call.set("mean_shortfall", mean_shortfall);
    call.set("total_shortfall", mean_shortfall * periods_of_flow);
    call.set("shortfall_coefficient", coefficient);
    call.set("productivity", pw::given(coefficient) ? 1 - coefficient : pw::missing());
    call.set("shortfall_events", adequacy.events ? *adequacy.events * (period / span) : pw::missing());
    call.set("error_bound", adequacy.error_bound);
    call.set("shortfall_error_bound", adequacy.shortfall_error * periods_of_flow);
}

void set_risk_curve(pw::Call& call, const System& system, const Adequacy& adequacy) {
    const auto& rows = system.timeline.rows;
    const System chance{steady_timeline(0, 0, 1, 1), system.demand_law, system.supply_law, system.machines};
    const double random_demand = demand_moments(chance).mean;
    const double random_supply = supply_moments(chance).mean;
    const pw::OutputTable curve = call.set_table("curve", rows.size());
    double elapsed = system.timeline.has_dates ? 0 : rows.front().stamp;
    curve.numbers("time", [&](std::size_t row) {
        return system.timeline.has_dates ? std::exchange(elapsed, elapsed + rows[row].duration)
                                         : rows[row].stamp;
    });
    if (system.timeline.has_dates) curve.numbers("date", [&](std::size_t row) { return rows[row].stamp; });
    curve.numbers("demand", [&](std::size_t row) { return rows[row].demand + random_demand; })
        .numbers("supply", [&](std::size_t row) { return rows[row].supply + random_supply; })
        .numbers("unavailability", [&](std::size_t row) { return adequacy.rows[row].unavailability; })
        .numbers("mean_shortfall", [&](std::size_t row) { return adequacy.rows[row].mean_shortfall; });
    if (!system.storage) return;
    curve.numbers("stored",
                  [&](std::size_t row) { return adequacy.stored[row] / call.number_or("flow_per", 1); });
}

Adequacy simulated_adequacy(const pw::Call& call, const System& system, std::size_t runs) {
    constexpr std::size_t enough_for_a_spread = 30;
    Simulation simulation = simulate(system, {.runs = runs, .by_row = call.wants("curve")}, call);
    if (system.is_random() && simulation.runs_short < enough_for_a_spread) {
        call.warn(
            fmt::format("only {} of the {} runs had a shortfall, too few to measure it well; raise runs",
                        simulation.runs_short, runs));
    }
    return std::move(simulation.adequacy);
}

/// The exact method, which sums all the levels only if something needs them, and then once.
class ExactMethod {
public:
    ExactMethod(const pw::Call& call, const System& system) : call_(call), system_(system) {}

    /// The overall figures do not depend on whether the curve is wanted.
    Adequacy adequacy() {
        const bool with_events = call_.wants("shortfall_events");
        std::optional<Adequacy> likely = overall_from_likely_levels(system_, with_events, call_);
        if (!likely) return all_levels(with_events).adequacy(call_.wants("curve"));
        if (call_.wants("curve")) likely->rows = all_levels(false).adequacy().rows;
        return std::move(*likely);
    }

    double reserve(double target) { return exact_reserve(system_, all_levels(false), target, call_); }

private:
    const ExactAdequacy& all_levels(bool with_events) {
        return all_ ? *all_ : all_.emplace(system_, call_, ExactOptions{level_limit(system_), with_events});
    }

    const pw::Call& call_;
    const System& system_;
    std::optional<ExactAdequacy> all_;
};

void run_supply_demand(pw::Call& call) {
    const System system = read_system(call);
    const double period = call.number_or("period", system.timeline.span);
    const Moments demand = demand_moments(system);
    set_demand_and_supply(call, demand, supply_moments(system), period);

    const auto runs = static_cast<std::size_t>(call.number("runs"));
    ExactMethod exact(call, system);
    if (call.wants_any({"availability", "unavailability", "shortfall_time", "mean_shortfall",
                        "total_shortfall", "shortfall_coefficient", "productivity", "shortfall_events",
                        "error_bound", "shortfall_error_bound", "curve"})) {
        const bool in_time = system.storage || call.text("method") == "simulate";
        const Adequacy adequacy = in_time ? simulated_adequacy(call, system, runs) : exact.adequacy();
        set_adequacy(call, adequacy, demand.mean, period, system.timeline.span);
        if (call.wants("curve")) set_risk_curve(call, system, adequacy);
    }
    if (!call.wants("reserve") || !call.has("target_availability")) return;
    const double target = call.number("target_availability");
    call.set("reserve",
             system.storage ? reserve_with_storage(system, runs, target, call) : exact.reserve(target));
}

pw::Field flow_field(const char* name, const char* help) {
    return pw::table(name, help,
                     {pw::number("time", "When the row begins: a date, or an elapsed time")
                          .or_else(PW_DATE)
                          .in("time")
                          .optional(),
                      pw::number("value", "The flow until the next row").in("flow").optional()})
        .or_else(PW_NUMBER | PW_LAW)
        .in("flow")
        .non_negative();
}

std::vector<pw::Field> supply_demand_inputs() {
    const auto greatest_flow = [](const char* name, const char* help) {
        return pw::number(name, help).in("flow").within("[0, inf]").optional();
    };
    return {
        flow_field("demand", "What is asked for: a number, a law or a series"),
        flow_field("supply", "What can be delivered beside the machines: a number, a law or a series")
            .optional(),
        machines_field(),
        pw::number("step", "How long each row holds, in a series without times")
            .in("time")
            .positive()
            .optional(),
        pw::number("period", "The time that totals are for; by default the series' span, else 1 yr")
            .in("time")
            .positive()
            .optional(),
        pw::number("flow_per", "The time that a flow is per; by default the study's unit")
            .in("time")
            .positive()
            .optional(),
        pw::probability("target_availability", "The availability for which to find the reserve").optional(),
        pw::record("storage", "It covers all the shortfall that it can, and refills from any surplus",
                   {pw::number("volume", "What it holds, in flow x flow_per").in("volume").non_negative(),
                    greatest_flow("withdrawal", "The greatest flow out of it; by default any"),
                    greatest_flow("injection", "The greatest flow into it; by default any"),
                    pw::number("initial", "What it holds at the start: a volume, full or empty")
                        .or_else(PW_TEXT)
                        .in("volume")
                        .non_negative()
                        .choices("full,empty")
                        .fallback("full")})
            .optional(),
        pw::text("method", "auto is exact unless a storage meets a random supply or demand")
            .choices("auto,exact,simulate")
            .fallback("auto"),
        pw::integer("runs", "How many passages through the period to simulate")
            .within("[2, 1e12]")
            .fallback("10000")};
}

std::vector<pw::Field> supply_demand_outputs() {
    const auto flow = [](const char* name, const char* help) { return pw::number(name, help).in("flow"); };
    const auto volume = [](const char* name, const char* help) {
        return pw::number(name, help).in("volume");
    };
    return {
        pw::probability("availability", "The share of time that the supply meets the demand").headline(),
        pw::probability("unavailability", "The share of time that it does not"),
        pw::number("shortfall_time", "The time with a shortfall").in("time").headline(),
        flow("mean_shortfall", "The mean of the demand that is not met").detail(),
        volume("total_shortfall", "The volume not delivered in the period").headline(),
        pw::number("shortfall_coefficient", "Mean shortfall / mean demand").optional().detail(),
        pw::number("productivity", "The share of the demand that is delivered").optional(),
        pw::number("shortfall_events", "How many shortfalls start in the period, if rates or series tell")
            .optional(),
        flow("mean_demand", "The mean demand"),
        volume("total_demand", "The volume asked for in the period").detail(),
        flow("peak_demand", "The highest demand"),
        pw::number("peak_time", "How long the peak would take to use that volume")
            .in("time")
            .optional()
            .detail(),
        pw::number("unevenness", "Peak demand / mean demand").optional().detail(),
        pw::number("load_factor", "Mean demand / peak demand").optional().detail(),
        flow("mean_supply", "The mean supply, without the storage"),
        flow("max_supply", "The highest supply").detail(),
        flow("unused_supply", "The highest supply less the mean").detail(),
        flow("supply_sd", "The supply's standard deviation").detail(),
        pw::number("supply_variation", "That deviation / the mean supply").optional().detail(),
        flow("reserve", "The least firm capacity to add to reach target_availability").optional().headline(),
        pw::number("error_bound", "How far off the availability can be; a 95 % half-width if simulated"),
        volume("shortfall_error_bound", "The same for total_shortfall").detail(),
        pw::table("curve", "Demand and risk over time",
                  {pw::number("time", "When the row begins; for dates, the time since the first").in("time"),
                   pw::date("date", "Its date, if the series has dates").optional(),
                   flow("demand", "The mean demand"), flow("supply", "The mean supply"),
                   pw::probability("unavailability", "The chance of a shortfall").worst_high(),
                   flow("mean_shortfall", "The mean of the demand that is not met"),
                   volume("stored", "The mean volume in the storage at the row's end").optional()})};
}

}  // namespace

pw::Model supply_demand_model() {
    const auto in_time = [](const char* kind, const char* title, const char* columns) {
        return pw::Chart{.kind = kind, .title = title, .table = "curve", .x = "time", .y = columns};
    };
    return {
        .name = "supply-demand",
        .summary = "How often, and by how much, a supply falls short of a demand",
        .inputs = supply_demand_inputs(),
        .outputs = supply_demand_outputs(),
        .charts = {in_time("step", "Demand and mean supply", "demand,supply"),
                   in_time("step", "The chance of a shortfall", "unavailability"),
                   in_time("step", "The volume in the storage", "stored")},
        .example =
            "machines: [{count: 3, capacity: 40, mttf: 2000 h, repair_time: 60 h}]\n"
            "demand: [{value: 95}, {value: 60}, {value: 30}, {value: 75}]\n"
            "step: 3 mo\nflow_per: 1 h\ntarget_availability: 0.995",
        .run = run_supply_demand,
        .check = [](pw::Call& call) { read_system(call); },
    };
}

}  // namespace supply_demand
