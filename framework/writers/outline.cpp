#include "writers/outline.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pipeworth::writers {

std::vector<const Result*> all_results(const Results& results) {
    std::vector<const Result*> all;
    all.reserve(results.models.size() + results.analyses.size());
    for (const Result& model : results.models) all.push_back(&model);
    for (const Result& analysis : results.analyses) all.push_back(&analysis);
    return all;
}

std::vector<std::size_t> headlines(const Result& result) {
    const std::vector<Field>& fields = result.type->outputs;
    const bool marked =
        std::any_of(fields.begin(), fields.end(), [](const Field& field) { return field.has(PW_HEADLINE); });
    constexpr std::size_t few = 4;
    std::vector<std::size_t> chosen;
    for (std::size_t i = 0; i < result.outputs.size(); ++i) {
        const Value& value = result.outputs[i];
        if (fields[i].has(PW_DETAIL) || value.is_null() || value.kind() == PW_TABLE) continue;
        if (marked ? fields[i].has(PW_HEADLINE) : value.as<Number>() != nullptr && chosen.size() < few) {
            chosen.push_back(i);
        }
    }
    return chosen;
}

bool column_has(const Field& table, const Column& column, std::uint32_t flag) {
    const Field* field = find_field(table.columns, column.name);
    return field != nullptr && field->has(flag);
}

Ranking find_ranking(const Table& table, const Field& field) {
    for (const Column& column : table.columns) {
        if (column.kind == PW_TEXT || column.cells->missing == table.rows) continue;
        if (column_has(field, column, PW_WORST_HIGH | PW_WORST_LOW)) {
            return {&column, column_has(field, column, PW_WORST_HIGH)};
        }
    }
    return {};
}

std::vector<std::size_t> leading_rows(const Table& table, Ranking ranking, std::size_t count) {
    count = std::min(count, table.rows);
    std::vector<std::size_t> rows(ranking.column != nullptr ? table.rows : count);
    std::iota(rows.begin(), rows.end(), 0);
    if (ranking.column == nullptr) return rows;
    const std::vector<double>& numbers = ranking.column->cells->numbers;
    const auto worse = [&](std::size_t a, std::size_t b) {
        if (std::isnan(numbers[a]) != std::isnan(numbers[b])) return std::isnan(numbers[b]);
        if (numbers[a] == numbers[b] || std::isnan(numbers[a])) return a < b;
        return (numbers[a] > numbers[b]) == ranking.highest;
    };
    std::partial_sort(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(count), rows.end(), worse);
    rows.resize(count);
    return rows;
}

std::string file_of(const Place& place, const Results& results) {
    if (!place.source) return {};
    const std::string& path = place.source->name;
    const std::string folder = results.folder + (results.folder.ends_with('/') ? "" : "/");
    return !results.folder.empty() && path.starts_with(folder) ? path.substr(folder.size()) : path;
}

std::string warning_text(const Diagnostic& warning, const Results& results) {
    std::string where = file_of(warning.place, results);
    if (const std::size_t line = line_of(warning.place)) where += ":" + std::to_string(line);
    if (!warning.place.column.empty()) where += ", column '" + warning.place.column + "'";
    return (warning.model.empty() ? "" : warning.model + ": ") + warning.message +
           (where.empty() ? "" : " (" + where + ")");
}

std::string title_of(const Results& results) {
    return results.title.empty() ? "Results of the study" : results.title;
}

std::vector<Fact> provenance(const Results& results) {
    std::vector<Fact> facts{{"Program", "pipeworth", results.version}};
    for (const auto& [name, version] : results.plugins) facts.push_back({"Plugin", name, version});
    facts.push_back({"Option", "--seed", std::to_string(results.seed)});
    for (const auto& [name, value] : results.settings) facts.push_back({"Option", "--set " + name, value});
    for (const auto& [name, hash] : results.files) facts.push_back({"File (SHA-256)", name, hash});
    return facts;
}

}  // namespace pipeworth::writers
