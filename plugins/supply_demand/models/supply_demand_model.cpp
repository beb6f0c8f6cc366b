#include "supply_demand/models/models.hpp"
#include "supply_demand/models/supply_demand_fields.hpp"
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
