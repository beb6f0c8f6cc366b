#include "weibull/models/properties.hpp"

#include <algorithm>
#include <charconv>
#include <pipeworth/fold_case.hpp>
#include <pipeworth/nearest.hpp>
#include <unordered_map>

namespace weibull {
namespace {

bool is_date_column(const std::string& name) {
    return name == "installed" || name == "removed";
}

/// The columns that the model declares arrive as numbers, and cannot be asked for as texts.
bool is_declared_number(const std::string& name) {
    const auto is_it = [&](const CostNames& cost) { return name == cost.name; };
    return is_date_column(name) || name == "length" ||
           std::any_of(cost_names.begin(), cost_names.end(), is_it);
}

/// The cells of a declared column, with dates as decimal years.
std::vector<double> numbers_at(const pw::Table& table, const std::string& name,
                               const std::vector<std::size_t>& rows) {
    const pw::Numbers cells = table.numbers(name.c_str());
    std::vector<double> values;
    values.reserve(rows.size());
    for (const std::size_t row : rows) {
        values.push_back(cells.holds_dates() && cells.has(row) ? pw::year_of_date(cells[row]) : cells[row]);
    }
    return values;
}

/// Appends each section's cell of a column to its label. Dates are grouped by their year.
void extend_labels(std::vector<std::string>& labels, const pw::Table& table, const std::string& name,
                   const std::vector<std::size_t>& rows) {
    const auto extend = [&](std::size_t section, std::string_view cell) {
        if (!labels[section].empty()) labels[section] += '/';
        labels[section] += cell.empty() ? "unknown" : cell;
    };
    if (!is_declared_number(name)) {
        const pw::Texts cells = table.texts(name.c_str());
        for (std::size_t section = 0; section < rows.size(); ++section) extend(section, cells[rows[section]]);
        return;
    }
    const std::vector<double> values = numbers_at(table, name, rows);
    for (std::size_t section = 0; section < rows.size(); ++section) {
        const double value = is_date_column(name) ? std::floor(values[section]) : values[section];
        extend(section, pw::given(value) ? fmt::format("{:g}", value) : "");
    }
}

double number_in(std::string word) {
    std::replace(word.begin(), word.end(), ',', '.');
    double number = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    const bool read = error == std::errc() && end == word.data() + word.size() && std::isfinite(number);
    return read ? number : pw::missing();
}

/// A column of numbers with a few cells such as "n/a", which become missing; nothing if most are words.
std::optional<std::vector<double>> mostly_numbers(const pw::Texts& cells,
                                                  const std::vector<std::size_t>& rows) {
    std::vector<double> by_code, values;
    for (const char* word : cells.words()) by_code.push_back(number_in(word));
    std::size_t filled = 0, numbers = 0;
    for (const std::size_t row : rows) {
        values.push_back(cells.has(row) ? by_code[cells.code(row)] : pw::missing());
        filled += cells.has(row) ? 1 : 0;
        numbers += pw::given(values.back()) ? 1 : 0;
    }
    return 2 * numbers > filled ? std::optional(std::move(values)) : std::nullopt;
}

Covariate covariate_of_words(const pw::Texts& cells, const std::vector<std::size_t>& rows) {
    Covariate covariate;
    std::vector<double> kind_of(cells.words().size(), pw::missing());
    for (const std::size_t row : rows) {
        if (cells.has(row) && !pw::given(kind_of[cells.code(row)])) {
            kind_of[cells.code(row)] = static_cast<double>(covariate.kinds++);
        }
        covariate.values.push_back(cells.has(row) ? kind_of[cells.code(row)] : pw::missing());
    }
    return covariate;
}

Covariate read_covariate(const pw::Table& table, const std::string& name,
                         const std::vector<std::size_t>& rows) {
    if (!table.holds_texts(name.c_str())) return {numbers_at(table, name, rows)};
    const pw::Texts cells = table.texts(name.c_str());
    if (auto numbers = mostly_numbers(cells, rows)) return {std::move(*numbers)};
    return covariate_of_words(cells, rows);
}

/// The name in small letters, without spaces or a last full stop.
std::string plain_spelling(std::string_view name) {
    if (name.ends_with('.')) name.remove_suffix(1);
    std::string plain = pw::fold_case(name);
    std::erase(plain, ' ');
    return plain;
}

}  // namespace

void warn_of_alike_groups(const pw::Call& call, const std::vector<std::string>& names) {
    std::unordered_map<std::string, std::string_view> seen;
    for (const std::string& name : names) {
        const auto [first, is_new] = seen.emplace(plain_spelling(name), name);
        if (is_new) continue;
        call.warn(fmt::format("'{}' and '{}' are fitted as two groups; if they are one, spell them alike",
                              first->second, name),
                  {"group_by"});
    }
}

void check_property_names(const pw::Call& call) {
    constexpr std::size_t most_listed = 60;
    const pw::Table table = call.table("sections");
    pw::Faults faults;
    for (const char* input : {"group_by", "covariates"}) {
        const std::vector<std::string> names = call.texts(input);
        for (std::size_t item = 0; item < names.size(); ++item) {
            if (table.has(names[item].c_str())) continue;
            const std::vector<std::string> columns = table.column_names();
            faults.add({input, item}, fmt::format("`sections` has no column '{}'; it has {}{}", names[item],
                                                  listed(columns, std::identity(), most_listed),
                                                  pw::did_you_mean(names[item], columns)));
        }
    }
    faults.throw_if_any();
}

std::vector<std::string> assign_groups(const pw::Call& call, Screened& screened) {
    const std::vector<std::string> columns = call.texts("group_by");
    if (columns.empty()) return {"all"};
    std::vector<std::string> labels(screened.rows.size()), names;
    for (const std::string& column : columns)
        extend_labels(labels, call.table("sections"), column, screened.rows);

    std::unordered_map<std::string_view, std::uint32_t> groups;
    for (std::size_t section = 0; section < labels.size(); ++section) {
        const auto [group, is_new] =
            groups.try_emplace(labels[section], static_cast<std::uint32_t>(names.size()));
        if (is_new) names.push_back(labels[section]);
        screened.records.sections[section].group = group->second;
    }
    screened.records.groups = names.size();
    return names;
}

std::vector<Covariate> read_covariates(const pw::Call& call, const std::vector<std::size_t>& rows) {
    constexpr std::size_t most_kinds = 200;
    std::vector<Covariate> covariates;
    for (const std::string& name : call.texts("covariates")) {
        const pw::Place place{"covariates", covariates.size()};
        const auto& [values, kinds] =
            covariates.emplace_back(read_covariate(call.table("sections"), name, rows));
        if (kinds > most_kinds) {
            throw pw::InputError(place,
                                 fmt::format("the column '{}' holds {} different words, and a covariate may "
                                             "hold {}; name it in `group_by` instead",
                                             name, kinds, most_kinds));
        }
        const auto known = static_cast<std::size_t>(std::count_if(values.begin(), values.end(), pw::given));
        if (known == values.size()) continue;
        call.warn(fmt::format("'{}' is empty or unreadable for {}, taken as average in it", name,
                              counted(values.size() - known, "section")),
                  place);
    }
    return covariates;
}

}  // namespace weibull
