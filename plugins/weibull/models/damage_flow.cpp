#include <algorithm>

#include "weibull/backtest.hpp"
#include "weibull/group_likelihood.hpp"
#include "weibull/models/damage_flow_fields.hpp"
#include "weibull/models/doubtful_records.hpp"
#include "weibull/models/properties.hpp"
#include "weibull/shrinkage.hpp"
#include "weibull/tiered.hpp"

namespace weibull {
namespace {

/// The mathematics counts calendar years; outputs are converted to the study's unit of time as they are set.
struct Network {
    Screened screened;
    std::vector<std::string> group_names;
};

FlowFit fit_flow(const pw::Call& call, const History& history) {
    if (call.text("method") == "shrinkage") return fit_by_shrinkage(history, call);
    if (call.text("method") == "likelihood") return fit_by_group_likelihood(history, call);
    const TierRules rules{call.number("similarity"), call.number_or("anomaly_threshold", INFINITY),
                          call.text("pool") == "well-recorded"};
    return fit_by_tiers(history, rules, call);
}

/// A flow, as it was known before a date.
struct Task {
    Flow flow = Flow::damages;
    double date = INFINITY;
};

struct FittedFlow {
    History history;
    FlowFit fit;
};

/// Side by side, if the records are long enough to pay for a thread.
std::vector<FittedFlow> fit_flows(const pw::Call& call, const Records& records,
                                  const std::vector<Task>& tasks) {
    constexpr std::size_t few_sections = 200;
    std::vector<FittedFlow> flows;
    flows.reserve(tasks.size());
    for (const Task& task : tasks) flows.push_back({History(records, task.flow, task.date), {}});
    const auto fit = [&](std::size_t i) { flows[i].fit = fit_flow(call, flows[i].history); };
    if (records.sections.size() > few_sections) {
        call.parallel_for(flows.size(), fit);
    } else {
        for (std::size_t i = 0; i < flows.size(); ++i) fit(i);
    }
    return flows;
}

void warn_of_idle_inputs(const pw::Call& call) {
    const auto warn = [&](const char* input, const char* need) {
        call.warn(fmt::format("`{}` has no effect without {}", input, need), {input});
    };
    if (call.text("method") != "shrinkage" && !call.input("covariates").items().empty()) {
        warn("covariates", "`method: shrinkage`");
    }
    if (call.text("method") != "tiered") {
        if (call.has("anomaly_threshold")) warn("anomaly_threshold", "`method: tiered`");
        if (call.text("pool") != "all") warn("pool", "`method: tiered`");
    } else if (call.has("anomaly_threshold") && !call.table("damages").has("insert_length")) {
        warn("anomaly_threshold", "a column `insert_length` in `damages`");
    }
}

void warn_of_thin_records(const pw::Call& call, const Network& network, const FlowFit& fit,
                          const char* noun) {
    const pw::Texts ids = call.table("sections").texts("id");
    const auto group = [&](std::size_t index) { return network.group_names[index]; };
    const auto section = [&](std::size_t index) { return ids[network.screened.rows[index]]; };
    const auto warn = [&](const std::vector<std::size_t>& which, const char* kind, const auto& name,
                          const std::string& what) {
        if (which.empty()) return;
        call.warn(fmt::format("{} ({}): {}", counted(which.size(), kind), listed(which, name), what));
    };
    std::vector<std::size_t> undamaged;
    for (std::size_t index = 0; index < fit.groups.size(); ++index) {
        if (std::isinf(fit.groups[index].scale)) undamaged.push_back(index);
    }
    warn(undamaged, "group", group, fmt::format("no {} to fit, so none are forecast", noun));
    warn(fit.thin_groups, "group", group,
         fmt::format("the {} fix no shape, so that of all groups together is used, or else 1", noun));
    warn(fit.thin_sections, "section", section,
         fmt::format("the {} fix no shape, so the group's is used", noun));
    warn(fit.widened_groups, "group", group,
         fmt::format("no section qualifies for the pool of {}, so the others are pooled", noun));
}

void set_laws(const pw::Call& call, const pw::OutputTable& table, const FlowNames& names,
              const std::vector<PowerLaw>& laws) {
    const double year = call.year();
    table.numbers(names.shape, [&](std::size_t i) { return laws[i].shape; })
        .numbers(names.scale, [&](std::size_t i) { return laws[i].scale * year; });
}

/// Per unit of the study's time, and missing for a section that was removed.
std::vector<double> coming_rates(const pw::Call& call, const Records& records, const FlowFit& fit) {
    const double year = call.year();
    std::vector<double> rates(records.sections.size(), pw::missing());
    for (std::size_t i = 0; i < rates.size(); ++i) {
        if (!records.sections[i].in_service(records.observed_until)) continue;
        const double age = records.observed_until - records.sections[i].installed;
        rates[i] = fit.sections[i].between(age, age + 1) / year;
    }
    return rates;
}

void set_sections(pw::Call& call, const Network& network, std::span<const FittedFlow> flows,
                  const std::vector<double>& rates) {
    constexpr std::array basis_names{"group", "blended", "own", "similar"};
    const pw::Table input = call.table("sections");
    const std::vector<Watch>& sections = flows.front().history.sections();
    const pw::OutputTable table = call.set_table("sections", sections.size());
    std::vector<const char*> group_names;
    group_names.reserve(network.group_names.size());
    for (const std::string& name : network.group_names) group_names.push_back(name.c_str());
    const pw::Texts input_ids = input.texts("id");
    const auto ids = table.codes("id", input, "id"), groups = table.codes("group", group_names),
               basis = table.codes("basis", basis_names);
    for (std::size_t i = 0; i < sections.size(); ++i) {
        ids[i] = input_ids.code(network.screened.rows[i]);
        groups[i] = sections[i].group;
        basis[i] = static_cast<std::uint32_t>(flows.front().fit.basis[i]);
    }
    const double year = call.year();
    table.numbers("age", [&](std::size_t i) { return sections[i].last_age * year; })
        .numbers("length", [&](std::size_t i) { return sections[i].length; })
        .numbers("damages", [&](std::size_t i) { return sections[i].amount; })
        .numbers("failure_rate", rates);
    if (input.has("removed")) table.numbers("in_service", [&](std::size_t i) { return pw::given(rates[i]); });

    for (const FittedFlow& flow : flows)
        set_laws(call, table, names_of(flow.history.flow()), flow.fit.sections);
    for (const CostNames& cost : cost_names) {
        const pw::Numbers cells = input.numbers(cost.name);
        if (cells.exists())
            table.numbers(cost.name, [&](std::size_t i) { return cells[network.screened.rows[i]]; });
    }
}

void set_groups(pw::Call& call, const Network& network, const History& history, const FlowFit& fit) {
    std::vector<double> damages(fit.groups.size());
    for (const Watch& watch : history.sections()) damages[watch.group] += watch.amount;
    const pw::OutputTable table = call.set_table("groups", fit.groups.size());
    table.texts("id", network.group_names)
        .numbers("sections", [&](std::size_t group) { return history.groups()[group].size(); })
        .numbers("damages", damages);
    set_laws(call, table, names_of(Flow::damages), fit.groups);
}

/// The flow of damages comes first.
void set_forecast(pw::Call& call, const Network& network, std::span<const FittedFlow> flows) {
    for (const FittedFlow& flow : flows)
        warn_of_thin_records(call, network, flow.fit, names_of(flow.history.flow()).noun);
    const auto& [history, fit] = flows.front();
    const std::vector<double> rates = coming_rates(call, network.screened.records, fit);
    double total = 0;
    for (const double rate : rates) total += pw::given(rate) ? rate : 0;
    call.set("failure_rate", total);
    if (call.wants("sections")) set_sections(call, network, flows, rates);
    if (call.wants("groups")) set_groups(call, network, history, fit);
}

void set_backtest(pw::Call& call, const Records& records, double date, const FittedFlow& flow) {
    const History& before = flow.history;
    const Backtest backtest = score_forecast(records, date, flow.fit.sections);
    if (before.events().empty() || backtest.observed == 0) {
        call.warn(
            fmt::format(
                "the backtest says nothing, because it has no damages {} `backtest_from`; move that date",
                before.events().empty() ? "before" : "after"),
            {"backtest_from"});
    }

    constexpr std::array names{"model", "past_damages", "age"};
    const std::array curves{&backtest.model, &backtest.past_damages, &backtest.age};
    const auto caught = [&](double share) {
        return [&, share](std::size_t i) {
            return backtest.observed > 0 ? curves[i]->caught(share) : pw::missing();
        };
    };
    call.set_table("backtest", names.size())
        .texts("id", names)
        .numbers("caught_1", caught(0.01))
        .numbers("caught_5", caught(0.05))
        .numbers("caught_10", caught(0.1))
        .numbers("predicted", std::array{backtest.predicted, backtest.extrapolated, pw::missing()})
        .numbers("observed", [&](std::size_t) { return backtest.observed; });

    constexpr std::size_t steps = 200;
    const auto share = [](std::size_t step) { return static_cast<double>(step) / steps; };
    const pw::OutputTable curve = call.set_table("backtest_curve", backtest.observed > 0 ? steps + 1 : 0);
    curve.numbers("length_share", share);
    for (std::size_t i = 0; i < names.size(); ++i) {
        curve.numbers(names[i], [&](std::size_t step) { return curves[i]->caught(share(step)); });
    }
}

void set_wanted_fits(pw::Call& call, const Network& network) {
    std::vector<Task> tasks;
    for (const FlowNames& names : flow_names) {
        const bool wanted = names.flow == Flow::damages
                                ? call.wants_any({"failure_rate", "sections", "groups"})
                                : call.wants("sections") && call.table("damages").has(names.record);
        if (wanted) tasks.push_back({names.flow});
    }
    const std::size_t forecasts = tasks.size();
    if (call.has("backtest_from") && call.wants_any({"backtest", "backtest_curve"})) {
        tasks.push_back({Flow::damages, pw::year_of_date(call.number("backtest_from"))});
    }
    const std::vector<FittedFlow> flows = fit_flows(call, network.screened.records, tasks);
    if (forecasts > 0) set_forecast(call, network, std::span(flows).first(forecasts));
    if (tasks.size() > forecasts)
        set_backtest(call, network.screened.records, tasks.back().date, flows.back());
}

void check_damage_flow(pw::Call& call) {
    check_dates(call);
    check_property_names(call);
}

void run_damage_flow(pw::Call& call) {
    check_damage_flow(call);
    warn_of_idle_inputs(call);
    Network network{screen_rows(call), {}};
    Records& records = network.screened.records;
    report_rejections(call, network.screened.rejected);
    warn_of_unrecorded_years(call, records);
    warn_of_repeated_damages(call, records);
    network.group_names = assign_groups(call, network.screened);
    warn_of_alike_groups(call, network.group_names);
    if (call.text("method") == "shrinkage") records.covariates = read_covariates(call, network.screened.rows);

    call.set("sections_used", static_cast<double>(records.sections.size()));
    call.set("damages_used", static_cast<double>(records.damages.size()));
    set_wanted_fits(call, network);
}

}  // namespace

pw::Model damage_flow_model() {
    return {
        .name = "damage-flow",
        .summary = "Each section's flow of damages, from a utility's records of its pipes and their breaks",
        .inputs = damage_flow_inputs(),
        .outputs = damage_flow_outputs(),
        .charts = {{.kind = "line",
                    .title = "Backtest: share of later damages caught, against the simple rankings",
                    .table = "backtest_curve",
                    .x = "length_share",
                    .y = "model,past_damages,age"},
                   {.kind = "bar",
                    .title = "The sections with most damages to come",
                    .table = "sections",
                    .x = "id",
                    .y = "failure_rate",
                    .limit = 20}},
        .example =
            "observed_from: 2005\n"
            "observed_until: 2025\n"
            "sections:\n"
            "  - {id: quay, installed: 1974, length: 0.8 km}\n"
            "  - {id: market, installed: 1988, length: 0.5 km}\n"
            "  - {id: park, installed: 2009, length: 0.6 km}\n"
            "damages:\n"
            "  - {section: quay, date: 2009-02-11}\n"
            "  - {section: quay, date: 2017-12-03}\n"
            "  - {section: market, date: 2020-01-27}\n"
            "  - {section: quay, date: 2022-11-19}\n"
            "  - {section: quay, date: 2024-03-08}",
        .run = run_damage_flow,
        .check = check_damage_flow,
    };
}

}  // namespace weibull
