#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <cmath>

#include "support/folders.hpp"
#include "support/program.hpp"

namespace {

using support::Results;
using support::run_study;

Catch::Matchers::Floating::WithinRelMatcher close_to(double value, double tolerance = 1e-10) {
    return Catch::WithinRel(value, tolerance);
}

Results run_config(const char* name) {
    const auto path = support::source_folder() / "configs" / name;
    return Results(support::run_pipeworth({"run", path.string(), "--json"}));
}

/// A study of one model, called `m`.
support::Outcome run_model(std::string_view inputs) {
    return run_study(fmt::format("units: {{time: yr, length: km}}\nmodels:\n  m: {{{}}}\n", inputs));
}

void check_refused(std::string_view inputs, std::string_view words, int status = 2) {
    const support::Outcome outcome = run_model(inputs);
    CAPTURE(inputs, outcome.err);
    CHECK(outcome.status == status);
    CHECK(outcome.says(words));
}

TEST_CASE("formula (3) of Krygin's paper has its minimum at 22.44 years") {
    const Results results = run_config("section-cost.yaml");
    const auto rate = [](double t) {
        return (77484070 + 32625 * t + 73.86 * std::pow(t, 4.05) + 11704 * std::pow(t, 2.24) -
                14 * std::pow(t, 3.08) - 13.11 * std::pow(t, 3.75)) /
               t;
    };
    const double age = results.number("section.optimal_age");
    CHECK(age == Approx(22.44).margin(0.005));
    CHECK(rate(age) < std::min(rate(age - 1e-4), rate(age + 1e-4)));
    CHECK_THAT(results.number("section.cost_rate"), close_to(rate(age)));
    CHECK_THAT(results.number("section.condition"), close_to(rate(age) / rate(35)));
}

TEST_CASE("a cost that falls for ever is told from one that max_age cuts short") {
    const auto study = [](double exponent) {
        return run_model(
            fmt::format("type: cost-curve, max_age: 5, terms: [{{coefficient: 100, exponent: 0}}, "
                        "{{coefficient: 1, exponent: {}}}]",
                        exponent));
    };
    CHECK(Results(study(0.9)).number("m.optimal_age") == INFINITY);
    const support::Outcome cut = study(2);
    CHECK(Results(cut).number("m.optimal_age") == 5);
    CHECK(cut.says("still falling"));
    check_refused("type: cost-curve, terms: [{coefficient: 9, exponent: 0}, {coefficient: -1, exponent: 2}]",
                  "negative cost");
}

TEST_CASE("the bearing cages of Meeker and Escobar have the published law") {
    // Their Table C.5, and the results of R's survreg, as the R package weibullpp quotes them.
    std::string rows = "{time: 230}, {time: 334}, {time: 423}, {time: 990}, {time: 1009}, {time: 1510}";
    int hours = 50;
    for (const int count :
         {288, 148, 124, 111, 106, 99, 110, 114, 119, 127, 123, 93, 47, 41, 27, 11, 6, 0, 1, 0, 2}) {
        rows += fmt::format(", {{time: {}, failed: no, count: {}}}", hours, count);
        hours += 100;
    }
    const Results results(
        run_study("units: {time: h}\nmodels: {m: {type: weibull-fit, data: [" + rows + "]}}"));
    CHECK(results.number("m.shape") == Approx(2.035319).epsilon(3e-7));
    CHECK(results.number("m.scale") == Approx(11792.17817).epsilon(1e-8));
    CHECK(results.number("m.log_likelihood") == Approx(-76.436896).epsilon(1e-8));
    CHECK_THAT(std::log(results.number("m.shape_upper") / results.number("m.shape")),
               close_to(1.96 * results.number("m.shape_error") / results.number("m.shape"), 1e-4));
    CHECK(results.count("m.points") == 6);
}

TEST_CASE("lifetimes that contradict themselves are refused") {
    check_refused("type: weibull-fit, data: [{time: 3, entry: 5}, {time: 4}]", "entry 5 is after time 3");
    check_refused("type: weibull-fit, data: [{time: 3, time_upper: 2}]", "swap them");
    check_refused("type: weibull-fit, data: [{time: 3, time_upper: 6, failed: no}]", "clear one of them");
    check_refused("type: weibull-fit, data: [{time: 0}, {time: 4}]", "fails at age 0");
    check_refused("type: weibull-fit, method: rank-regression, data: [{time: 3, time_upper: 6}]",
                  "method: likelihood");
    check_refused("type: weibull-fit, data: [{time: 3, failed: no}, {time: 4}]", "without bound", 1);
}

TEST_CASE("two exports become a ten-year programme within the budget") {
    const Results results = run_config("replacement-programme.yaml");
    REQUIRE(results.count("plan.spending") == 10);
    double spent = 0, planned = 0;
    for (int year = 1; year <= 10; ++year) {
        const double cost = results.number(fmt::format("plan.spending[#{}].cost", year));
        CHECK(cost <= 600000);
        spent += cost;
    }
    for (std::size_t row = 1; row <= results.count("plan.programme"); ++row) {
        planned += results.number(fmt::format("plan.programme[#{}].cost", row));
    }
    CHECK(spent > 600000);
    CHECK_THAT(planned, close_to(spent));
    CHECK(results.number("flow.backtest[model].caught_10") > results.number("flow.backtest[age].caught_10"));
}

TEST_CASE("every row is used or rejected with its reason") {
    const support::Scratch folder;
    folder.write("mains.csv",
                 "id,installed,length,removed\n"
                 "a,1970-03-01,1,\nb,1985,2,2015\nc,,1,\nd,long ago,1,\ne,1990,0,\n"
                 "a,1999,1,\nf,2031,1,\n,1980,1,\ng,1990,1,1980\nh,1990,n/a,\n");
    folder.write("breaks.csv",
                 "section,date,insert_length\n"
                 "a,2004-05-06,\na,2019,0.002\nb,2011.5,\nz,2005,\nc,2005,\na,1960,\na,1995,\n"
                 "a,2027,\nb,2018,\na,,\na,2010-13-45,\n,2010,\na,2010,-1\n");
    const std::string study = folder.write("study.yaml", R"(
units: {time: yr, length: km}
models:
  flow: {type: damage-flow, sections: mains.csv, damages: breaks.csv, observed_from: 2000, observed_until: 2025}
  plan: {type: replacement, sections: =flow.sections, replacement_cost: 1, damage_cost: 1e6, horizon: 3}
)");
    const Results results(support::run_pipeworth({"run", study, "--json"}));
    const std::vector<std::string> wanted{"sections 3 no installation date",
                                          "sections 4 unreadable installation date",
                                          "sections 5 length is zero or negative",
                                          "sections 6 repeats the id of an earlier row",
                                          "sections 7 installed on or after observed_until",
                                          "sections 8 no id",
                                          "sections 9 removed before installation",
                                          "sections 10 unreadable length",
                                          "damages 4 unknown section",
                                          "damages 5 its section was rejected",
                                          "damages 6 before installation",
                                          "damages 7 before observed_from",
                                          "damages 8 after observed_until",
                                          "damages 9 after removal",
                                          "damages 10 no date",
                                          "damages 11 unreadable date",
                                          "damages 12 no section",
                                          "damages 13 negative insert length"};
    std::vector<std::string> found;
    for (std::size_t row = 1; row <= results.count("flow.rejected"); ++row) {
        const std::string path = fmt::format("flow.rejected[#{}].", row);
        found.push_back(fmt::format("{} {} {}", results.text(path + "table"), results.number(path + "row"),
                                    results.text(path + "reason")));
    }
    CHECK(found == wanted);
    CHECK(results.count("warnings") >= wanted.size());
    CHECK(results.number("flow.sections_used") == 2);
    CHECK(results.number("flow.damages_used") == 3);
    CHECK(results.is_null("flow.sections[b].failure_rate"));
    CHECK(results.is_null("plan.sections[b].optimal_age"));
}

TEST_CASE("a chain from records to a network gives the same answers in any units") {
    const std::string method = GENERATE("shrinkage", "likelihood", "tiered");
    const auto study = [&](const char* units) {
        return Results(run_study(fmt::format("units: {}\nparameters: {{method: {}}}", units, method) + R"(
models:
  flow:
    type: damage-flow
    method: =method
    observed_from: 1990
    observed_until: 2020
    sections: [{id: a, installed: 1980, length: 2 km}, {id: b, installed: 1990, length: 1 km}]
    damages:
      - {section: a, date: 2001, winter: yes, insert_length: 3 m}
      - {section: a, date: 2012, insert_length: 5 m}
      - {section: b, date: 2015, winter: yes}
      - {section: a, date: 2017, winter: yes, insert_length: 8 m}
      - {section: a, date: 2019}
  plan: {type: replacement, sections: =flow.sections, replacement_cost: 100 /km, diagnostics_cost: 1 /km/yr,
         damage_cost: 50, winter_cost: 30, insert_cost: 10, insert_length_cost: 2 /m, budget: 200 /yr}
  net: {type: arz, pipes: [{id: a, from: s, to: t}, {id: b, from: t, to: u}], pipe_data: =flow.sections,
        pipe_repair_time: 1 d, valves: none, sources: [{node: s}], consumers: [{id: town, node: u}]}
)"));
    };
    const Results years = study("{time: yr, length: km}"), hours = study("{time: h, length: ft}");
    CHECK(years.number("flow.sections[a].age") == 40);
    CHECK_THAT(hours.number("flow.sections[a].age"), close_to(40 * 8760));
    CHECK_THAT(hours.number("flow.failure_rate") * 8760, close_to(years.number("flow.failure_rate"), 1e-6));
    CHECK_THAT(hours.number("plan.sections[a].optimal_age") / 8760,
               close_to(years.number("plan.sections[a].optimal_age"), 1e-6));
    CHECK(hours.number("plan.spending[#1].cost") == Approx(years.number("plan.spending[#1].cost")));
    const auto up = [&](const char* path) { return 1 / (1 + years.number(path) / 365); };
    CHECK_THAT(hours.number("net.availability"),
               close_to(up("flow.sections[a].failure_rate") * up("flow.sections[b].failure_rate"), 1e-8));
}

TEST_CASE("a cost in the export of sections reaches the programme") {
    const Results results(run_study(R"(
units: {time: yr, length: km}
models:
  flow:
    type: damage-flow
    method: likelihood
    observed_from: 1980
    observed_until: 2020
    group_by: [installed]
    sections:
      - {id: a, installed: 1980, length: 2, replacement_cost: 3 /m}
      - {id: b, installed: 1980-06-01, length: 1}
      - {id: c, installed: 1980, length: 1, replacement_cost: ask}
    damages: [{section: a, date: 2005}, {section: b, date: 2015}]
  plan: {type: replacement, sections: =flow.sections, replacement_cost: 500, damage_cost: 1e6, horizon: 1}
)"));
    CHECK(results.number("flow.groups[1980].sections") == 2);
    CHECK(results.text("flow.rejected[#1].reason") == "unreadable or negative cost");
    CHECK(results.number("plan.programme[a].cost") == Approx(6000));
    CHECK(results.number("plan.programme[b].cost") == Approx(500));
}

TEST_CASE("a study of flows that cannot be meant is refused") {
    const std::string flow =
        "type: damage-flow, sections: [{id: a, installed: 1980, length: 1, material: steel}], "
        "damages: [{section: a, date: 2010}], observed_from: 2000, ";
    check_refused(flow + "observed_until: 2000", "must be after `observed_from`");
    check_refused(flow + "observed_until: 2020, backtest_from: 2020", "must lie between");
    check_refused(flow + "observed_until: 2020, group_by: [materail]", "did you mean 'material'");
}

TEST_CASE("a section's own cost overrides its group's, and that the model's") {
    const std::string sections =
        "type: replacement, damage_cost: 1, sections: ["
        "{id: a, length: 1, age: 50, shape: 2, scale: 10, group: x, replacement_cost: 4}, "
        "{id: b, length: 1, age: 20, shape: 2, scale: 10, group: x}, "
        "{id: c, length: 1, age: 39, shape: 2, scale: 10, group: y}], costs: [{group: x, replacement_cost: "
        "9}]";
    const support::Outcome outcome =
        run_model(sections + ", replacement_cost: 16, budget: 10 /yr, horizon: 4");
    const Results results(outcome);
    CHECK_THAT(results.number("m.sections[a].optimal_age"), close_to(20));
    CHECK_THAT(results.number("m.sections[b].remaining"), close_to(10));
    CHECK_THAT(results.number("m.sections[c].optimal_age"), close_to(40));
    CHECK(results.number("m.overdue") == 1);
    CHECK(results.number("m.spending[#4].backlog") == 16);
    CHECK(outcome.says("cannot pay for 1 due section ('c')"));
    check_refused(sections, "section 'c' has no `replacement_cost`");
}

TEST_CASE("groups that are spelt nearly alike draw a warning") {
    const support::Outcome outcome =
        run_model(R"(type: damage-flow, observed_from: 2000, observed_until: 2020,
      group_by: [kind], damages: [{section: a, date: 2010}, {section: c, date: 2015}],
      sections: [{id: a, installed: 1980, length: 1, kind: cast iron}, {id: b, installed: 1980, length: 1, kind: Cast Iron.},
                 {id: c, installed: 1990, length: 1, kind: сталь}, {id: d, installed: 1990, length: 1, kind: СТАЛЬ},
                 {id: e, installed: 1990, length: 1, kind: PVC}])");
    CHECK(outcome.says("'cast iron' and 'Cast Iron.' are fitted as two groups"));
    CHECK(outcome.says("'сталь' and 'СТАЛЬ'"));
    CHECK_FALSE(outcome.says("'PVC' are"));
}

TEST_CASE("a column of the damages that is faulty as a whole is an error, and not a forecast of none") {
    const auto flow = [](std::string_view damages) {
        return fmt::format(
            "type: damage-flow, observed_from: 2000, observed_until: 2025, "
            "sections: [{{id: a, installed: 1980, length: 1}}], damages: [{}]",
            damages);
    };
    const std::string day_numbers = "{section: a, date: 45123}, {section: a, date: 44001}";
    check_refused(flow(day_numbers), "unreadable date in 2 of the 2 rows: '45123'");
    check_refused(flow("{section: A1, date: 2010}, {section: A2, date: 2011}"),
                  "'A1' is no `id` of `sections`, as 'a' is");
    check_refused(flow("{section: a}, {section: a}, {section: a, date: 1999}"), "fill in `date`");

    const support::Outcome one_left = run_model(flow(day_numbers + ", {section: a, date: 2010}"));
    CHECK(Results(one_left).number("m.damages_used") == 1);
    CHECK(one_left.says("far too low"));
    for (const char* quiet_years : {"", "{section: a, date: 1990}, {section: a, date: 1995}"}) {
        CHECK(Results(run_model(flow(quiet_years))).number("m.failure_rate") == 0);
    }
}

TEST_CASE("bounds that rest on few failures draw a warning") {
    const std::string few =
        "type: weibull-fit, data: [{time: 3}, {time: 5, count: 2}, {time: 9, failed: no, count: 12}]";
    CHECK(run_model(few).says("only 3 failures"));
    CHECK(Results(run_model(few + ", shape: 2")).count("warnings") == 0);
    CHECK(Results(run_model("type: weibull-fit, data: [{time: 3, count: 5}, {time: 5, count: 5}]"))
              .count("warnings") == 0);
}

TEST_CASE("a programme says how many of the damages fall on sections that are never due") {
    // In the coming year they expect 1, 2 and 1 damages.
    const support::Outcome outcome =
        run_model(R"(type: replacement, replacement_cost: 5, damage_cost: 1, horizon: 2,
      sections: [{id: a, length: 1, age: 9, shape: 1, scale: 1}, {id: b, length: 1, age: 9, shape: 1, scale: 0.5},
                 {id: c, length: 1, age: 0, shape: 2, scale: 1}])");
    CHECK(Results(outcome).number("m.without_optimum") == 2);
    CHECK(outcome.says("75 % of the coming year's damages, 'b' the most"));
}

TEST_CASE("a column that may mark the survivors is pointed out if there is no `failed`") {
    const auto warns = [](std::string_view first, std::string_view second) {
        const support::Outcome outcome = run_model(fmt::format(
            "type: weibull-fit, shape: 2, data: [{{time: 3, {}}}, {{time: 5, {}}}]", first, second));
        CHECK(outcome.status == 0);
        return outcome.says("every unit counts as failed");
    };
    CHECK(warns("Censored: no", "Censored: yes"));
    CHECK(warns("event: 1", "event: 0"));
    CHECK_FALSE(warns("status: 1, failed: yes", "status: 0, failed: no"));
    CHECK_FALSE(warns("entry: 1, size: 1", "entry: 0, size: 2"));
}

TEST_CASE("years without records and doubled exports get a warning") {
    // Three damages a year from 2000 to 2019, each given `copies` times.
    const auto run = [](int from, int until, int copies, bool bare_years = false) {
        std::string damages;
        for (int k = 0; k < 60 * copies; ++k) {
            const std::string day = bare_years ? "" : fmt::format("-0{}-14", 1 + 4 * (k % 3));
            damages += fmt::format("{{section: a, date: {}{}}}, ", 2000 + k % 60 / 3, day);
        }
        return run_model(
            fmt::format("type: damage-flow, observed_from: {}, observed_until: {}, sections: [{{id: a, "
                        "installed: 1950, length: 1}}], damages: [{}]",
                        from, until, damages));
    };
    CHECK(Results(run(1998, 2022, 1)).count("warnings") == 0);
    CHECK(Results(run(2000, 2020, 2, true)).count("warnings") == 0);
    CHECK(run(1960, 2020, 1).says("the first damage is of 2000, and the 40 years"));
    CHECK(run(2000, 2050, 1).says("the last damage is of 2019"));
    CHECK(run(2000, 2020, 2).says("60 of the 120 damages repeat"));
}

}  // namespace
