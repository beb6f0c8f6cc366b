#include "base/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "base/memory.hpp"

namespace pipeworth {

Words::Words(const std::vector<std::string_view>& words) {
    std::size_t length = 0;
    for (const std::string_view word : words) length += word.size() + 1;
    letters_.resize(length);
    starts_.reserve(words.size() + 1);
    char* next = letters_.data();
    for (const std::string_view word : words) {
        starts_.push_back(next);
        next = std::copy(word.begin(), word.end(), next) + 1;
    }
    starts_.push_back(next);
}

Words::Words(std::string letters, const std::vector<std::uint32_t>& starts) : letters_(std::move(letters)) {
    reserve_large(starts_, starts.size());
    for (const std::uint32_t start : starts) starts_.push_back(letters_.data() + start);
}

void Cells::summarise() {
    // Two numbers at a time. A comparison gives -1 where it holds, and never holds for a NaN.
    using Pair [[gnu::vector_size(16)]] = double;
    using Counts [[gnu::vector_size(16)]] = std::int64_t;
    Pair low{HUGE_VAL, HUGE_VAL};
    Pair high = -low;
    Counts present{};
    const auto note = [&](Pair pair) {
        present -= pair >= -HUGE_VAL;
        low = pair < low ? pair : low;
        high = pair > high ? pair : high;
    };
    for (std::size_t at = 0; at + 1 < numbers.size(); at += 2) note(Pair{numbers[at], numbers[at + 1]});
    if (numbers.size() % 2 != 0) note(Pair{numbers.back(), pw_missing()});
    missing = numbers.size() - static_cast<std::size_t>(present[0] + present[1]) +
              static_cast<std::size_t>(std::count(codes.begin(), codes.end(), PW_NO_CODE));
    lowest = std::min(low[0], low[1]);
    highest = std::max(high[0], high[1]);
}

std::shared_ptr<const Cells> text_cells(const std::vector<std::string>& texts) {
    auto cells = std::make_shared<Cells>();
    std::unordered_map<std::string_view, std::uint32_t> known{{"", PW_NO_CODE}};
    std::vector<std::string_view> words;
    cells->codes.reserve(texts.size());
    for (const std::string& text : texts) {
        const auto [entry, is_new] = known.try_emplace(text, static_cast<std::uint32_t>(words.size()));
        if (is_new) words.push_back(text);
        cells->codes.push_back(entry->second);
    }
    cells->words = std::make_shared<Words>(words);
    cells->summarise();
    return cells;
}

std::shared_ptr<const Cells> number_cells(std::vector<double> numbers) {
    auto cells = std::make_shared<Cells>();
    cells->numbers = std::move(numbers);
    cells->summarise();
    return cells;
}

bool Column::has(std::size_t row) const {
    return kind == PW_TEXT ? cells->codes[row] != PW_NO_CODE : !std::isnan(cells->numbers[row]);
}

std::string Column::text(std::size_t row) const {
    if (!has(row)) return {};
    if (kind == PW_TEXT) return std::string((*cells->words)[cells->codes[row]]);
    if (kind == PW_BOOLEAN) return cells->numbers[row] != 0 ? "true" : "false";
    return fmt::format("{}", cells->numbers[row]);
}

}  // namespace pipeworth
