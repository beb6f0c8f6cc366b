#include "strategy_cost/inspection.hpp"
#include "strategy_cost/models/models.hpp"

#include <fmt/core.h>

namespace strategy_cost {
namespace {

void check_inspection(pw::Call& call) {
    if (!call.has("preventive_cost") && !call.has("check_cost")) {
        throw pw::InputError({}, "a visit has no cost; give check_cost, preventive_cost or both");
    }
    const std::string_view strategy = call.text("strategy");
    const char* cost = strategy == name_of(Strategy::check_repair) ? "check_cost" : "preventive_cost";
    if (!strategy.empty() && !call.has(cost)) {
        throw pw::InputError({"strategy"}, fmt::format("the strategy {} needs {}; give it", strategy, cost));
    }
    if (call.number("min_interval") > call.number("max_interval")) {
        throw pw::InputError({"min_interval"}, "min_interval is above max_interval; swap or widen them",
                             pw::Place{"max_interval"});
    }
}

bool is_attainable(const Performance& performance) {
    return performance.allowed() && std::isfinite(performance.cost_rate);
}

std::size_t choose(const pw::Call& call, const std::vector<Inspection>& inspections,
                   const std::vector<Performance>& results) {
    std::size_t chosen = 0;
    for (std::size_t index = 0; index < results.size(); ++index) {
        if (name_of(inspections[index].strategy()) == call.text("strategy")) return index;
        if (results[index].rank() < results[chosen].rank()) chosen = index;
    }
    return chosen;
}

void remark_on_stated(const pw::Call& call, const Limits& limits, const Performance& result) {
    if (result.interval < limits.min_interval || result.interval > limits.max_interval) {
        call.warn("the stated interval lies outside min_interval and max_interval", {"interval"});
    }
    if (!result.allowed()) {
        call.warn(fmt::format("at the stated interval the unavailability is {:.4g}, above max_unavailability",
                              result.unavailability),
                  {"interval"});
    }
}

void remark_on_optimum(const pw::Call& call, const Equipment& equipment, const Performance& result) {
    if (!is_attainable(result)) {
        throw pw::InputError({"max_unavailability"},
                             fmt::format("no allowed interval keeps the unavailability within {:g}; raise "
                                         "max_unavailability{}",
                                         call.number("max_unavailability"),
                                         call.has("min_interval") ? " or lower min_interval" : ""));
    }
    if (result.interval == 0) {
        call.warn("visits cost nothing, so the more the better and the interval is 0; give min_interval");
    } else if (std::isinf(result.interval) && std::isinf(equipment.lifetime.mean())) {
        call.warn(
            "the mean lifetime is infinite, so the long-run cost only falls as visits get rarer and the "
            "interval is infinite; give max_interval");
    } else if (std::isinf(result.interval)) {
        call.warn("checking never pays: at any interval it costs more than the loss that it prevents");
    }
}

void set_strategies(pw::Call& call, const std::vector<Inspection>& inspections,
                    const std::vector<Performance>& results) {
    const auto column = [&](double Performance::* figure) {
        return [&, figure](std::size_t row) {
            return call.has("interval") || is_attainable(results[row]) ? results[row].*figure : pw::missing();
        };
    };
    call.set_table("strategies", results.size())
        .texts("id", [&](std::size_t row) { return name_of(inspections[row].strategy()); })
        .numbers("interval", column(&Performance::interval))
        .numbers("cost_rate", column(&Performance::cost_rate))
        .numbers("unavailability", column(&Performance::unavailability))
        .numbers("repair_frequency", column(&Performance::repair_frequency));
}

void set_strategy_curves(pw::Call& call, std::vector<Inspection>& inspections,
                         const std::vector<double>& intervals) {
    std::vector<Performance> points;
    for (Inspection& inspection : inspections) {
        for (const double interval : intervals) points.push_back(inspection.at(interval));
    }
    call.set_table("curve", points.size())
        .numbers("interval", [&](std::size_t row) { return points[row].interval; })
        .texts("strategy",
               [&](std::size_t row) { return name_of(inspections[row / intervals.size()].strategy()); })
        .numbers("cost_rate", [&](std::size_t row) { return points[row].cost_rate; })
        .numbers("unavailability", [&](std::size_t row) { return points[row].unavailability; });
}

void run_inspection(pw::Call& call) {
    check_inspection(call);
    const Equipment equipment{.lifetime = read_lifetime(call),
                              .repair_cost = call.number("repair_cost"),
                              .loss_rate = call.number("loss_rate"),
                              .preventive_cost = if_given(call.number("preventive_cost")),
                              .check_cost = if_given(call.number("check_cost")),
                              .detection_probability = call.number("detection_probability")};
    const Limits limits{call.number_or("min_interval", 0), call.number_or("max_interval", infinity),
                        call.number_or("max_unavailability", 1)};
    const bool wants_all = !call.has("strategy") || call.wants_any({"strategies", "curve"});

    std::vector<Inspection> inspections;
    std::vector<Performance> results;
    std::vector<double> intervals;
    for (const Strategy strategy : strategies_of(equipment)) {
        if (!wants_all && name_of(strategy) != call.text("strategy")) continue;
        Inspection& inspection = inspections.emplace_back(equipment, strategy, limits, call);
        results.push_back(call.has("interval") ? inspection.at(call.number("interval"))
                                               : inspection.optimum());
        intervals.push_back(results.back().interval);
    }
    const std::size_t chosen = choose(call, inspections, results);
    const Performance& result = results[chosen];
    if (call.has("interval")) {
        remark_on_stated(call, limits, result);
    } else {
        remark_on_optimum(call, equipment, result);
    }

    call.set("strategy", name_of(inspections[chosen].strategy()));
    call.set("interval", result.interval);
    call.set("cost_rate", result.cost_rate);
    call.set("unavailability", result.unavailability);
    call.set("repair_frequency", result.repair_frequency);
    if (call.wants("strategies")) set_strategies(call, inspections, results);
    if (call.wants("curve"))
        set_strategy_curves(call, inspections, curve_intervals(intervals, equipment.lifetime));
}

}  // namespace

pw::Model inspection_model() {
    const auto interval = [] { return pw::number("interval", "The time between visits").in("time"); };
    const auto cost_rate = [] {
        return pw::number("cost_rate", "The long-run cost of visits, repairs and losses").in("money/time");
    };
    const auto unavailability = [] {
        return pw::probability("unavailability", "The share of time spent with a hidden failure");
    };
    const auto repair_frequency = [] {
        return pw::number("repair_frequency", "How often a failure is repaired").in("1/time");
    };
    return {
        .name = "inspection",
        .summary = "How often to check equipment whose failures are hidden",
        .inputs = with_equipment_costs(
            {pw::law("lifetime", "The time from a renewal to a hidden failure").in("time")},
            {pw::text("strategy", "By default the cheaper of those whose cost is given")
                 .choices("check-prevent-repair,check-repair")
                 .optional(),
             pw::number("interval", "Evaluate here instead of optimising")
                 .in("time")
                 .within("(0, inf]")
                 .optional(),
             pw::number("min_interval", "The shortest interval allowed").in("time").non_negative().optional(),
             pw::number("max_interval", "The longest interval allowed")
                 .in("time")
                 .within("(0, inf]")
                 .optional(),
             pw::probability("max_unavailability", "The highest unavailability allowed")
                 .within("(0, 1]")
                 .optional()}),
        .outputs = {pw::text("strategy", "The strategy chosen").headline(), interval().headline(),
                    cost_rate().headline(), unavailability(), repair_frequency(),
                    pw::table("strategies",
                              "Each strategy at its own interval; empty cells if it cannot meet the cap",
                              {pw::text("id", "The strategy"), interval().optional(), cost_rate().optional(),
                               unavailability().optional(), repair_frequency().optional()}),
                    pw::table(
                        "curve", "Each strategy around its interval",
                        {interval(), pw::text("strategy", "The strategy"), cost_rate(), unavailability()})
                        .detail()},
        .charts = {{.kind = "line",
                    .title = "Cost against the interval",
                    .table = "curve",
                    .x = "interval",
                    .y = "cost_rate",
                    .series = "strategy",
                    .mark_x = "interval",
                    .mark_y = "cost_rate",
                    .flags = PW_LOG_X},
                   {.kind = "line",
                    .title = "Unavailability against the interval",
                    .table = "curve",
                    .x = "interval",
                    .y = "unavailability",
                    .series = "strategy",
                    .mark_x = "interval",
                    .mark_y = "unavailability",
                    .flags = PW_LOG_X}},
        .example =
            "lifetime: {law: weibull, scale: 6 yr, shape: 1.8}\n"
            "check_cost: 150\npreventive_cost: 1200\nrepair_cost: 8000\nloss_rate: 200 /d",
        .run = run_inspection,
        .check = check_inspection,
    };
}

}  // namespace strategy_cost
