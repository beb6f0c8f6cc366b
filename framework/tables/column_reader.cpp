#include "tables/column_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/memory.hpp"
#include "tables/spreadsheet_habits.hpp"

namespace pipeworth::tables {
namespace {

constexpr Kinds number_kinds = PW_NUMBER | PW_INTEGER;

/// The first of the field's kinds, in the order in which they are tried.
Kinds first_kind(const Field& field) {
    for (const Kinds kind : {PW_NUMBER, PW_INTEGER, PW_DATE, PW_BOOLEAN}) {
        if (field.accepts(kind)) return kind;
    }
    return PW_TEXT;
}

std::string spreadsheet_error_fault(std::string_view text) {
    return fmt::format("'{}' is a spreadsheet's error, not a value; mend its formula", text);
}

std::string how_to_list_as_empty(std::string_view word, const Field& field) {
    return fmt::format("say so in `columns`, as in `{}: {{from: ..., values: {{'{}': ''}}}}`", field.name,
                       word);
}

}  // namespace

ColumnReader::ColumnReader(const Binding& binding, const Field& field, const Listing& listing,
                           const Settings& settings, const Units& units)
    : binding_(binding),
      field_(&field),
      units_(units),
      in_study_(listing.form == Listing::Form::study),
      most_rows_(listing.most_rows),
      numbers_(field, units, binding.unit, settings.decimal, in_study_),
      dates_(settings.date_order, field.has(PW_MID_YEAR)),
      listed_numbers_(field, units, binding.unit, std::nullopt, true) {
    if (binding.values != nullptr) {
        for (const Node& word : binding.values->keys) listed_.add(word.text);
    }
    const Kinds other_kinds = field.kinds & numeric_kinds & ~first_kind(field) & ~Kinds{PW_INTEGER};
    if (other_kinds == 0) set_kind(first_kind(field));
    if (kind_ != PW_TEXT) reserve_large(cells_.numbers, most_rows_);
}

void ColumnReader::set_kind(Kinds kind) {
    kind_ = kind;
    if (kind == PW_TEXT) texts_ = TextColumn(most_rows_);
}

void ColumnReader::choose_kind(std::string_view text) {
    if (field_->accepts(number_kinds) && looks_like_number(text)) {
        set_kind(first_kind(*field_));
    } else if (field_->accepts(PW_DATE) && dates_.could_read(text)) {
        set_kind(PW_DATE);
    } else if (field_->accepts(PW_BOOLEAN) && parse_boolean(text)) {
        set_kind(PW_BOOLEAN);
    } else if (field_->accepts(PW_TEXT) && fault_count_ == 0 && !no_value_) {
        // The cells above are all empty, so none need be read again.
        cells_ = {};
        set_kind(PW_TEXT);
        for (std::size_t row = 0; row < row_; ++row) texts_.add("");
    } else {
        refuse([&] { return fmt::format("'{}' is not {}", abridge(text), describe_kinds(field_->kinds)); });
    }
}

template <class Message>
double ColumnReader::refuse(const Message& message) {
    const bool may_become_text = kind_ != PW_TEXT && field_->accepts(PW_TEXT);
    if (field_->has(PW_LENIENT) && !may_become_text) {
        cells_.faults.emplace_hint(cells_.faults.end(), row_, message());
    } else if (++fault_count_ <= faults_shown) {
        faults_.push_back({row_, message()});
    }
    return pw_missing();
}

Routine ColumnReader::routine() const {
    const bool lacks_unit = (kind_ & number_kinds) != 0 && !numbers_.has_unit();
    if (binding_.values != nullptr || !field_->choices.empty() || lacks_unit) return {};
    return {field_, kind_, numbers_.routine(), dates_.routine()};
}

void ColumnReader::add(const Cell& cell) {
    double value = 0;
    if (cell.type == Cell::Type::text && kind_ != PW_TEXT && routine().read(cell.text, value)) {
        put(value);
    } else {
        add_any(cell);
    }
    ++row_;
}

void ColumnReader::add(const Draft& draft, const Block& block, std::span<const Block::Line> lines,
                       std::size_t first, std::size_t last) {
    while (first < last) {
        if (draft.routine.kind != 0 && draft.routine == routine()) {
            const std::size_t count =
                std::min<std::size_t>(*std::ranges::lower_bound(draft.declined, first), last) - first;
            if (kind_ == PW_TEXT) {
                texts_.add(std::span(draft.words).subspan(first), count);
            } else {
                const auto numbers = std::span(draft.numbers).subspan(first, count);
                cells_.numbers.insert(cells_.numbers.end(), numbers.begin(), numbers.end());
            }
            row_ += count;
            first += count;
        }
        if (first < last) add({block.cell(lines[first++], binding_.column)});
    }
}

void ColumnReader::put(double value) {
    if (row_ == cells_.numbers.size()) cells_.numbers.emplace_back();
    cells_.numbers[row_] = value;
}

void ColumnReader::add_any(const Cell& written) {
    const std::optional<std::size_t> listed =
        binding_.values != nullptr ? listed_.find(written.text) : std::nullopt;
    const Cell cell = listed ? Cell{trim(binding_.values->items[*listed].text)} : written;
    const bool given = is_given(cell) && !stands_for_nothing(cell.text);
    if (given && kind_ == 0) choose_kind(cell.text);
    if (kind_ == PW_TEXT) return texts_.add(given ? read_text(cell.text) : "");
    put(!given || kind_ == 0  ? pw_missing()
        : kind_ == PW_DATE    ? read_date(cell.text, listed.has_value())
        : kind_ == PW_BOOLEAN ? read_boolean(cell.text, listed.has_value())
                              : read_number(cell, listed.has_value()));
}

bool ColumnReader::is_given(const Cell& cell) {
    if (cell.type == Cell::Type::fault) {
        refuse([&] { return std::string(cell.text); });
    } else if (cell.text.empty() && !field_->has(PW_OPTIONAL | PW_LENIENT)) {
        refuse([&] { return fmt::format("this cell is empty, but every row needs its '{}'", field_->name); });
    }
    return !cell.text.empty() && cell.type != Cell::Type::fault && cell.type != Cell::Type::reference;
}

/// In a column of text such a word may be an id, and a study has no need of one.
bool ColumnReader::stands_for_nothing(std::string_view text) {
    if (kind_ == PW_TEXT || in_study_ || !says_no_value(text)) return false;
    if (field_->has(PW_OPTIONAL)) {
        keep_first(no_value_, text, row_);
    } else {
        refuse([&] {
            return fmt::format("'{}' stands for no value, but every row needs its '{}'", text, field_->name);
        });
    }
    return true;
}

std::string_view ColumnReader::read_text(std::string_view text) {
    // As ids, these would silently join all the rows whose look-up failed.
    if (binding_.field != nullptr && is_spreadsheet_error(text)) {
        refuse([&] { return spreadsheet_error_fault(text); });
        return {};
    }
    const std::vector<std::string>& choices = field_->choices;
    if (choices.empty()) return text;
    auto choice = std::find(choices.begin(), choices.end(), text);
    if (choice == choices.end()) choice = std::find(choices.begin(), choices.end(), fold_case(text));
    if (choice != choices.end()) return *choice;
    refuse([&] { return choice_fault(abridge(text), *field_).value_or(""); });
    return {};
}

double ColumnReader::read_boolean(std::string_view text, bool listed) {
    // Once the study says what the words mean, one that it has not listed may mean anything.
    const auto has_meaning = [](const Node& value) { return !value.text.empty(); };
    if (binding_.values != nullptr && !listed &&
        std::any_of(binding_.values->items.begin(), binding_.values->items.end(), has_meaning)) {
        return refuse([&] { return fmt::format("'{}' is unknown{}", abridge(text), unlisted(text)); });
    }
    if (const auto answer = parse_boolean(text)) return *answer ? 1 : 0;
    return refuse([&] {
        if (in_study_ || listed)
            return fmt::format("'{}' must be yes or no, but is '{}'", field_->name, abridge(text));
        return fmt::format(
            "'{0}' is not yes or no; say what the words mean in `columns`, as in "
            "`{1}: {{from: ..., values: {{{0}: true}}}}`",
            abridge(text), field_->name);
    });
}

double ColumnReader::read_date(std::string_view text, bool listed) {
    if (field_->accepts(number_kinds) && looks_like_number(text)) {
        return refuse([&] {
            return fmt::format("'{}' is a number, but the cells above it are dates; use one or the other",
                               abridge(text));
        });
    }
    const auto date =
        listed ? parse_date(text, {.mid_year = field_->has(PW_MID_YEAR)}) : dates_.read(text, row_);
    return date ? *date : refuse([&] { return dates_.fault(text) + (listed ? "" : unlisted(text)); });
}

double ColumnReader::read_number(const Cell& cell, bool listed) {
    NumberReader& reader = listed ? listed_numbers_ : numbers_;
    const std::optional<double> number = reader.read(cell, row_);
    if (!number) return refuse([&] { return number_fault_text(cell, reader); });
    if (std::isnan(*number) || fits_kind(*number, kind_, field_->bounds)) return *number;
    return refuse([&] {
        return number_fault(*number, *field_, units_).value_or("") + percent_advice(cell.text, *field_);
    });
}

std::string ColumnReader::number_fault_text(const Cell& cell, const NumberReader& reader) const {
    const std::string shown = abridge(cell.text);
    if (!looks_like_number(cell.text) && dates_.could_read(cell.text)) {
        if (field_->accepts(PW_DATE)) {
            return fmt::format("'{}' is a date, but the cells above it are numbers; use one or the other",
                               shown);
        }
        if (!in_study_)
            return fmt::format("'{}' is a date, not a number; a spreadsheet may have changed it", shown);
    }
    if (is_spreadsheet_error(cell.text)) return spreadsheet_error_fault(cell.text);
    if (std::string fault = reader.fault(cell); !fault.empty()) return fault;
    if (binding_.values != nullptr) return fmt::format("'{}' is not a number{}", shown, unlisted(cell.text));
    if (!field_->has(PW_OPTIONAL))
        return fmt::format("'{}' is not a number; mend it, or leave its row out with `where`", shown);
    return fmt::format("'{}' is not a number; mend it, or if it stands for no value, {}", shown,
                       how_to_list_as_empty(shown, *field_));
}

/// The end of a message about a word that `values` might have listed.
std::string ColumnReader::unlisted(std::string_view text) const {
    if (binding_.values == nullptr) return {};
    std::vector<std::string> words;
    words.reserve(binding_.values->keys.size());
    for (const Node& word : binding_.values->keys) words.push_back(word.text);
    return fmt::format("; add '{}' to `values`, which lists {}", abridge(text), quoted_list(words));
}

std::size_t ColumnReader::rewind() {
    if (kind_ == PW_TEXT) return 0;
    const std::size_t all = cells_.numbers.size();
    std::size_t rows = kind_ == PW_DATE ? dates_.settle() : numbers_.settle();
    if (rows == 0 && fault_count_ > 0 && field_->accepts(PW_TEXT)) {
        cells_ = {};
        set_kind(PW_TEXT);
    } else if (rows == 0) {
        return 0;
    }
    // Faults are only counted, so they cannot be told apart by row.
    if (fault_count_ > 0) rows = all;
    cells_.faults.erase(cells_.faults.begin(), cells_.faults.lower_bound(rows));
    faults_.clear();
    fault_count_ = row_ = 0;
    return rows;
}

std::vector<RowFault> ColumnReader::faults(bool points_may_group) const {
    std::vector<RowFault> found;
    if (kind_ != PW_TEXT) {
        found = numbers_.column_faults(points_may_group);
        if (found.empty()) found = listed_numbers_.column_faults(false);
        if (auto unsure = dates_.ambiguity(in_study_)) found.push_back(std::move(*unsure));
        // Leniency is for a few dirty records, not for a column that is spelt in some unknown way.
        const bool mostly_faults = cells_.faults.size() > std::max<std::size_t>(1, cells_.numbers.size() / 2);
        if (mostly_faults && !in_study_ &&
            std::ranges::all_of(cells_.numbers, [](double x) { return std::isnan(x); })) {
            const auto& [row, why] = *cells_.faults.begin();
            found.push_back({row, why + " (and no other cell of this column can be read)"});
        }
    }
    found.insert(found.end(), faults_.begin(), faults_.end());
    if (const std::size_t unshown = fault_count_ - faults_.size(); unshown > 0) {
        found.back().message += fmt::format(" (and {} more of this column's cells)", unshown);
    }
    return found;
}

std::optional<RowFault> ColumnReader::warning() const {
    if (!no_value_ || kind_ == PW_TEXT) return std::nullopt;
    return RowFault{no_value_->row,
                    fmt::format("'{}' and its like are read as empty cells; if that is right, {}",
                                no_value_->text, how_to_list_as_empty(no_value_->text, *field_))};
}

Column ColumnReader::finish() {
    const Kinds kind = kind_ != 0 ? kind_ : first_kind(*field_);
    auto cells =
        std::make_shared<Cells>(kind == PW_TEXT ? std::exchange(texts_, TextColumn()).finish() : Cells{});
    cells->numbers = std::move(cells_.numbers);
    cells->faults = std::move(cells_.faults);
    cells->summarise();
    return {binding_.name, kind, (kind & number_kinds) != 0 ? field_->dimension : Dimension{},
            std::move(cells)};
}

}  // namespace pipeworth::tables
