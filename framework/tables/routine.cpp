#include "tables/routine.hpp"

#include <algorithm>
#include <array>

namespace pipeworth::tables {
namespace {

/// Reads yes and no. A column keeps to one spelling of each, so the latest is tried first.
class Answers {
public:
    bool read(std::string_view text, double& value) {
        if (text.size() == 1 && (text[0] == '0' || text[0] == '1')) [[likely]] {
            value = text[0] - '0';
            return true;
        }
        const auto answer = text == latest_[0] ? false : text == latest_[1] ? true : parse_boolean(text);
        if (!answer) return false;
        latest_[*answer ? 1 : 0] = text;
        value = *answer ? 1 : 0;
        return true;
    }

private:
    std::array<std::string_view, 2> latest_{"no", "yes"};
};

/// The lines of a block, and the column of theirs that is drafted.
struct BlockColumn {
    const Block& block;
    std::span<const Block::Line> lines;
    std::size_t column;

    std::size_t size() const { return lines.size(); }
    std::string_view raw(std::size_t i) const { return block.raw_cell(lines[i], column); }
};

/// Gives NaN for a cell that the reader does not take as it stands.
template <class Reader>
void read_each(BlockColumn cells, Reader reader, double* values) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (!reader.read(cells.raw(i), values[i])) values[i] = NAN;
    }
}

/// The same for short numbers. There is room for one value more than there are cells.
void read_short_numbers(BlockColumn cells, const NumberRoutine& routine, double* values) {
    const ShortNumbers numbers(routine);
    std::array<ShortNumbers::Digits, 128> digits{};
    for (std::size_t first = 0; first < cells.size(); first += digits.size()) {
        const std::size_t count = std::min(digits.size(), cells.size() - first);
        for (std::size_t i = 0; i < count; ++i) digits[i] = numbers.scan(cells.raw(first + i));
        numbers.evaluate(std::span(digits).first(count + count % 2), values + first);
    }
}

/// Most cells are read as they stand, in loops with nothing else in them. The routine is given the rest.
void draft_numbers(Draft& draft, BlockColumn cells) {
    const Routine& routine = draft.routine;
    draft.numbers.resize(cells.size() + 1);
    double* const values = draft.numbers.data();
    Bounds bounds;
    if (routine.kind == PW_BOOLEAN) {
        read_each(cells, Answers(), values);
    } else if (routine.kind == PW_DATE) {
        read_each(cells, PlainDates(routine.dates), values);
    } else {
        read_short_numbers(cells, routine.numbers, values);
        bounds = routine.field->bounds;
    }
    const double least = bounds.lower_included ? bounds.lower : std::nextafter(bounds.lower, HUGE_VAL);
    const double most = bounds.upper_included ? bounds.upper : std::nextafter(bounds.upper, -HUGE_VAL);
    const bool whole = routine.kind == PW_INTEGER;
    const auto is_sound = [=](double value) {
        return value >= least && value <= most && (!whole || value == std::floor(value));
    };
    double* const end = values + cells.size();
    for (double* value = values; (value = std::find_if_not(value, end, is_sound)) != end; ++value) {
        const auto i = static_cast<std::uint32_t>(value - values);
        if (!routine.read(cell_text(cells.raw(i)), *value)) draft.declined.push_back(i);
    }
}

void draft_words(Draft& draft, BlockColumn cells) {
    draft.words.clear();
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const std::string_view word = cell_text(cells.raw(i));
        // A spreadsheet's errors start with #.
        if (word.empty() || word[0] == '#') draft.declined.push_back(static_cast<std::uint32_t>(i));
        draft.words.emplace_back(word);
    }
}

}  // namespace

bool Routine::read(std::string_view text, double& value) const {
    if (text.empty()) {
        value = pw_missing();
        return kind != 0 && field->has(PW_OPTIONAL);
    }
    if (kind == PW_DATE) return PlainDates(dates).read(text, value);
    if (kind == PW_BOOLEAN) return Answers().read(text, value);
    return kind != 0 && numbers.read(text, value) && fits_kind(value, kind, field->bounds);
}

void Draft::fill(const Block& block, std::span<const Block::Line> lines, std::size_t column) {
    declined.clear();
    if (routine.kind == PW_TEXT) {
        draft_words(*this, {block, lines, column});
    } else if (routine.kind != 0) {
        draft_numbers(*this, {block, lines, column});
    }
    declined.push_back(static_cast<std::uint32_t>(lines.size()));
}

}  // namespace pipeworth::tables
