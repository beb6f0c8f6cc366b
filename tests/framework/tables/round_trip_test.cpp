// Random tables, saved in random spellings, must read back as they were.
#include <fmt/core.h>
#include <iconv.h>
#include <xlsxwriter.h>

#include <algorithm>

#include "reading.hpp"

using namespace reading;

namespace {

struct Pipe {
    std::string id;
    int millimetres = 0;
    bool failed = false;
    int year = 0, month = 0, day = 0;
};

std::vector<Pipe> random_pipes(Dice& dice, bool cyrillic) {
    const Texts names = {
        cyrillic ? "Ділянка південна " : "Conduite forcée ", "0", "a,b;", "6\" main ", "two\nlines ", "1e"};
    std::vector<Pipe> list(2 + dice.below(70));
    for (std::size_t i = 0; i < list.size(); ++i) {
        list[i] = {(i == 0 ? names[0] : dice.one_of(names)) + std::to_string(i),
                   1 + dice.below(dice.below(2) == 0 ? 9'999 : 99'999'999),
                   dice.below(2) == 0,
                   1930 + dice.below(99),
                   1 + dice.below(12),
                   1 + dice.below(28)};
    }
    // One row, anywhere, settles both the decimal mark and the order of dates.
    Pipe& telling = list[dice.below(static_cast<int>(list.size()))];
    telling.millimetres = 125;
    telling.year = 2001;
    telling.day = 25;
    return list;
}

std::string spell_metres(int millimetres, char mark, const std::string& group) {
    std::string whole = std::to_string(millimetres / 1000);
    if (whole.size() > 3) whole.insert(whole.size() - 3, group);
    return fmt::format("{}{}{:03}", whole, mark, millimetres % 1000);
}

std::string spell_date(const Pipe& pipe, bool month_first, Dice& dice) {
    const Texts months = {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const std::string slashes = month_first ? "{1}/{2}/{0}" : "{2:02}/{1:02}/{0}";
    const std::string other =
        dice.one_of({slashes + " 12:00:00 AM", "{0}-{1:02}-{2:02}", "{0}-{1:02}-{2:02}T00:00:00Z",
                     "{2:02}.{1:02}.{0}", "{2} {3} {0}", "{3} {2}, {0}", "{0}/{1}/{2}", slashes});
    return fmt::format(fmt::runtime(pipe.year == 2001 ? slashes : other), pipe.year, pipe.month, pipe.day,
                       months[pipe.month - 1]);
}

std::string join_cells(const Texts& cells, const std::string& separator, Dice& dice) {
    std::string line;
    for (const std::string& cell : cells) {
        if (&cell != cells.data()) line += separator;
        if (cell.find_first_of(separator + "\"\n") == std::string::npos && dice.below(4) > 0) {
            line += dice.one_of({"", " "}) + cell + dice.one_of({"", " ", "\u00A0"});
            continue;
        }
        line += '"';
        for (const char letter : cell) line.append(letter == '"' ? 2 : 1, letter);
        line += '"';
    }
    return line + "\n";
}

std::string spell_text(const std::vector<Pipe>& list, bool cyrillic, Dice& dice) {
    const std::string separator = dice.one_of({",", ";", "\t"});
    const char mark = dice.below(2) == 0 ? '.' : ',';
    const std::string group = dice.one_of({"", " ", "\u00A0", "'", mark == '.' ? "," : "."});
    const bool month_first = dice.below(2) == 0;
    const Texts yes = {"true", "Yes", "y", "1", "1.0", cyrillic ? "да" : "TRUE", cyrillic ? "Так" : "Y"};
    const Texts no = {"false", "No", "n", "0", "0.0", cyrillic ? "нет" : "FALSE", cyrillic ? "Ні" : "N"};
    const int turn = dice.below(5);
    const auto line = [&](Texts cells) {
        std::rotate(cells.begin(), cells.begin() + turn, cells.end());
        const std::string gap =
            dice.below(8) > 0 ? "" : dice.one_of({"\n", " \n", std::string(4, separator[0]) + "\n"});
        return gap + join_cells(cells, separator, dice);
    };
    std::string text = dice.one_of({"", "Mains, by length; 2024\n", line({"Report", "", "", "", ""})});
    text += line(
        {dice.one_of({"id", "ID", "Link"}), dice.one_of({"length [m]", "Length (m)"}), "failed", "LAID", ""});
    for (const Pipe& pipe : list) {
        text +=
            line({pipe.id, spell_metres(pipe.millimetres, mark, group), dice.one_of(pipe.failed ? yes : no),
                  spell_date(pipe, month_first, dice), dice.one_of({"", "a, b; c"})});
    }
    if (dice.below(2) == 0) text.pop_back();
    return text;
}

std::string encode(const std::string& plain, bool cyrillic, Dice& dice) {
    const std::string encoding =
        dice.one_of({"UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", cyrillic ? "CP1251" : "CP1252"});
    const std::string line_end = dice.one_of({"\n", "\r\n", "\r"});
    std::string text = encoding[0] == 'U' && dice.below(2) == 0 ? "\uFEFF" : "";
    for (const char letter : plain) text += letter == '\n' ? line_end : std::string{letter};
    std::string bytes(2 * text.size(), '\0');
    char* from = text.data();
    char* to = bytes.data();
    std::size_t unread = text.size();
    std::size_t room = bytes.size();
    iconv_t converter = iconv_open(encoding.c_str(), "UTF-8");
    iconv(converter, &from, &unread, &to, &room);
    iconv_close(converter);
    REQUIRE(unread == 0);
    return bytes.substr(0, bytes.size() - room);
}

void write_workbook(const std::string& path, const std::vector<Pipe>& list, Dice& dice) {
    lxw_workbook_options options{};
    options.constant_memory = static_cast<std::uint8_t>(dice.below(2));  // Then its strings are inline.
    lxw_workbook* workbook = workbook_new_opt(path.c_str(), &options);
    lxw_worksheet* sheet = workbook_add_worksheet(workbook, nullptr);
    lxw_format* date = workbook_add_format(workbook);
    format_set_num_format(date, dice.one_of({"dd.mm.yyyy", "m/d/yy h:mm", "[$-F800]dddd, mmmm dd"}).c_str());
    lxw_row_t row = dice.below(3);
    lxw_col_t column = 0;
    for (const char* name : {"id", "length (m)", "failed", "laid"})
        worksheet_write_string(sheet, row, column++, name, nullptr);
    for (const Pipe& pipe : list) {
        row += 1 + dice.below(2);
        lxw_datetime laid{pipe.year, pipe.month, pipe.day, 0, 0, 0};
        worksheet_write_string(sheet, row, 0, pipe.id.c_str(), nullptr);
        worksheet_write_number(sheet, row, 1, pipe.millimetres / 1000.0, nullptr);
        worksheet_write_boolean(sheet, row, 2, pipe.failed ? 1 : 0, nullptr);
        worksheet_write_datetime(sheet, row, 3, &laid, date);
    }
    REQUIRE(workbook_close(workbook) == LXW_NO_ERROR);
}

void check_same(const Table& table, const std::vector<Pipe>& list) {
    Texts ids, lengths, failed, dates;
    for (const Pipe& pipe : list) {
        ids.push_back(pipe.id);
        lengths.push_back(fmt::format("{}", pipe.millimetres / 1e6));
        failed.emplace_back(pipe.failed ? "true" : "false");
        dates.push_back(fmt::format("{}-{:02}-{:02}", pipe.year, pipe.month, pipe.day));
    }
    CHECK(texts(table, "id") == ids);
    CHECK(texts(table, "length") == lengths);
    CHECK(texts(table, "failed") == failed);
    CHECK(texts(table, "laid") == dates);
}

}  // namespace

TEST_CASE_METHOD(Reading, "a table reads back from any spelling of text, to the last bit") {
    for (unsigned seed = 0; seed < 300; ++seed) {
        Dice dice(seed);
        const bool cyrillic = seed % 2 == 0;
        const std::vector<Pipe> list = random_pipes(dice, cyrillic);
        const std::string text = spell_text(list, cyrillic, dice);
        CAPTURE(seed, text);
        check_same(file(encode(text, cyrillic, dice)), list);
    }
}

TEST_CASE_METHOD(Reading, "a table reads back from a workbook, to the last bit") {
    for (unsigned seed = 0; seed < 20; ++seed) {
        Dice dice(seed);
        const std::vector<Pipe> list = random_pipes(dice, true);
        write_workbook(folder.path() / "b.xlsx", list, dice);
        CAPTURE(seed);
        check_same(study("b.xlsx"), list);
    }
}
