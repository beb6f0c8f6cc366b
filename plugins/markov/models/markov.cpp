#include "markov/lifetime.hpp"
#include "markov/models/models.hpp"
#include "markov/models/reading.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace markov {
namespace {

constexpr std::size_t most_curve_states = 100;

/// A share of time over the frequency of its spells. With no spells it lasts for good, or does not exist.
double mean_spell(double share, double frequency) {
    return share > 0 ? share / frequency : pw::missing();
}

void set_capacity(pw::Call& call, const System& system, const std::vector<double>& probabilities) {
    const pw::Numbers capacity = call.table("states").numbers("capacity");
    std::map<double, double> chances;
    std::optional<std::size_t> left_out;
    bool any_given = false;
    for (std::size_t row = 0; row < probabilities.size(); ++row) {
        any_given = any_given || capacity.has(row);
        if (!left_out && !capacity.has(row) && system.up[row] != 0) left_out = row;
        if (probabilities[row] > 0) chances[capacity.value_or(row, system.up[row])] += probabilities[row];
    }
    if (any_given && left_out) {
        call.warn("this state is up and has no 'capacity', though others have one; it counts as 1",
                  {"states", *left_out});
    }
    std::vector<double> levels;
    std::vector<double> shares;
    for (const auto& [level, chance] : chances) {
        // The same capacities summed in another order differ in their last digits.
        if (levels.empty() || level - levels.back() > 1e-14 * std::abs(level)) {
            levels.push_back(level);
            shares.push_back(0);
        }
        shares.back() = std::min(1.0, shares.back() + chance);
    }
    call.set("capacity", call.discrete_law(levels, shares));
}

/// A chain without repairs is meant to end down. One that has them may lack a transition.
void warn_of_no_way_back(const pw::Call& call, const System& system, const std::vector<double>& long_run) {
    bool has_repair = false;
    system.chain.for_each_transition(
        [&](State from, State to, double) { has_repair |= system.up[from] == 0 && system.up[to] != 0; });
    if (!has_repair) return;
    const auto end = static_cast<std::size_t>(std::ranges::max_element(long_run) - long_run.begin());
    const std::vector<State> later = reachable(system.chain, long_run);
    if (std::ranges::any_of(later, [&](State state) { return system.up[state] != 0; })) return;
    call.warn(
        fmt::format("no transitions lead from '{}' back to an up state, so the long-run availability is 0",
                    call.table("states").texts("id")[end]),
        {"states", end, "id"});
}

void set_long_run(pw::Call& call, const System& system) {
    const LongRun result = long_run(system, call);
    if (result.availability == 0) warn_of_no_way_back(call, system, result.probabilities);
    call.set("availability", result.availability);
    call.set("unavailability", result.unavailability);
    call.set("failure_frequency", result.failure_frequency);
    call.set("mean_up_time", mean_spell(result.availability, result.failure_frequency));
    call.set("mean_down_time", mean_spell(result.unavailability, result.failure_frequency));
    call.set("cost_rate", result.cost_rate);
    if (call.wants("capacity")) set_capacity(call, system, result.probabilities);
    if (!call.wants("states")) return;
    const pw::Table states = call.table("states");
    const pw::OutputTable table = call.set_table("states", states.rows());
    const auto ids = states.texts("id").codes();
    std::copy(ids.begin(), ids.end(), table.codes("id", states, "id").begin());
    table.numbers("probability", result.probabilities).numbers("up", system.up);
}

void set_curve(pw::Call& call, const System& system) {
    const std::vector<double> times = call.numbers("times");
    const std::vector<Moment> moments = curve(system, times, call);
    const auto column = [&](double Moment::* member) {
        return [&moments, member](std::size_t row) { return moments[row].*member; };
    };
    call.set_table("curve", times.size())
        .numbers("time", times)
        .numbers("availability", column(&Moment::availability))
        .numbers("unavailability", column(&Moment::unavailability))
        .numbers("reliability", column(&Moment::reliability))
        .numbers("unreliability", column(&Moment::unreliability))
        .numbers("mean_unavailability", column(&Moment::mean_unavailability))
        .numbers("cost", column(&Moment::cost));
}

void set_state_curve(pw::Call& call, const System& system) {
    const std::size_t count = system.chain.states();
    const std::vector<double> times =
        count <= most_curve_states ? call.numbers("times") : std::vector<double>();
    const auto probabilities = state_curve(system, times, call);
    const pw::Table states = call.table("states");
    const pw::OutputTable table = call.set_table("state_curve", times.size() * count);
    table.numbers("time", [&](std::size_t row) { return times[row / count]; })
        .numbers("probability", [&](std::size_t row) { return probabilities[row / count][row % count]; });
    const auto ids = states.texts("id").codes();
    const auto column = table.codes("state", states, "id");
    for (std::size_t row = 0; row < column.size(); ++row) column[row] = ids[row % count];
}

void run_markov(pw::Call& call) {
    const auto system = std::make_shared<const System>(read_system(call));
    if (call.wants_any({"availability", "unavailability", "failure_frequency", "mean_up_time",
                        "mean_down_time", "cost_rate", "states", "capacity"})) {
        set_long_run(call, *system);
    }
    if (call.wants("mttf") || call.wants("lifetime")) {
        // Every use of the law needs its mean, and here that work can show progress and be interrupted.
        const double mttf = mean_time_to_failure(*system, call);
        call.set("mttf", mttf);
        if (call.wants("lifetime")) call.set("lifetime", call.own_law("phase-type", Lifetime(system, mttf)));
    }
    if (call.wants("curve")) set_curve(call, *system);
    if (call.wants("state_curve")) set_state_curve(call, *system);
}

std::vector<pw::Field> markov_inputs() {
    return {
        pw::table("states", "The states that the system can be in",
                  {pw::text("id", "The state's name"),
                   pw::boolean("up", "Whether the system does its job in this state").fallback("yes"),
                   pw::number("capacity", "What it delivers; by default 1 if up and 0 if down")
                       .in("flow")
                       .non_negative()
                       .optional(),
                   pw::number("cost_rate", "What time in this state costs; income is negative")
                       .in("money/time")
                       .optional(),
                   pw::probability("initial", "The chance of starting in this state").optional()}),
        pw::table("transitions", "The moves between states; repeated pairs add, and a self-loop only costs",
                  {pw::text("from", "The state that is left"), pw::text("to", "The state that is entered"),
                   pw::number("rate", "How often it happens while in 'from'")
                       .in("1/time")
                       .non_negative()
                       .optional(),
                   pw::number("mean_time", "One over the rate, instead of it")
                       .in("time")
                       .within("(0, inf]")
                       .optional(),
                   pw::number("cost", "What it costs each time").in("money").optional()}),
        pw::text("initial", "The starting state; by default the column 'initial', else the first state")
            .optional(),
        pw::number("times", "The times from the start at which to give the curves")
            .in("time")
            .non_negative()
            .list()
            .optional(),
    };
}

std::vector<pw::Field> markov_outputs() {
    const pw::Field time = pw::number("time", "Time from the start").in("time");
    return {
        pw::probability("availability", "The long-run share of time in up states").headline(),
        pw::probability("unavailability", "The long-run share of time in down states"),
        pw::number("failure_frequency", "How often it goes from up to down in the long run")
            .in("1/time")
            .headline(),
        pw::number("mean_up_time", "The mean length of a spell up").in("time").within("[0, inf]").optional(),
        pw::number("mean_down_time", "The mean length of a spell down")
            .in("time")
            .within("[0, inf]")
            .optional(),
        pw::number("cost_rate", "The long-run cost of states and transitions").in("money/time"),
        pw::table(
            "states", "The long-run probability of each state",
            {pw::text("id", "The state"), pw::probability("probability", "Its share of time").worst_high(),
             pw::boolean("up", "Whether it is up")}),
        pw::law("capacity", "The long-run law of the capacity").in("flow").detail(),
        pw::number("mttf", "The mean time from the start to the first failure")
            .in("time")
            .within("[0, inf]")
            .headline(),
        pw::law("lifetime", "The law of the time from the start to the first failure").in("time").detail(),
        pw::table("curve", "The system at each of 'times'",
                  {time, pw::probability("availability", "The chance of being up then"),
                   pw::probability("unavailability", "The chance of being down then"),
                   pw::probability("reliability", "The chance of no failure so far"),
                   pw::probability("unreliability", "The chance of a failure so far").detail(),
                   pw::probability("mean_unavailability", "The expected share of time down so far"),
                   pw::number("cost", "The expected cost so far").in("money")}),
        pw::table("state_curve", "Each state at each of 'times'; empty for more than 100 states",
                  {time, pw::text("state", "The state"),
                   pw::probability("probability", "The chance of being in it then")})
            .detail(),
    };
}

}  // namespace

pw::Model markov_model() {
    return {
        .name = "markov",
        .summary = "Availability, reliability and cost of a continuous-time Markov chain",
        .inputs = markov_inputs(),
        .outputs = markov_outputs(),
        .charts = {{.kind = "graph",
                    .title = "States and transitions",
                    .table = "states",
                    .links = "input.transitions",
                    .colour = "probability,up",
                    .limit = 30},
                   {.kind = "line",
                    .title = "Availability and reliability in time",
                    .table = "curve",
                    .x = "time",
                    .y = "availability,reliability"},
                   {.kind = "line",
                    .title = "Unavailability in time",
                    .table = "curve",
                    .x = "time",
                    .y = "unavailability,mean_unavailability"},
                   {.kind = "bar",
                    .title = "The likeliest states",
                    .table = "states",
                    .x = "id",
                    .y = "probability",
                    .limit = 12}},
        .example = R"(states:
  - {id: running, capacity: 30}
  - {id: failed, up: false, cost_rate: 900 /h}
transitions:
  - {from: running, to: failed, rate: 2 /yr}
  - {from: failed, to: running, mean_time: 36 h, cost: 5000}
times: [1 d, 1 mo, 1 yr])",
        .run = run_markov,
        .check = [](pw::Call& call) { read_system(call); },
    };
}

}  // namespace markov
