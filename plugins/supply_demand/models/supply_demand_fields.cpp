#include "supply_demand/models/supply_demand_fields.hpp"

#include "supply_demand/models/models.hpp"

namespace supply_demand {
namespace {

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

}  // namespace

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

}  // namespace supply_demand
