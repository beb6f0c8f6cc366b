#include "writers/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "text/words.hpp"
#include "writers/characters.hpp"
#include "writers/figures.hpp"
#include "writers/outline.hpp"
#include "writers/page_data.hpp"

namespace pipeworth::writers {
namespace {

/// Every text from a study or a plugin reaches the page through here.
std::string escaped(std::string_view text) {
    std::string html;
    for (const char byte : printable(valid_utf8(text))) {
        const bool is_markup = std::string_view("<>&\"'").find(byte) != std::string_view::npos;
        html += is_markup ? fmt::format("&#{};", static_cast<int>(byte)) : std::string(1, byte);
    }
    return html;
}

/// Help and warnings put names between backticks.
std::string prose(std::string_view text) {
    std::string html = escaped(text);
    for (std::size_t open = 0; (open = html.find('`', open)) != std::string::npos;) {
        const std::size_t close = html.find('`', open + 1);
        if (close == std::string::npos) break;
        html.replace(close, 1, "</code>").replace(open, 1, "<code>");
    }
    return html;
}

/// "mean_up_time" as "Mean up time". A name without vowels is an abbreviation: "MTTF".
std::string in_words(std::string name) {
    std::replace(name.begin(), name.end(), '_', ' ');
    const std::size_t capitals = name.find_first_of("aeiouy") == std::string::npos ? name.size() : 1;
    for (std::size_t i = 0; i < capitals; ++i) {
        if (name[i] >= 'a' && name[i] <= 'z') name[i] -= 'a' - 'A';
    }
    return escaped(name);
}

/// Sets the thousands of a long number apart with narrow spaces.
std::string grouped(std::string number) {
    const std::size_t start = number.starts_with('-') ? 1 : 0;
    std::size_t end = start;
    while (end < number.size() && is_digit(number[end])) ++end;
    if (end - start <= 4) return number;
    for (; end - start > 3; end -= 3) number.insert(end - 3, "\u202F");
    return number;
}

std::string figure_html(const Value& value, const Units& units) {
    const std::string said = phrase(value, units);
    const std::string handier = handier_time(value, units);
    return escaped(value.as<Number>() != nullptr ? grouped(said) : said) +
           (handier.empty() ? "" : " <small>(" + handier + ")</small>");
}

std::string headline_html(const Value& value, const Field& field, const Units& units) {
    constexpr double smallest_percentage = 1e-5;
    const auto* number = value.as<Number>();
    const bool as_percentage =
        number != nullptr && field.measure == "probability" && number->value >= smallest_percentage;
    return fmt::format(
        R"(<div class="headline"><dt>{}</dt><dd class="{}">{}</dd><dd class="help">{}</dd></div>)"
        "\n",
        in_words(field.name), number != nullptr ? "number" : "words",
        as_percentage ? percent(number->value) : figure_html(value, units), prose(field.help));
}

std::string name_html(const Result& result) {
    return escaped(result.name) + R"( <span class="type">)" + escaped(result.type->name) + "</span>";
}

std::string answers_html(const Results& results) {
    std::string html;
    std::size_t index = 0;
    for (const Result* result : all_results(results)) {
        std::string figures;
        for (const std::size_t i : headlines(*result)) {
            figures += headline_html(result->outputs[i], result->type->outputs[i], results.units);
        }
        if (!figures.empty()) {
            html += fmt::format("<div class=\"answer\"><a href=\"#result-{}\">{}</a><dl>\n{}</dl></div>\n",
                                index, name_html(*result), figures);
        }
        ++index;
    }
    return html.empty() ? html : "<section id=\"answers\">\n" + html + "</section>\n";
}

std::string warnings_html(const Results& results) {
    const std::vector<Diagnostic>& warnings = results.warnings;
    if (warnings.empty()) return {};
    constexpr std::size_t most = 50;
    std::string items;
    for (std::size_t i = 0; i < std::min(warnings.size(), most); ++i) {
        items += "<li>" + prose(warning_text(warnings[i], results)) + "</li>\n";
    }
    if (warnings.size() > most)
        items += fmt::format("<li>{} more are in results.json.</li>\n", warnings.size() - most);
    return fmt::format("<section id=\"warnings\"><h3>{}</h3><ul>\n{}</ul></section>\n",
                       counted(warnings.size(), "warning"), items);
}

/// The values that are not tables.
std::string figures_html(const std::vector<Field>& fields, const std::vector<Value>& values,
                         const Units& units) {
    std::string rows;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (values[i].is_null() || values[i].kind() == PW_TABLE) continue;
        rows += fmt::format("<tr><th>{}</th><td>{}</td><td class=\"help\">{}</td></tr>\n",
                            in_words(fields[i].name), figure_html(values[i], units), prose(fields[i].help));
    }
    return rows.empty() ? rows : "<table class=\"figures\">\n" + rows + "</table>\n";
}

/// `whole` says where all the rows are.
std::string table_html(PageData& data, const Table& table, const Field& field, const std::string& whole,
                       bool open) {
    std::string note;
    if (table.rows > rows_of_a_page) {
        note = fmt::format("<p class=\"cut\">This page holds only the {} {} of {} rows. All are in {}.</p>",
                           find_ranking(table, field).column != nullptr ? "worst" : "first", rows_of_a_page,
                           table.rows, whole);
    }
    const std::string view =
        table.rows == 0 ? "" : fmt::format(R"(<div data-view="{}"></div>)", data.add_table(table, field));
    return fmt::format(
        "<details{}><summary><b>{}</b> <span class=\"count\">{}</span> <span class=\"help\">{}</span>"
        "</summary>{}{}</details>\n",
        open && table.rows > 0 ? " open" : "", in_words(field.name), counted(table.rows, "row"),
        prose(field.help), note, view);
}

std::string charts_html(PageData& data, const Result& result) {
    std::string html;
    for (const Chart& chart : result.type->charts) {
        if (const auto view = data.add_chart(result, chart)) {
            html += fmt::format("<figure data-view=\"{}\"><figcaption>{}</figcaption></figure>\n", *view,
                                escaped(chart.title));
        }
    }
    return html.empty() ? html : "<div class=\"charts\">\n" + html + "</div>\n";
}

std::string output_tables_html(PageData& data, const Result& result, const std::vector<NamedTable>& tables) {
    std::string html;
    for (std::size_t i = 0; i < result.outputs.size(); ++i) {
        if (result.outputs[i].kind() != PW_TABLE) continue;
        const NamedTable& named = find_names(tables, result.outputs[i]);
        const Field& field = result.type->outputs[i];
        if (named.table().rows == 0) continue;
        const std::string link = fmt::format(R"(<a href="./{0}">{0}</a>)", escaped(named.file));
        html += table_html(data, named.table(), field, link, !field.has(PW_DETAIL));
    }
    return html;
}

std::string inputs_html(PageData& data, const Result& result, const Units& units) {
    constexpr std::size_t few_rows = 8;
    std::string html = figures_html(result.type->inputs, result.inputs, units);
    for (std::size_t i = 0; i < result.inputs.size(); ++i) {
        if (const auto* table = result.inputs[i].as<TableValue>()) {
            html += table_html(data, **table, result.type->inputs[i], "the study's own data",
                               (*table)->rows <= few_rows);
        }
    }
    return html.empty() ? html : "<h3>Inputs, as they were understood</h3>\n" + html;
}

std::string parameters_html(const Results& results) {
    constexpr std::size_t longest = 300;
    std::string rows;
    for (const auto& [name, written] : results.parameters) {
        rows += fmt::format("<tr><th>{}</th><td>{}</td></tr>\n", escaped(name),
                            escaped(shortened(valid_utf8(written), longest)));
    }
    if (rows.empty()) return rows;
    return "<section id=\"parameters\"><h3>Parameters, as they were written</h3>\n<table "
           "class=\"figures\">\n" +
           rows + "</table></section>\n";
}

std::string provenance_html(const Results& results) {
    std::string rows;
    for (const auto& [kind, name, value] : provenance(results)) {
        rows += fmt::format("<tr><td class=\"help\">{}</td><th>{}</th><td><code>{}</code></td></tr>\n", kind,
                            escaped(name), escaped(value));
    }
    return "<section id=\"provenance\"><h2>To repeat this run</h2>\n<table class=\"figures\">\n" + rows +
           "</table></section>\n";
}

constexpr std::string_view page_head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{0}</title>
<style>
{1}</style>
</head>
<body>
<header><h1>{0}</h1><p class="help">Computed by Pipeworth {2}.</p></header>
<noscript><p class="cut">The charts and tables of this page need JavaScript.</p></noscript>
)";

}  // namespace

void put_report(Output& output, const Results& results, const std::vector<NamedTable>& tables) {
    PageData data(results.units);
    const std::vector<const Result*> all = all_results(results);
    std::string& html = output.text();
    html += fmt::format(page_head, escaped(title_of(results)), page_style, escaped(results.version));
    html += answers_html(results) + warnings_html(results);
    if (std::any_of(all.begin(), all.end(), [](const Result* result) { return !result->fed_by.empty(); })) {
        html += fmt::format(
            "<section id=\"flow\"><h3>How the models feed each other</h3><div "
            "data-view=\"{}\"></div></section>\n",
            data.add_flow(results));
    }
    html += parameters_html(results);
    for (std::size_t i = 0; i < all.size(); ++i) {
        const Result& result = *all[i];
        html += fmt::format("<section id=\"result-{}\"><h2>{}</h2><p class=\"help\">{}</p>\n", i,
                            name_html(result), prose(result.type->summary));
        html += figures_html(result.type->outputs, result.outputs, results.units);
        html += charts_html(data, result);
        html += output_tables_html(data, result, tables);
        html += inputs_html(data, result, results.units) + "</section>\n";
    }
    html += provenance_html(results);
    html += fmt::format(
        "<script type=\"application/json\" id=\"data\">{}</script>\n<script>\n\"use strict\";\n{}</script>\n"
        "</body>\n</html>\n",
        data.json(), page_script);
}

}  // namespace pipeworth::writers
