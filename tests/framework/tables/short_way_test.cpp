// The short ways of reading a large file must give what the general ones do.
#include <fmt/core.h>

#include <set>
#include <sstream>

#include "base/threads.hpp"
#include "reading.hpp"
#include "tables/routine.hpp"

using namespace reading;

namespace {

std::string random_digits(Dice& dice, int most) {
    std::string text(dice.below(most + 1), '0');
    for (char& digit : text) digit = static_cast<char>('0' + dice.below(10));
    return text;
}

/// Whether the routine has been shown what this cell would show.
bool tells_nothing_new(std::string_view text, const tables::NumberRoutine& routine) {
    const MarkEvidence evidence = mark_evidence(text);
    if (evidence == MarkEvidence::point) return routine.mark == '.';
    if (evidence == MarkEvidence::comma) return routine.mark == ',';
    if (evidence == MarkEvidence::unsure_point) return routine.unsure_mark == '.';
    return evidence == MarkEvidence::none || routine.unsure_mark == ',';
}

/// Rows with every oddity, each about as rare as `rarity` says. What settles a column comes late.
std::string odd_rows(Dice& dice, int rows, int rarity, bool faulty) {
    const auto cell = [&](const std::string& usual, const Texts& odd) {
        return dice.below(rarity) > 0 ? usual : dice.one_of(odd);
    };
    const std::string header = "id;value;failed;laid;note";
    const std::string line_end = dice.one_of({"\n", "\r\n"});
    std::string text = header + line_end;
    for (int row = 0; row < rows; ++row) {
        const bool late = row > rows / 2;
        text += cell("", {line_end, ";;;;" + line_end, header + line_end});
        text += cell(fmt::format("p{}", row),
                     {"\"a;b\"", "6\" main", " \"c\" ", "\"6\"\"\"", "'=x", "#1", "\"d\" e"});
        text += ";" + cell(fmt::format("{}.{:03}", 1 + dice.below(999), dice.below(1000)),
                           {"", "NULL", "-7", " 1e3", "\"12\"", late ? "2,5" : "3", faulty ? "1.5" : "5 %"});
        text += ";" + cell(dice.one_of({"0", "1"}), {"yes", "Ні", "", faulty ? "2" : "1.0"});
        text += ";" + cell(fmt::format("{}/{}/2020", 1 + dice.below(12), 1 + dice.below(12)),
                           {"1975", "2020-03-04 6:30", late ? "25/3/2020" : "", faulty ? "30/2/2020" : ""});
        text +=
            cell(dice.one_of({";a", ";a", ";\"b\""}),
                 {"", ";a;", fmt::format(";\"one{0}q;1;1;2020;two{0}\"", line_end), faulty ? ";a;b" : ";"});
        text += line_end;
    }
    return text;
}

/// The same rows, which must now be read singly, as each usual id has a space and then quotes.
std::string irregular(const std::string& text) {
    std::string result;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line); result += line + "\n") {
        if (line.starts_with('p')) line = " \"" + line.insert(line.find(';'), "\"");
    }
    return result;
}

/// All that the table and its origin tell, or else the faults.
Texts account_of(Reading& reading, const std::string& text, const std::string& settings) {
    Texts account;
    try {
        const Table& table = reading.file(text, settings);
        for (const Column& column : table.columns) {
            const Cells& cells = *column.cells;
            account.emplace_back(reinterpret_cast<const char*>(cells.numbers.data()),
                                 8 * cells.numbers.size());
            for (std::size_t row = 0; row < cells.codes.size(); ++row)
                account.back() += column.text(row) + "|";
        }
        for (std::size_t row = 0; row < table.rows; row += table.rows / 3 + 1) {
            account.push_back(fmt::format("{} at {}", table.origin->row_number(row),
                                          position(table.origin->place(row, "laid"))));
        }
        for (const Diagnostic& warning : table.warnings)
            account.push_back(position(warning.place) + warning.message);
        account.emplace_back("no fault");
    } catch (const InputError& error) {
        for (Diagnostic fault : error.faults()) {
            fault.place.column += " ";  // A place with a column's name is told by its line alone.
            account.push_back(position(fault.place) + fault.place.column + fault.message);
        }
    }
    return account;
}

}  // namespace

TEST_CASE("the short ways of reading a number agree with the general one") {
    Dice dice(1);
    int plain = 0;
    int brief = 0;
    for (int i = 0; i < 200; ++i) {
        const char mark = i % 2 == 0 ? '.' : ',';
        const tables::NumberRoutine routine{
            std::array<Ratio, 5>{{{}, {1, 1000}, {8760}, {381, 1'250'000}, {1, 315'360'000}}}[dice.below(5)],
            dice.below(4) > 0 ? mark : '\0', dice.below(4) > 0 ? mark : '\0'};
        const tables::ShortNumbers short_numbers(routine);
        for (int cell = 0; cell < 150; ++cell) {
            const std::string text =
                dice.one_of({"", "", "0", "-"}) + random_digits(dice, cell % 3 == 0 ? 12 : 4) +
                dice.one_of({".", ",", "0", {mark}, {mark}, "/", ":", "\xB0"}) +
                random_digits(dice, cell % 3 == 0 ? 9 : 4) + dice.one_of({"", "", "", "", "e-5", ".1"});
            const auto check = [&](double value) {
                const auto general =
                    parse_number(text, mark == ',' ? DecimalMark::comma : DecimalMark::point, routine.ratio);
                if (general != value || !tells_nothing_new(text, routine)) FAIL(text);
                return 1;
            };
            const std::string padded = text + "12345678";
            double value = 0;
            if (routine.read(text, value)) plain += check(value);
            const std::array digits{short_numbers.scan("12345678"),
                                    short_numbers.scan({padded.data(), text.size()})};
            std::array<double, 2> values{};
            short_numbers.evaluate(digits, values.data());
            if (!std::isnan(values[1])) brief += check(values[1]);
        }
    }
    CHECK(plain > 5000);
    CHECK(brief > 2000);
}

TEST_CASE("the short way of reading a date agrees with the general one") {
    Dice dice(1);
    const auto small = [&](int limit) {
        return dice.one_of({"", "", "0"}) + std::to_string(dice.below(limit));
    };
    int read = 0;
    for (int i = 0; i < 8'000; ++i) {
        const std::string year = std::to_string(900 + dice.below(1300));
        const std::string day =
            fmt::format("{1}{0}{2}{0}{3}", dice.one_of({"-", "/", "."}), i % 2 == 0 ? year : small(33),
                        small(14), i % 2 == 0 ? small(33) : year);
        const std::string time = dice.one_of({" ", "T"}) + small(26) + ":" + small(62) +
                                 dice.one_of({"", ":" + small(62)}) +
                                 dice.one_of({"", "Z", " AM", " PM", "+03"});
        const DateOrder order = dice.below(2) == 0 ? DateOrder::dmy : DateOrder::mdy;
        tables::PlainDates dates({order, order});
        const Texts cells{day, day + time, fmt::format("{}1{}", day, time)};
        for (const std::string& cell : cells) {
            double date = 0;
            if (!dates.read(cell, date)) continue;
            if (parse_date(cell, {order, true}) != date) FAIL(cell);
            ++read;
        }
    }
    CHECK(read > 4000);
}

TEST_CASE_METHOD(Reading, "blocks on threads read as single rows do") {
    int sound = 0;
    for (unsigned seed = 0; seed < 24; ++seed) {
        Dice dice(seed);
        const bool large = seed < 4;
        const std::string text = odd_rows(dice, large ? 20'000 : 1500,
                                          large ? 300 : 10 + 4 * static_cast<int>(seed), seed % 4 == 3);
        const std::string settings = seed % 3 == 1 ? "where: {note: a}" : "";
        CAPTURE(seed);
        const Texts expected = account_of(*this, irregular(text), settings);
        Texts found;
        with_threads(large ? 3 : 1, [&] { found = account_of(*this, text, settings); });
        CHECK((found == expected));
        sound += found.back() == "no fault" ? 1 : 0;
    }
    CHECK(sound >= 12);
}

TEST_CASE_METHOD(Reading, "a long column gives each distinct word one code") {
    Dice dice(2);
    Texts ids;
    std::string text = "id\n";
    for (int i = 0; i < 60'000; ++i) {
        const int number = i < 20'000 ? i / 2 : dice.below(100'000);
        text +=
            ids.emplace_back(std::string(number % 500 == 0 ? 200 : 1, 'p') + std::to_string(number)) + "\n";
    }
    const Table& table = file(text);
    CHECK((texts(table, "id") == ids));
    CHECK(table.find("id")->cells->words->size() == std::set(ids.begin(), ids.end()).size());
}
