#include <algorithm>

#include "weibull/models/section_costs.hpp"

namespace weibull {
namespace {

bool wants_programme(const pw::Call& call) {
    return call.has("budget") || call.has("horizon");
}

/// A year that the horizon covers in part is planned in full.
std::size_t years_planned(const pw::Call& call) {
    constexpr double usual_years = 10, most_years = 500;
    const double years = call.number_or("horizon", usual_years * call.year()) / call.year();
    if (years > most_years) {
        throw pw::InputError(
            {"horizon"},
            fmt::format("the horizon is {:g} years; a programme covers at most {}", years, most_years));
    }
    return static_cast<std::size_t>(std::max(1., std::ceil(years - 1e-9)));
}

/// Such sections can be the very worst, so the warning says how much they matter.
void warn_of_never_due(const pw::Call& call, std::span<const double> optimal_age) {
    const pw::Table sections = call.table("sections");
    const pw::Numbers ages = sections.numbers("age"), shapes = sections.numbers("shape"),
                      scales = sections.numbers("scale");
    const double year = call.year();
    std::size_t count = 0, worst = 0;
    double on_all = 0, on_never = 0, on_worst = 0;
    for (std::size_t row = 0; row < optimal_age.size(); ++row) {
        if (!pw::given(optimal_age[row])) continue;
        const double damages = PowerLaw{shapes[row], scales[row]}.between(ages[row], ages[row] + year);
        on_all += damages;
        if (std::isfinite(optimal_age[row])) continue;
        count += 1;
        on_never += damages;
        if (damages <= on_worst) continue;
        on_worst = damages;
        worst = row;
    }
    if (!(on_never > 0)) return;
    call.warn(
        fmt::format("the programme leaves out {} whose damages do not grow with age, so that a new pipe "
                    "of the same kind would do no better; they bear {:.3g} % of the coming year's damages, "
                    "'{}' the most, so judge them by their `failure_rate`",
                    counted(count, "section"), 100 * on_never / on_all, sections.texts("id")[worst]));
}

/// Sets the outputs by section, and returns the sections that are due within `span` from now.
std::vector<Candidate> assess_sections(pw::Call& call, const SectionCosts& costs, double span) {
    constexpr std::size_t chunk = 1024;
    const pw::Table sections = call.table("sections");
    const pw::OutputTable table = call.set_table("sections", costs.rows());
    const auto ids = sections.texts("id").codes();
    std::copy(ids.begin(), ids.end(), table.codes("id", sections, "id").begin());
    const auto optimal_age = table.numbers("optimal_age"), cost_rate = table.numbers("cost_rate"),
               condition = table.numbers("condition"), remaining = table.numbers("remaining");

    std::vector<std::vector<Candidate>> parts((costs.rows() + chunk - 1) / chunk);
    call.parallel_for(parts.size(), [&](std::size_t part) {
        call.progress();
        for (std::size_t row = part * chunk; row < std::min(costs.rows(), (part + 1) * chunk); ++row) {
            if (!costs.in_service(row)) continue;
            Candidate section = costs.candidate(row);
            optimal_age[row] = section.optimum.age;
            cost_rate[row] = section.optimum.cost_rate;
            condition[row] = section.costs.condition(section.optimum, section.age);
            remaining[row] = std::max(0., section.optimum.age - section.age);
            if (section.is_due(span)) parts[part].push_back(std::move(section));
        }
    });
    const auto is_never = [](double age) { return std::isinf(age); };
    const auto never = std::count_if(optimal_age.begin(), optimal_age.end(), is_never);
    call.set("without_optimum", static_cast<double>(never));
    if (never > 0 && wants_programme(call)) warn_of_never_due(call, optimal_age);

    std::vector<Candidate> due;
    for (auto& part : parts) std::move(part.begin(), part.end(), std::back_inserter(due));
    return due;
}

void set_overdue(pw::Call& call, const std::vector<Candidate>& due) {
    double count = 0, cost = 0;
    for (const Candidate& section : due) {
        if (!section.is_due(0)) continue;
        count += 1;
        cost += section.price;
    }
    call.set("overdue", count);
    call.set("overdue_cost", cost);
}

void warn_of_unaffordable(const pw::Call& call, const std::vector<Candidate>& due, const Programme& programme,
                          double budget) {
    std::vector<bool> replaced(due.size());
    for (const Replacement& replacement : programme.replacements) replaced[replacement.candidate] = true;
    std::vector<std::size_t> rows;
    for (std::size_t i = 0; i < due.size(); ++i) {
        if (!replaced[i] && due[i].price > budget) rows.push_back(due[i].section);
    }
    if (rows.empty()) return;
    const pw::Texts ids = call.table("sections").texts("id");
    call.warn(
        fmt::format("a whole year's budget cannot pay for {} ({}), left in the backlog; raise `budget`, or "
                    "split long sections",
                    counted(rows.size(), "due section"),
                    listed(rows, [&](std::size_t row) { return ids[row]; })),
        {"budget"});
}

void set_programme(pw::Call& call, const std::vector<Candidate>& due, std::size_t years) {
    const double budget = call.number_or("budget", INFINITY) * call.year();
    const Programme programme = plan_programme(due, budget, years, call.year(), call);
    warn_of_unaffordable(call, due, programme, budget);

    const pw::Texts ids = call.table("sections").texts("id");
    const std::vector<Replacement>& steps = programme.replacements;
    call.set_table("programme", steps.size())
        .texts("id", [&](std::size_t i) { return ids[due[steps[i].candidate].section]; })
        .numbers("year", [&](std::size_t i) { return steps[i].year; })
        .numbers("cost", [&](std::size_t i) { return due[steps[i].candidate].price; })
        .numbers("length", [&](std::size_t i) { return due[steps[i].candidate].length; })
        .numbers("urgency", [&](std::size_t i) { return steps[i].urgency; });
    const std::vector<YearOfWork>& work = programme.years;
    call.set_table("spending", years)
        .numbers("year", [](std::size_t i) { return i + 1; })
        .numbers("cost", [&](std::size_t i) { return work[i].cost; })
        .numbers("backlog", [&](std::size_t i) { return work[i].backlog; })
        .numbers("sections", [&](std::size_t i) { return work[i].sections; })
        .numbers("length", [&](std::size_t i) { return work[i].length; })
        .numbers("backlog_sections", [&](std::size_t i) { return work[i].backlog_sections; });
}

void check_replacement(pw::Call& call) {
    years_planned(call);
    const SectionCosts checked(call);
}

void run_replacement(pw::Call& call) {
    const std::size_t years = wants_programme(call) ? years_planned(call) : 1;
    const SectionCosts costs(call);
    costs.warn_of_unused(call);
    const std::vector<Candidate> due =
        assess_sections(call, costs, static_cast<double>(years - 1) * call.year());
    set_overdue(call, due);
    if (wants_programme(call) && call.wants_any({"programme", "spending"})) set_programme(call, due, years);
}

std::vector<pw::Field> replacement_inputs() {
    const auto shape = [](const char* name, const char* help) { return pw::number(name, help).positive(); };
    const auto scale = [](const char* name, const char* help) {
        return pw::number(name, help).in("time").within("(0, inf]");
    };
    const std::vector<pw::Field> columns{
        pw::text("id", "The section's name"),
        pw::number("length", "Its length").in("length").positive(),
        pw::number("age", "Its age now").in("time").non_negative(),
        shape("shape", "Its damages up to age t are (t / scale)^shape"),
        scale("scale", "Likewise; inf if it has none"),
        pw::text("group", "Its row of `costs`").optional(),
        pw::boolean("in_service", "If no, it gets no figures and is never replaced").optional(),
        shape("winter_shape", "The flow of winter damages").optional(),
        scale("winter_scale", "Likewise").optional(),
        shape("insert_shape", "The flow of inserts").optional(),
        scale("insert_scale", "Likewise").optional(),
        shape("insert_length_shape", "The flow of inserted length, in the study's unit of length").optional(),
        scale("insert_length_scale", "Likewise").optional()};
    std::vector<pw::Field> inputs = with_costs({pw::table(
        "sections", "As `damage-flow` gives them; a cost here overrides all others", with_costs(columns))});
    inputs.insert(inputs.end(),
                  {pw::table("costs", "Costs by group, which override those above",
                             with_costs({pw::text("group", "A group of `sections`")}))
                       .optional(),
                   pw::number("budget", "Money for replacement; unlimited if only `horizon` is given")
                       .in("money/time")
                       .non_negative()
                       .optional(),
                   pw::number("horizon", "How far to plan; 10 yr if only `budget` is given")
                       .in("time")
                       .positive()
                       .optional()});
    return inputs;
}

std::vector<pw::Field> replacement_outputs() {
    return {
        pw::integer("overdue", "Sections at or past their best age").headline(),
        pw::number("overdue_cost", "Cost of replacing the overdue sections").in("money").headline(),
        pw::integer("without_optimum", "Sections that do not age, and so never fall due").headline(),
        pw::table(
            "sections", "Each section's best age and condition",
            {pw::text("id", "The section"),
             pw::number("optimal_age", "The age at which S(T) / T is least, or inf").in("time").optional(),
             pw::number("cost_rate", "S(T) / T at that age").in("money/time").optional(),
             pw::number("condition", "1 until that age, then the least cost rate over that of replacing now")
                 .optional()
                 .worst_low(),
             pw::number("remaining", "Time until that age; 0 if overdue").in("time").optional()}),
        pw::table("programme", "What to replace in which year, most urgent first",
                  {pw::text("id", "The section"), pw::integer("year", "The year of the programme, from 1"),
                   pw::number("cost", "Of replacing it").in("money"),
                   pw::number("length", "Its length").in("length"),
                   pw::number("urgency", "What one more year's delay would cost, per unit spent")})
            .optional(),
        pw::table("spending", "The programme year by year",
                  {pw::integer("year", "From 1"), pw::number("cost", "Money spent").in("money"),
                   pw::number("backlog", "The cost of the due sections left at the year's end").in("money"),
                   pw::integer("sections", "Sections replaced"),
                   pw::number("length", "Length replaced").in("length"),
                   pw::integer("backlog_sections", "Due sections left")})
            .optional()};
}

}  // namespace

pw::Model replacement_model() {
    return {
        .name = "replacement",
        .summary = "When to replace each section, and a yearly programme under a budget",
        .inputs = replacement_inputs(),
        .outputs = replacement_outputs(),
        .charts = {{.kind = "bar",
                    .title = "Spending and backlog by year",
                    .table = "spending",
                    .x = "year",
                    .y = "cost",
                    .line = "backlog"}},
        .example =
            "replacement_cost: 900000 /km\n"
            "damage_cost: 130000\n"
            "budget: 800000 /yr\n"
            "horizon: 5 yr\n"
            "sections:\n"
            "  - {id: quay, length: 0.8 km, age: 41 yr, shape: 3.1, scale: 21 yr}\n"
            "  - {id: market, length: 0.5 km, age: 33 yr, shape: 2.8, scale: 19 yr}\n"
            "  - {id: park, length: 0.6 km, age: 12 yr, shape: 2.4, scale: 35 yr}",
        .run = run_replacement,
        .check = check_replacement,
    };
}

}  // namespace weibull
