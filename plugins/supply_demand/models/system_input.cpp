#include "supply_demand/models/models.hpp"
#include "supply_demand/outages.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace supply_demand {
namespace {

Series read_series(const pw::Call& call, const char* input) {
    const pw::Table table = call.table(input);
    const pw::Numbers times = table.numbers("time");
    const pw::Numbers values = table.numbers("value");
    if (table.rows() > 0 && !values.exists()) {
        throw pw::InputError({input},
                             fmt::format("the {} has no column value, only {}; say which one it is, as "
                                         "in columns: {{value: NAME}}",
                                         input, fmt::join(table.column_names(), ", ")));
    }
    const bool has_times = std::any_of(times.cells().begin(), times.cells().end(), pw::given);
    Series series{input, !has_times ? Clock::none : times.holds_dates() ? Clock::dates : Clock::elapsed, {}};
    series.readings.reserve(table.rows() + 1);  // With room for the mark of its end.
    for (std::size_t row = 0; row < table.rows(); ++row)
        series.readings.push_back({times[row], values[row], row});

    const auto is_negative = [](const Reading& reading) { return reading.value < 0; };
    const auto negative = std::find_if(series.readings.begin(), series.readings.end(), is_negative);
    if (negative != series.readings.end()) {
        call.warn(fmt::format("the {} is negative here, which is read as a flow the other way", input),
                  {input, negative->row, "value"});
    }
    return series;
}

struct Side {
    Known known = 0.0;
    std::optional<pw::Law> law{};
};

Side read_side(const pw::Call& call, const char* input) {
    const pw::Value value = call.input(input);
    if (value.is(PW_TABLE)) return {read_series(call, input)};
    if (!value.is(PW_LAW)) return {call.number_or(input, 0)};
    const pw::Law law = value.law();
    if (std::isinf(law.mean())) {
        throw pw::InputError({input},
                             fmt::format("the mean {} is infinite; give a law with a lighter tail", input));
    }
    if (law.is_discrete() && levels_of(law).size() == 1) return {levels_of(law).front().capacity};
    return {0.0, law};
}

std::optional<Storage> read_storage(const pw::Call& call) {
    const pw::Value record = call.input("storage");
    if (!record) return std::nullopt;
    const auto member = [&](const char* name, double otherwise) {
        return pw::given(record.member(name).number()) ? record.member(name).number() : otherwise;
    };
    const double volume = member("volume", 0);
    const double initial = member("initial", record.member("initial").text() == "empty" ? 0 : volume);
    if (initial > volume) {
        throw pw::InputError(
            {"storage", PW_NO_ROW, "initial"},
            fmt::format("the storage starts with {}, more than its volume of {}", initial, volume),
            pw::Place{"storage", PW_NO_ROW, "volume"});
    }
    if (initial > 0 && initial <= 1 && volume > 10) {
        call.warn(fmt::format("initial is read as a volume of {}, not as a share of the storage's {}",
                              initial, volume),
                  {"storage", PW_NO_ROW, "initial"});
    }
    const double flow_per = call.number_or("flow_per", 1);
    return Storage{volume * flow_per, member("withdrawal", infinity), member("injection", infinity),
                   initial * flow_per};
}

/// Without a series only a storage needs rows: to draw a law for each, or else to show how it empties.
double steady_step(const pw::Call& call, const System& system, double period) {
    if (!system.storage) return period;
    if (!call.has("step") && system.has_law()) {
        throw pw::InputError({"storage"},
                             "a storage needs to know how long each value of a law lasts; give step");
    }
    const double step = call.number_or("step", period / 100);
    if (period / step > 1e7) {
        throw pw::InputError({"step"}, "the period has more than ten million such steps; give a longer step");
    }
    return step;
}

Timeline read_timeline(const pw::Call& call, const System& system, Known demand, Known supply) {
    if (std::holds_alternative<double>(demand) && std::holds_alternative<double>(supply)) {
        const double period = call.number_or("period", call.year());
        return steady_timeline(std::get<double>(demand), std::get<double>(supply), period,
                               steady_step(call, system, period));
    }
    Timing timing{.seconds_per_unit = call.units().seconds, .unit = call.units().time};
    if (call.has("step")) timing.step = call.number("step");
    if (call.has("period")) timing.period = call.number("period");
    return timeline_of(std::move(demand), std::move(supply), timing, call);
}

void check_storage(const pw::Call& call, const System& system) {
    if (system.is_random() && call.text("method") == "exact") {
        throw pw::InputError(
            {"method"},
            "a storage that meets a random supply or demand has no exact answer; use the method "
            "auto or simulate",
            pw::Place{"storage"});
    }
    pw::Faults faults;
    for (std::size_t row = 0; row < system.machines.size(); ++row) {
        if (!system.machines[row].lacks_rates()) continue;
        faults.add({"machines", row}, "a storage needs to know how long an outage lasts; give repair_time");
    }
    faults.throw_if_any();
    if (system.has_law()) {
        call.warn(
            "a law does not say how it moves in time, so for the storage it is drawn afresh for each row or "
            "step",
            {system.supply_law ? "supply" : "demand"});
    }
    const double span = system.timeline.span;
    if (std::abs(call.number_or("period", span) - span) > 1e-9 * span) {
        call.warn("the storage is followed through the series once, and the totals are scaled to the period",
                  {"period"});
    }
}

void check_simulated_fleet(const System& system) {
    std::size_t count = 0;
    for (const Machines& machines : system.machines) count += machines.is_random() ? machines.count : 0;
    if (count <= most_simulated_machines) return;
    throw pw::InputError({"machines"},
                         fmt::format("{} machines are more than the {} that can be simulated; give "
                                     "the smallest as a firm supply",
                                     count, most_simulated_machines));
}

}  // namespace

System read_system(const pw::Call& call) {
    if (!call.has("supply") && !call.has("machines")) {
        throw pw::InputError({}, "nothing meets the demand; give supply, machines or both");
    }
    if (call.input("supply").is(PW_LAW)) require_no_negative_capacity(call.law("supply"), {"supply"});
    Side demand = read_side(call, "demand");
    Side supply = read_side(call, "supply");
    System system{{}, demand.law, supply.law, read_machines(call), read_storage(call)};
    system.timeline = read_timeline(call, system, std::move(demand.known), std::move(supply.known));
    if (system.storage) check_storage(call, system);
    if (system.storage || call.text("method") == "simulate") check_simulated_fleet(system);
    return system;
}

}  // namespace supply_demand
