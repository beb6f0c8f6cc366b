#include "tables/number_reader.hpp"

#include <fmt/core.h>

#include <cmath>

#include "text/scalar.hpp"

namespace pipeworth::tables {
namespace {

/// The seconds in an elapsed time as spreadsheets show it: 36:00 or 1:30:15.5.
std::optional<double> parse_elapsed(std::string_view text) {
    const std::size_t colon = text.find(':');
    if (colon == text.npos || colon == 0 || text.find_first_not_of("0123456789:.") != text.npos)
        return std::nullopt;
    const std::string_view rest = text.substr(colon + 1);
    if (rest.size() != 2 && (rest.size() < 5 || rest[2] != ':')) return std::nullopt;
    const auto hours = parse_number(text.substr(0, colon));
    const auto minutes = parse_number(rest.substr(0, 2));
    const auto seconds = rest.size() == 2 ? 0.0 : parse_number(rest.substr(3));
    if (!hours || !minutes || !seconds || *minutes >= 60 || *seconds >= 60) return std::nullopt;
    return *hours * 3600 + *minutes * 60 + *seconds;
}

bool is_number_under_some_mark(std::string_view text) {
    return parse_number(text, DecimalMark::point) || parse_number(text, DecimalMark::comma);
}

/// A cell of a study is refused in the same words as any other of its numbers.
std::string study_number_fault(std::string_view text, Field field, const Units& units) {
    field.kinds &= PW_NUMBER | PW_INTEGER;
    try {
        read_scalar(text, field, units, {});
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

}  // namespace

bool looks_like_number(std::string_view text) {
    const auto [number, unit] = split_unit(text);
    if (parse_elapsed(text)) return true;
    // The rest of a date is no unit, and parsing it as one would be slow.
    if (unit.size() > 1 && is_digit(unit[1]) && is_digit(unit.back()) && !unit.ends_with("^-1")) return false;
    return is_number_under_some_mark(number) && (unit.empty() || parse_unit(unit));
}

NumberReader::NumberReader(const Field& field, const Units& units, std::string_view unit,
                           std::optional<DecimalMark> mark, bool in_study)
    : field_(&field),
      units_(units),
      in_study_(in_study),
      has_unit_(!unit.empty() || units.state(field.dimension)) {
    if (std::optional<WrittenUnit> written = parse_unit(unit)) {
        routine_.ratio = conversion(*written, units);
        if (written->percent) written->size.times *= 100;
        share_ratio_ = field.dimension.none() ? Ratio{} : conversion(*written, units);
    }
    if (mark || in_study) fix_mark(in_study ? DecimalMark::point : *mark);
}

void NumberReader::fix_mark(DecimalMark mark) {
    mark_ = mark;
    routine_.mark = routine_.unsure_mark = mark == DecimalMark::point ? '.' : ',';
}

std::optional<double> NumberReader::read(const Cell& cell, std::size_t row) {
    // A format's word that is no unit of this field is only a label: "р." may be years or roubles.
    if (!cell.unit.empty() && take_unit(cell.unit))
        return parse_number(cell.text, DecimalMark::point, last_ratio_);
    const bool share = cell.type == Cell::Type::share;
    if (share && is_amount(*field_)) return std::nullopt;
    const Ratio ratio = share ? share_ratio_ : routine_.ratio;
    const std::optional<double> number = cell.type == Cell::Type::text
                                             ? read_digits(cell.text, ratio, row)
                                             : parse_number(cell.text, DecimalMark::point, ratio);
    if (!number) return read_with_unit(cell.text, row);
    if (!has_unit_ && !std::isinf(*number)) keep_first(bare_, cell.text, row);
    return number;
}

std::optional<double> NumberReader::read_with_unit(std::string_view text, std::size_t row) {
    if (const auto seconds = parse_elapsed(text); seconds && field_->dimension == Dimension{1, 0}) {
        return *seconds / units_.time.size;
    }
    const auto [number, written] = split_unit(text);
    return !written.empty() && take_unit(written) ? read_digits(number, last_ratio_, row) : std::nullopt;
}

bool NumberReader::take_unit(std::string_view written) {
    if (written == last_unit_) return last_unit_fits_;
    const std::optional<WrittenUnit> unit = parse_unit(written);
    last_unit_ = written;
    last_unit_fits_ = unit && !unit_fault(written, *unit, *field_, units_);
    if (last_unit_fits_) last_ratio_ = conversion(*unit, units_);
    return last_unit_fits_;
}

std::optional<double> NumberReader::read_digits(std::string_view number, Ratio ratio, std::size_t row) {
    if (in_study_ && mark_evidence(number) == MarkEvidence::unsure_comma) return std::nullopt;
    const std::optional<DecimalMark> mark = mark_ ? mark_ : weigh(number, row);
    return mark ? parse_number(number, *mark, ratio) : pw_missing();
}

/// Notes the cell's evidence, and returns the mark to read it with for now, if there is one.
std::optional<DecimalMark> NumberReader::weigh(std::string_view number, std::size_t row) {
    const MarkEvidence evidence = mark_evidence(number);
    if (evidence == MarkEvidence::point) keep_first(point_, number, row);
    if (evidence == MarkEvidence::comma) keep_first(comma_, number, row);
    if (evidence == MarkEvidence::unsure_point) keep_first(unsure_point_, number, row);
    if (evidence == MarkEvidence::unsure_comma) keep_first(unsure_comma_, number, row);
    routine_.mark = comma_ ? ',' : point_ ? '.' : 0;
    routine_.unsure_mark = comma_ ? (unsure_comma_ ? ',' : 0) : (unsure_point_ ? '.' : 0);

    if (evidence == MarkEvidence::unsure_comma && !point_ && !comma_) return std::nullopt;
    return comma_ && evidence != MarkEvidence::point ? DecimalMark::comma : DecimalMark::point;
}

std::size_t NumberReader::settle() {
    if (mark_ || (point_ && comma_)) return 0;
    const bool waited =
        comes_before(unsure_comma_, comma_ ? comma_ : point_) || comes_before(unsure_point_, comma_);
    if (!waited) return 0;
    fix_mark(comma_ ? DecimalMark::comma : DecimalMark::point);
    return comma_ ? comma_->row : point_->row;
}

std::optional<RowFault> NumberReader::ambiguity(bool points_may_group) const {
    const std::optional<Witness>& unsure = unsure_comma_ ? unsure_comma_ : unsure_point_;
    if (!unsure) return std::nullopt;
    const std::string remedy = "add `decimal: point` or `decimal: comma` beside `file`";
    if (point_ && comma_) return conflict(*comma_, *point_, *unsure, "decimal mark", remedy);
    if (point_ || comma_ || !(unsure_comma_ || points_may_group)) return std::nullopt;
    return RowFault{unsure->row,
                    fmt::format("'{}' is {} with a decimal point and {} with a decimal comma, and no cell of "
                                "this column tells which; {}",
                                unsure->text, parse_number(unsure->text, DecimalMark::point).value_or(0),
                                parse_number(unsure->text, DecimalMark::comma).value_or(0), remedy)};
}

std::vector<RowFault> NumberReader::column_faults(bool points_may_group) const {
    std::vector<RowFault> faults;
    if (auto unsure = ambiguity(points_may_group)) faults.push_back(std::move(*unsure));
    if (!bare_) return faults;
    faults.push_back({bare_->row, unit_not_stated(bare_->text, field_->dimension, units_)});
    if (!in_study_) {
        faults.back().message += fmt::format(
            "; or give the column's, in its header as `{0} [{1}]` or as "
            "`columns: {{{0}: {{from: ..., unit: {1}}}}}`",
            field_->name, units_.label(field_->dimension));
    }
    return faults;
}

std::string NumberReader::fault(const Cell& cell) const {
    const std::string_view text = cell.text;
    if (cell.type == Cell::Type::share)
        return unit_fault(text, *parse_unit("%"), *field_, units_).value_or("");
    if (in_study_) return study_number_fault(text, *field_, units_);
    const std::string shown = abridge(text);
    const auto [number, written] = split_unit(text);
    if (!is_number_under_some_mark(number)) return {};
    if (!written.empty()) {
        const std::optional<WrittenUnit> unit = parse_unit(written);
        if (!unit) return fmt::format("'{}' is not a number: {}", shown, unknown_unit(written));
        if (auto wrong = unit_fault(text, *unit, *field_, units_)) return *wrong;
    }
    return fmt::format("'{}' is not a number with a decimal {}; mend it, or change `decimal`", shown,
                       mark_ == DecimalMark::comma ? "comma" : "point");
}

}  // namespace pipeworth::tables
