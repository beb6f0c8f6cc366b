#include <algorithm>

#include "weibull/models/models.hpp"
#include "weibull/probability_plot.hpp"
#include "weibull/rank_regression.hpp"

namespace weibull {
namespace {

void check_life(const Life& life, std::size_t row, pw::Faults& faults) {
    if (life.entry > life.time) {
        faults.add({"data", row, "entry"},
                   fmt::format("entry {:g} is after time {:g}; both are ages since the unit was new, so "
                               "`time` cannot be the smaller",
                               life.entry, life.time));
    } else if (life.failed_by < life.time) {
        faults.add({"data", row, "time_upper"},
                   fmt::format("time_upper {:g} is before time {:g}; swap them, or leave it empty if the age "
                               "at failure is known",
                               life.failed_by, life.time));
    } else if (life.failed_by == 0) {
        faults.add(
            {"data", row, "time"},
            "no Weibull law fails at age 0; give as `time_upper` the age by which the unit had failed, "
            "or leave the row out");
    }
}

std::vector<Life> read_lives(const pw::Call& call) {
    const pw::Table data = call.table("data");
    const pw::Numbers time = data.numbers("time"), failed = data.numbers("failed"),
                      entry = data.numbers("entry"), upper = data.numbers("time_upper"),
                      count = data.numbers("count");
    const std::size_t rows = data.rows();
    pw::Faults faults;
    std::vector<Life> lives;
    lives.reserve(rows);
    for (std::size_t row = 0; row < rows; ++row) {
        Life life{entry.value_or(row, 0), time[row], upper.value_or(row, time[row]), count.value_or(row, 1)};
        if (failed[row] == 0) {
            if (life.in_interval()) {
                faults.add({"data", row, "time_upper"},
                           "`time_upper` says that the unit failed, but `failed` says that it did not; clear "
                           "one of them",
                           pw::Place{"data", row, "failed"});
            }
            life.failed_by = INFINITY;
        }
        check_life(life, row, faults);
        if (life.count > 0) lives.push_back(life);
    }
    faults.throw_if_any();
    if (lives.empty()) throw pw::InputError({"data"}, "there are no units to fit; add rows with a `time`");
    return lives;
}

/// By its name, or by holding just 0 and 1.
bool may_mark_survivors(const pw::Table& data, const std::string& column) {
    const std::string name = pw::fold_case(column);
    if (name == "time" || name == "entry" || name == "time_upper" || name == "count") return false;
    for (const char* word : {"censor", "suspen", "status"}) {
        if (name.find(word) != std::string::npos) return true;
    }
    if (data.holds_texts(column.c_str())) return false;
    const std::span<const double> cells = data.numbers(column.c_str()).cells();
    const auto zeros = std::ranges::count(cells, 0.0), ones = std::ranges::count(cells, 1.0);
    return zeros > 0 && ones > 0 && zeros + ones == std::ssize(cells);
}

void warn_of_unread_survivors(const pw::Call& call) {
    const pw::Table data = call.table("data");
    if (data.has("failed")) return;
    for (const std::string& column : data.column_names()) {
        if (!may_mark_survivors(data, column)) continue;
        call.warn(
            fmt::format(
                "there is no column `failed`, so every unit counts as failed; if '{0}' tells which did, "
                "write `columns: {{failed: {0}}}`, and make sure that yes or 1 there means a failure",
                column),
            {"data"});
        return;
    }
}

void check_ranks_apply(const std::vector<Life>& lives) {
    constexpr double most_failures = 1e7;
    const auto refuse = [](const char* why) {
        throw pw::InputError({"method"}, fmt::format("rank regression {}; use `method: likelihood`", why));
    };
    double failures = 0;
    bool any_from_new = false;
    for (const Life& life : lives) {
        if (life.in_interval()) refuse("cannot rank a failure that is only known to lie in an interval");
        if (life.failed_by == life.entry) refuse("cannot rank a failure at the very age of its entry");
        failures += life.failed() ? life.count : 0;
        any_from_new |= life.entry == 0 && life.time > 0;
    }
    if (!any_from_new) refuse("needs some units that were watched from new, and every `entry` is later");
    if (failures > most_failures) refuse("takes at most 10,000,000 failures");
}

bool by_ranks(const pw::Call& call) {
    return call.text("method") == "rank-regression";
}

void set_parameter(pw::Call& call, const std::string& name, double value, double log_error) {
    constexpr double normal_quantile = 1.959963984540054;  // Of 97.5 %.
    call.set(name.c_str(), value);
    call.set((name + "_error").c_str(), value * log_error);
    call.set((name + "_lower").c_str(), value * std::exp(-normal_quantile * log_error));
    call.set((name + "_upper").c_str(), value * std::exp(normal_quantile * log_error));
}

void warn_of_few_failures(const pw::Call& call, const std::vector<Life>& lives) {
    constexpr double enough = 10;  // From here on, the bounds hold the truth about nine times in ten or more.
    if (!call.wants_any(
            {"shape_error", "scale_error", "shape_lower", "shape_upper", "scale_lower", "scale_upper"}))
        return;
    double failures = 0;
    for (const Life& life : lives) failures += life.failed() ? life.count : 0;
    if (failures >= enough) return;
    call.warn(
        fmt::format("with only {} the 95 % bounds are too narrow, and may miss the truth one time in four; "
                    "add records, or fix `shape` from experience",
                    counted(static_cast<std::size_t>(failures), "failure")),
        {"data"});
}

void set_points(pw::Call& call, const std::vector<PlotPoint>& points, const PowerLaw& law) {
    call.set_table("points", points.size())
        .numbers("time", [&](std::size_t i) { return points[i].time; })
        .numbers("probability", [&](std::size_t i) { return -std::expm1(-points[i].hazard); })
        .numbers("fitted", [&](std::size_t i) { return -std::expm1(-law.up_to(points[i].time)); })
        .numbers("cumulative_hazard", [&](std::size_t i) { return points[i].hazard; })
        .numbers("fitted_hazard", [&](std::size_t i) { return law.up_to(points[i].time); });
}

void check_fit(pw::Call& call) {
    const std::vector<Life> lives = read_lives(call);
    if (by_ranks(call)) check_ranks_apply(lives);
}

void run_fit(pw::Call& call) {
    const std::vector<Life> lives = read_lives(call);
    if (by_ranks(call)) check_ranks_apply(lives);
    warn_of_unread_survivors(call);
    const auto shape = call.has("shape") ? std::optional(call.number("shape")) : std::nullopt;
    const Evidence evidence = evidence_of(lives);
    const auto [law, shape_error, scale_error] =
        by_ranks(call) ? fit_by_ranks(lives, shape) : fit_by_likelihood(lives, evidence, shape, call);

    if (!shape) warn_of_few_failures(call, lives);
    set_parameter(call, "shape", law.shape, shape_error);
    set_parameter(call, "scale", law.scale, scale_error);
    call.set("mean", law.scale * std::tgamma(1 + 1 / law.shape));
    if (call.wants("lifetime")) {
        call.set("lifetime", call.standard_law("weibull", {{"scale", law.scale}, {"shape", law.shape}}));
    }
    if (call.wants("log_likelihood")) call.set("log_likelihood", log_likelihood(evidence, law));
    if (call.wants("points")) set_points(call, plot_points(lives, law), law);
}

}  // namespace

pw::Model weibull_fit_model() {
    return {
        .name = "weibull-fit",
        .summary = "A Weibull lifetime law from records of failures and survivors",
        .inputs =
            {pw::table(
                 "data", "A row for each unit, or for several alike",
                 {pw::number("time", "Its age at failure, or when last seen working")
                      .in("time")
                      .non_negative(),
                  pw::boolean("failed", "Whether it failed; yes if not given").optional(),
                  pw::number("entry", "Its age when watching began; 0 if not given")
                      .in("time")
                      .non_negative()
                      .optional(),
                  pw::number("time_upper", "It failed between `time` and this age")
                      .in("time")
                      .within("[0, inf]")
                      .optional(),
                  pw::integer("count", "How many such units; 1 if not given").non_negative().optional()}),
             pw::number("shape", "Fixes the shape, so that only the scale is fitted").positive().optional(),
             pw::text("method", "How to fit").choices("likelihood,rank-regression").fallback("likelihood")},
        .outputs = {pw::number("shape", "Weibull shape: above 1, units wear out").headline(),
                    pw::number("scale", "Weibull scale: the age by which 63 % fail").in("time").headline(),
                    pw::number("shape_error", "Standard error of the shape; 0 if it is fixed").detail(),
                    pw::number("scale_error", "Standard error of the scale").in("time").detail(),
                    pw::number("shape_lower", "Lower 95 % bound of the shape"),
                    pw::number("shape_upper", "Upper 95 % bound of the shape"),
                    pw::number("scale_lower", "Lower 95 % bound of the scale").in("time"),
                    pw::number("scale_upper", "Upper 95 % bound of the scale").in("time"),
                    pw::number("log_likelihood",
                               "Log-likelihood of the fitted law, with ages in the study's unit")
                        .detail(),
                    pw::number("mean", "Mean lifetime").in("time").headline(),
                    pw::law("lifetime", "The fitted law, for other models").in("time"),
                    pw::table(
                        "points", "The probability plot",
                        {pw::number("time", "An age at which units failed").in("time"),
                         pw::probability("probability", "The share failed by then, as the median rank"),
                         pw::probability("fitted", "The same under the fitted law"),
                         pw::number("cumulative_hazard", "-ln(1 - probability)"),
                         pw::number("fitted_hazard", "-ln(1 - fitted), a straight line on logarithmic axes")})
                        .detail()},
        .charts = {{.kind = "scatter",
                    .title = "Weibull probability plot",
                    .table = "points",
                    .x = "time",
                    .y = "cumulative_hazard",
                    .line = "fitted_hazard",
                    .flags = PW_LOG_X | PW_LOG_Y}},
        .example =
            "data:\n"
            "  - {time: 11}\n"
            "  - {time: 17, count: 3}\n"
            "  - {time: 19, time_upper: 22, count: 5}\n"
            "  - {time: 26, entry: 8}\n"
            "  - {time: 28, failed: no, count: 6}",
        .run = run_fit,
        .check = check_fit,
    };
}

}  // namespace weibull
