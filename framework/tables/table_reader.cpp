#include "tables/table_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "base/threads.hpp"
#include "tables/spreadsheet_habits.hpp"
#include "text/words.hpp"

namespace pipeworth::tables {

TableReader::TableReader(Listing listing, Settings settings, Bindings bindings, Units units)
    : listing_(std::move(listing)),
      settings_(std::move(settings)),
      bindings_(std::move(bindings)),
      units_(std::move(units)) {}

Table TableReader::read(Faults& faults) {
    std::vector<ColumnReader> readers;
    readers.reserve(bindings_.declared.size());
    for (const Binding& binding : bindings_.declared) {
        readers.emplace_back(binding, *binding.field, listing_, settings_, units_);
    }
    const Filter filter(settings_.where, bindings_.where);
    index_ = read_rows(listing_, filter, readers, faults);
    if (index_.rows() == 0 && index_.rows_seen() > 0 && faults.count() == 0)
        filter.explain_no_rows(listing_, faults);

    bool points = false;
    bool commas = false;
    for (const ColumnReader& reader : readers) {
        points = points || reader.numbers().shows_point();
        commas = commas || reader.numbers().shows_comma();
    }
    // Semicolons part the cells where commas are decimal, and there points may group digits.
    points_may_group_ = commas || (listing_.separator == ';' && !points);
    Table table{index_.rows(), settle(readers, faults)};
    if (faults.count() == 0 && listing_.form != Listing::Form::study) warn_of_disguised_dates(table, faults);
    return table;
}

void TableReader::warn_of_disguised_dates(const Table& table, Faults& faults) const {
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        const Binding& binding = bindings_.declared[i];
        const bool elapsed = binding.field->accepts(PW_DATE) && table.columns[i].kind == PW_NUMBER;
        if (!elapsed || !binding.unit.empty()) continue;
        const std::string_view dates = dates_in_disguise(*table.columns[i].cells, units_.time);
        if (dates.empty()) continue;
        faults.warn({cell_place(0, binding.column),
                     fmt::format("these numbers are read as elapsed times in {}, but look like {}; write "
                                 "them as dates, such as 2024-03-01, or give the column its unit",
                                 units_.time.name, dates)});
    }
}

std::optional<std::size_t> TableReader::totals_position(const Table& table) const {
    if (listing_.form == Listing::Form::study || table.rows == 0) return std::nullopt;
    std::size_t position = index_.position(table.rows - 1, listing_);
    std::size_t next = position;
    Row last;
    listing_.read(position, next, last);
    return ends_with_totals(table, last) ? std::optional(position) : std::nullopt;
}

void TableReader::read_again(std::vector<ColumnReader>& readers,
                             const std::vector<std::size_t>& counts) const {
    const std::size_t most = *std::max_element(counts.begin(), counts.end());
    Row row;
    std::size_t position = 0;
    std::size_t next = listing_.header.body;
    for (std::size_t number = 1, done = 0; done < most && listing_.read(position, next, row); ++number) {
        if (number != row_number(done)) continue;
        for (std::size_t i = 0; i < readers.size(); ++i) {
            if (done < counts[i]) readers[i].add(row[readers[i].column()]);
        }
        ++done;
    }
}

std::vector<Column> TableReader::settle(std::vector<ColumnReader>& readers, Faults& faults) const {
    for (std::vector<std::size_t> counts(readers.size());;) {
        std::transform(readers.begin(), readers.end(), counts.begin(),
                       [](ColumnReader& each) { return each.rewind(); });
        if (std::accumulate(counts.begin(), counts.end(), std::size_t{0}) == 0) break;
        read_again(readers, counts);
    }
    for (const ColumnReader& reader : readers) {
        const std::size_t column = reader.column();
        for (const RowFault& fault : reader.faults(points_may_group_)) {
            faults.add(cell_place(fault.row, column), fault.message,
                       fault.other_row ? std::optional(cell_place(*fault.other_row, column)) : std::nullopt);
        }
        if (const auto warning = reader.warning())
            faults.warn({cell_place(warning->row, column), warning->message});
    }
    constexpr std::size_t worth_threads = 100'000;  // Rows.
    std::vector<Column> columns(readers.size());
    const auto finish = [&](std::size_t i) { columns[i] = readers[i].finish(); };
    if (index_.rows() >= worth_threads) {
        parallel_for(readers.size(), finish);
    } else {
        for (std::size_t i = 0; i < readers.size(); ++i) finish(i);
    }
    return columns;
}

std::size_t TableReader::row_number(std::size_t row) const {
    return index_.ordinal(row) + 1;
}

Place TableReader::cell_place(std::size_t row, std::size_t column) const {
    return listing_.place(index_.position(row, listing_), column);
}

Place TableReader::place(std::size_t row, std::string_view column) const {
    for (const Binding& binding : bindings_.declared) {
        if (binding.name == column) return cell_place(row, binding.column);
    }
    const std::string key = name_key(column);
    for (const Binding& other : bindings_.others) {
        if (name_key(other.name) == key) return cell_place(row, other.column);
    }
    return cell_place(row, no_column);
}

std::vector<const char*> TableReader::other_columns() const {
    std::vector<const char*> names;
    names.reserve(bindings_.others.size());
    for (const Binding& other : bindings_.others) names.push_back(other.name.c_str());
    return names;
}

/// As for `columns`, a name that is written the same comes before one that is only alike.
const Binding* TableReader::find_other(std::string_view name) const {
    const std::string key = name_key(name);
    std::vector<const Binding*> same;
    std::vector<const Binding*> alike;
    for (const Binding& other : bindings_.others) {
        const Heading& heading = listing_.header.headings[other.column];
        const bool renamed = other.name != heading.name;
        if ((renamed ? other.name : heading.text) == name) same.push_back(&other);
        if (renamed ? name_key(other.name) == key : heading.is(key)) alike.push_back(&other);
    }
    const std::vector<const Binding*>& found = same.empty() ? alike : same;
    if (found.size() <= 1) return found.empty() ? nullptr : found[0];
    throw InputError(cell_place(PW_NO_ROW, found[1]->column),
                     fmt::format("two columns could be '{}'; rename one", abridge(name)),
                     cell_place(PW_NO_ROW, found[0]->column));
}

/// No model declares it, so it is that of the column's unit, or else of its first cell's.
Dimension TableReader::dimension_of(const Binding& other) const {
    std::optional<WrittenUnit> unit = parse_unit(other.unit);
    Row row;
    for (std::size_t position = 0, next = listing_.header.body;
         !unit && listing_.read(position, next, row);) {
        const Cell cell = row[other.column];
        if (cell.text.empty() || says_no_value(cell.text)) continue;
        unit = parse_unit(cell.unit.empty() ? split_unit(cell.text).unit : cell.unit);
        break;
    }
    return unit ? unit->dimension : Dimension{};
}

std::optional<Column> TableReader::read_other(std::string_view name, Kinds kinds) const {
    const Binding* other = find_other(name);
    if (other == nullptr) return std::nullopt;
    const std::scoped_lock lock(mutex_);
    if (const auto known = others_read_.find({other, kinds}); known != others_read_.end())
        return known->second;

    const Field field{
        .name = other->name, .kinds = kinds, .flags = PW_OPTIONAL, .dimension = dimension_of(*other)};
    std::vector<ColumnReader> readers;
    readers.emplace_back(*other, field, listing_, settings_, units_);
    Faults told_before;
    read_rows(listing_, Filter(settings_.where, bindings_.where), readers, told_before);
    Faults faults;
    const Column column = settle(readers, faults)[0];
    faults.throw_if_any();
    return others_read_[{other, kinds}] = column;
}

}  // namespace pipeworth::tables
