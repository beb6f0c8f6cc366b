#include <xlsxwriter.h>
#include <zip.h>

#include <map>

#include "reading.hpp"
#include "support/program.hpp"
#include "tables/number_format.hpp"

using namespace reading;

namespace {

using Parts = std::map<std::string, std::string>;

std::string zipped(const Parts& parts) {
    const support::Scratch folder;
    const std::string path = folder.path() / "parts.zip";
    zip_t* archive = zip_open(path.c_str(), ZIP_CREATE, nullptr);
    for (const auto& [name, text] : parts) {
        zip_file_add(archive, name.c_str(), zip_source_buffer(archive, text.data(), text.size(), 0), 0);
    }
    zip_close(archive);
    return support::read_file(path);
}

/// The shared strings are id, value and laid. The styles from 1 are a date, a percentage, 000 and [h]:mm.
Parts parts_with(const std::string& rows, const std::string& properties = "") {
    const auto relation = [](const std::string& type, const std::string& target) {
        return "<Relationship Id='" + type + "' Type='urn:x/" + type + "' Target='" + target + "'/>";
    };
    return {
        {"_rels/.rels", "<R>" + relation("officeDocument", "xl/book.xml") + "</R>"},
        {"xl/_rels/book.xml.rels", "<R>" + relation("worksheet", "/xl/s.xml") +
                                       relation("styles", "styles.xml") +
                                       relation("sharedStrings", "strings.xml") + "</R>"},
        {"xl/book.xml", "<workbook>" + properties + "<sheet name='A' r:id='worksheet'/></workbook>"},
        {"xl/strings.xml",
         "<sst><si><t>id</t></si><si><r><t>val</t></r><r><t>ue</t></r><rPh><t>x</t></rPh></si>"
         "<si><t xml:space='preserve'> laid_x000D_</t></si></sst>"},
        {"xl/styles.xml",
         "<s><numFmts><numFmt numFmtId='164' formatCode='General'/><numFmt numFmtId='165' formatCode='000'/>"
         "<numFmt numFmtId='166' formatCode='[$-419]dd\\.mm\\.yyyy;@'/><numFmt numFmtId='167' "
         "formatCode='[h]:mm'/><numFmt numFmtId='168' formatCode='[Red]0.0&quot; days&quot;'/></numFmts>"
         "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='164'/><xf numFmtId='166'/>"
         "<xf numFmtId='10'/><xf numFmtId='165'/><xf numFmtId='167'/><xf numFmtId='168'/></cellXfs></s>"},
        {"xl/s.xml",
         "<x:worksheet><x:sheetData><x:row r='2'><c t='s'><v>0</v></c><c t='s'><v>1</v></c>"
         "<c t='s'><v>2</v></c><c t='inlineStr'><is><t>time</t></is></c></x:row>" +
             rows + "</x:sheetData></x:worksheet>"}};
}

std::string book(const std::string& rows, const std::string& properties = "") {
    return zipped(parts_with(rows, properties));
}

}  // namespace

TEST_CASE_METHOD(Reading, "a workbook's numbers can be ids") {
    const Table& table =
        file(book("<row><c><v>101.0</v></c></row><row><c><v>1e3</v></c></row>"
                  "<row><c><v>1.1000000000000001</v></c></row><row><c s='3'><v>7</v></c></row>"
                  "<row><c t='str'><v>1e3</v></c></row><row><c><v>1.2E+15</v></c></row>"));
    CHECK(texts(table, "id") == Texts{"101", "1000", "1.1", "007", "1e3", "1200000000000000"});
}

TEST_CASE_METHOD(Reading, "a cell's format tells dates, times and percentages from numbers") {
    const std::string rows =
        "<row><c><v>1</v></c><c s='2'><v>0.25</v></c><c s='1'><v>43831.041666666664</v></c><c "
        "s='4'><v>1.5</v></c></row>"
        "<row><c><v>2</v></c><c s='5'><v>1.125</v></c><c s='1'><v>59</v></c><c><v>3</v></c></row>"
        "<row><c><v>3</v></c><c r='C5' t='d'><v>1889-05-06T00:00:00</v></c></row>"
        "<row><c><v>4</v></c><c t='str'><v>2,5</v></c><c><v>1975</v></c></row>";
    const Table& table = file(book(rows));
    CHECK(texts(table, "value") == Texts{"0.25", "1.125", "", "2.5"});
    CHECK(texts(table, "laid") == Texts{"2020-01-01 01:00:00", "1900-02-28", "1889-05-06", "1975-01-01"});
    CHECK(texts(table, "time") == Texts{"36", "3", "", ""});
    CHECK(texts(file(book(rows), "columns: {value: {unit: '%'}}"), "value") ==
          Texts{"0.25", "0.01125", "", "0.025"});
    CHECK(texts(file(book(rows, "<workbookPr date1904='true'/>")), "laid")[0] == "2024-01-02 01:00:00");
    CHECK_THAT(file_faults(book("<row r='9'><c><v>1</v></c><c s='1'><v>43831</v></c></row>")),
               Contains("t.dat:9") && Contains("column 'value'") && Contains("is a date"));
}

TEST_CASE_METHOD(Reading, "LibreOffice counts the days of early 1900 as the calendar does") {
    const std::string rows =
        "<row><c><v>1</v></c><c r='C3' s='1'><v>2</v></c></row><row><c><v>2</v></c><c r='C4' "
        "s='1'><v>-3890</v></c></row>";
    CHECK(texts(file(book(rows, "<fileVersion appName='Calc'/>")), "laid") ==
          Texts{"1900-01-01", "1889-05-06"});
    CHECK(texts(file(book(rows, "<fileVersion appName='xl'/>")), "laid")[0] == "1900-01-02");
}

TEST_CASE_METHOD(Reading, "a number has the unit that its format shows") {
    const Table& table =
        file(book("<row><c s='5'><v>1</v></c><c s='5'><v>2</v></c><c r='D3' s='5'><v>1.125</v></c></row>"));
    CHECK(texts(table, "id") == Texts{"1"});
    CHECK(texts(table, "value") == Texts{"2"});
    CHECK(texts(table, "time") == Texts{"27"});
    CHECK(tables::parse_format("#,##0.0\\ \\м;-0").unit == "м");
    CHECK(tables::parse_format("0.0,\" km\"").unit.empty());
}

TEST_CASE_METHOD(Reading, "a percentage is whole under any unit") {
    const std::string bytes = book("<row><c><v>1</v></c><c s='2'><v>0.48</v></c></row>");
    CHECK(texts(file(bytes, "columns: {failure_rate: {from: value, unit: '%/km/d'}}"), "failure_rate") ==
          Texts{"0.02"});
    field.columns[3].measure = "money";
    CHECK_THAT(file_faults(bytes), Contains("not a share"));
}

TEST_CASE_METHOD(Reading, "a formula is its saved value") {
    const auto with = [](const std::string& cell) { return "<row><c><v>1</v></c>" + cell + "</row>"; };
    CHECK(texts(file(book(with("<c><f>1+2</f><v>3</v></c>") + with("<c t='str'><f>A9</f><v/></c>") +
                          with("<c><f>1-1</f><v>0</v></c>"))),
                "value") == Texts{"3", "", "0"});
    CHECK_THAT(file_faults(book(with("<c><f>1+2</f><v/></c>"))), Contains("no saved value"));
    CHECK_THAT(file_faults(book(with("<c><f>1+2</f><v>0</v></c>"), "<calcPr fullCalcOnLoad='1'/>")),
               Contains("no saved value"));
    CHECK_THAT(file_faults(book(with("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>"))), Contains("#DIV/0!"));
}

TEST_CASE_METHOD(Reading, "the sheet is the named one, or the first that shows") {
    lxw_workbook* workbook = workbook_new((folder.path() / "b.xlsx").c_str());
    for (const char* name : {"Lists", "Active", "Старі"}) {
        lxw_worksheet* sheet = workbook_add_worksheet(workbook, name);
        worksheet_write_string(sheet, 3, 27, "id", nullptr);
        worksheet_write_string(sheet, 3, 29, "failed", nullptr);
        worksheet_write_string(sheet, 5, 27, name, nullptr);
        worksheet_write_boolean(sheet, 5, 29, 0, nullptr);
        name[0] == 'L' ? worksheet_hide(sheet) : worksheet_activate(sheet);
    }
    REQUIRE(workbook_close(workbook) == LXW_NO_ERROR);
    CHECK(texts(study("b.xlsx"), "id") == Texts{"Active"});
    CHECK(texts(study("b.xlsx"), "failed") == Texts{"false"});
    CHECK(texts(study("{file: b.xlsx, sheet: старі}"), "id") == Texts{"Старі"});
    CHECK_THAT(study_faults("{file: b.xlsx, sheet: Activ}"), Contains("did you mean 'Active'"));
    CHECK_THAT(study_faults("{file: b.xlsx, columns: {id: x}}"), Contains("`sheet`") && Contains("b.xlsx:4"));
}

TEST_CASE_METHOD(Reading, "what is not a sound workbook is named for what it is") {
    CHECK_THAT(file_faults("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"), Contains("old .xls") && Contains("as .xlsx"));
    CHECK_THAT(file_faults("<html><table>"), Contains("web page"));
    CHECK_THAT(file_faults(zipped({{"content.xml", "<a/>"}})), Contains("OpenDocument"));
    CHECK_THAT(file_faults(zipped({{"a.csv", "id"}})), Contains("unpack it"));
    CHECK_THAT(file_faults(book("").substr(0, 300)), Contains("t.dat") && Contains("cut short"));
    CHECK_THAT(file_faults(book("<row><c t='s'><v>9</v></c></row>")), Contains("damaged"));
    CHECK_THAT(file_faults(book("<row>")), Contains("damaged"));
    Parts parts = parts_with("");
    parts["xl/s.xml"] = "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>";
    CHECK_THAT(file_faults(zipped(parts)), Contains("damaged"));
}

TEST_CASE_METHOD(Reading, "a workbook past a limit is refused") {
    CHECK_THAT(file_faults(book("<row><c r='XFE1'><v>1</v></c></row>")), Contains("limit of 16384 columns"));
    std::string wide;
    for (int i = 0; i < 13'000; ++i) wide += "<row><c r='XFD1'><v>1</v></c></row>";
    CHECK_THAT(file_faults(book(wide)), Contains("200000000 cells"));

    // The archive's directory gives a part's unpacked size 22 bytes before its name.
    std::string bytes = book("");
    const std::size_t size = bytes.rfind("xl/s.xml") - 22;
    CHECK_THAT(file_faults(bytes.replace(size, 4, "\0\0\0\x40", 4)),
               Contains("t.dat") && Contains("512 MiB"));
    CHECK_THAT(file_faults(bytes.replace(size, 4, "\x10\0\0\0", 4)), Contains("damaged"));
}

TEST_CASE("the command tells one fault of two cells of a row for both") {
    const support::Scratch scratch;
    const std::string error = "<c t='e'><v>#REF!</v></c>";
    scratch.write("t.xlsx", book("<row><c><v>1</v></c>" + error + error + "</row>"));
    const std::string study = scratch.write("s.yaml", R"(models:
  group: {type: capacity, machines: {file: t.xlsx, columns: {capacity: value, availability: laid}}}
)");
    CHECK_THAT(support::run_pipeworth({"check", study}).err,
               Contains("column 'value': '#REF!'") && Contains("column 'laid': '#REF!'"));
}
