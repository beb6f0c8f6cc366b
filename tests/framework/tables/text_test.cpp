#include "reading.hpp"

using namespace reading;

TEST_CASE_METHOD(Reading, "quotes hold separators, line ends and quotes") {
    const Table& table = file(
        "id,value\n\"a,b\",1\n\"two\r\nlines\",2\n\"6\"\" pipe\",3\n6\" main,4\n \"x\" ,5\n"
        "\"Old\" mill,6");
    CHECK(texts(table, "id") == Texts{"a,b", "two\nlines", "6\" pipe", "6\" main", "x", "\"Old\" mill"});
    CHECK_THAT(position(table.origin->place(2, "value")), Catch::EndsWith("t.dat:5"));
    CHECK_THAT(file_faults("id,value\na,1\n\"b,2\nc,3\n"), Contains("t.dat:3") && Contains("quote"));
    CHECK_THAT(file_faults("id,value\n\"a,1\nb,2\n\"c\",3\n"), Contains("t.dat:2") && Contains("quote"));
}

TEST_CASE_METHOD(Reading, "the header is found under titles, and gives the separator") {
    const std::string text = GENERATE(
        as<std::string>(), "Pipes, by id\n\nid;length\na;1,5\n;\nb;2\n", "sep=;\nid;length\na;1,5\nb;2\n",
        "\"Water\" Ltd\nid\nID\tLength\tNote, or remark\na\t1,5\tx;y\nb\t2\n", "id|length\na|1.5\nb|2\n",
        ",id,length\n0,a,1.5\n1,b,2\n", "link;length, m\na;1500\nb;2000\n",
        "\"5 inch\nid,length\na,1.5\nb,2\n", "id,length\na,1.5\nid,length\nb,2\n",
        "id,length,\na,1.5,\nb,2,checked\n", "id,length\na,1.5,\nb,2,\n",
        "id,\"Length\n(m)\"\na,1500\nb,2 km\n",
        "id,value,count,failed\nid,value,count,failed,length\na,,,,1.5\nb,,,,2");
    CAPTURE(text);
    const Table& table = file(text);
    CHECK(texts(table, "id") == Texts{"a", "b"});
    CHECK(texts(table, "length") == Texts{"1.5", "2"});
}

TEST_CASE_METHOD(Reading, "a file of one column keeps its commas") {
    CHECK(texts(file("id\nSmith, John\na;b\n"), "id") == Texts{"Smith, John", "a;b"});
    CHECK(texts(file("Pipes, all of them\nid\na\n"), "id") == Texts{"a"});
    CHECK(texts(file("id;\na;\nb;\n"), "id") == Texts{"a", "b"});
    CHECK(texts(file("id   value\na 1\n b  2\n", "separator: space"), "value") == Texts{"1", "2"});
    field.columns.erase(field.columns.begin());
    CHECK(texts(file("value\n1,5\n\n2\n"), "value") == Texts{"1.5", "2"});
    CHECK(texts(file("length, m\n500,5\n"), "length") == Texts{"0.5005"});
    CHECK_THAT(file_faults("1\n2\n"), Contains("none of the columns"));
}

TEST_CASE_METHOD(Reading, "a row of the wrong length is refused if it may be misread") {
    CHECK_THAT(file_faults("id,length\na,1\nb,2,5\n"), Contains("t.dat:3") && Contains("has 3 cells"));
    CHECK_THAT(file_faults("id,length,note\na,1,\nb,2,5,\n"), Contains("t.dat:3") && Contains("has 4 cells"));
    CHECK_THAT(file_faults("id,value,length\na,1,2\nb,1"), Contains("t.dat:3") && Contains("cut short"));
    CHECK(texts(file("id,length,note\na,1\nb,2,x\n"), "length") == Texts{"1", "2"});
    CHECK(file("id,length\n").rows == 0);
    CHECK_THAT(file_faults("\n ;; \n", "separator: semicolon"), Contains("is empty"));
}

TEST_CASE_METHOD(Reading, "a last row of totals is left out") {
    CHECK(texts(file("id;length;laid\na;1,5;2001\nb;2;2002\nИтого:;3,5;-\n;;\n"), "id") == Texts{"a", "b"});
    CHECK(texts(file("id,length\na,1.5\nb,2\ntotal,9\n"), "id") == Texts{"a", "b", "total"});
    CHECK(texts(file("id,length\na,1.5\nb,2\nc,3.5\n"), "id") == Texts{"a", "b", "c"});
}

TEST_CASE_METHOD(Reading, "the whole column decides its decimal mark") {
    const auto values = [&](const char* text, const char* settings = "") {
        return texts(file(text, settings), "value");
    };
    CHECK(values("id;value\na;1,250\nb;2,5\n") == Texts{"1.25", "2.5"});
    CHECK(values("id;value\na;1,250\nb;2.5\n") == Texts{"1250", "2.5"});
    CHECK(values("id;value\na;1.250\nb;2,5\nc;3.500\n") == Texts{"1250", "2.5", "3500"});
    CHECK(values("id;value\na;1.5\nb;2,5\n") == Texts{"1.5", "2.5"});
    CHECK(values("id,value\na,1.250\n") == Texts{"1.25"});
    CHECK(values("id;value;length\na;1.250;0.5\n") == Texts{"1.25"});
    CHECK(values("id;value\na;1,250\n", "decimal: comma") == Texts{"1.25"});
    CHECK(values("id;value\na;1,250\n", "decimal: .") == Texts{"1250"});
    const std::string text = GENERATE(
        as<std::string>(), "id;value\na;1,250\nb;7\n", "id,value\na,\"1,250\"\n", "id;value\na;1.250\n",
        "id\tvalue\tlength\na\t1.250\t0,5\n", "id;value\na;1.5\nb;2,5\nc;1,250\n");
    CHECK_THAT(file_faults(text), Contains("`decimal: comma`") && Contains("column 'value'"));
    CHECK_THAT(file_faults("id;value\na;2.5\n", "decimal: comma"), Contains("decimal comma"));
}

TEST_CASE_METHOD(Reading, "the whole column decides its order of day and month") {
    CHECK(texts(file("id,laid\na,03/04/2020\nb,25/04/2020\nc,2021\n"), "laid") ==
          Texts{"2020-04-03", "2020-04-25", "2021-01-01"});
    CHECK(texts(file("id,laid\na,03/04/2020\nb,4/25/2020 3:15 PM\nc,03.04.2020\n"), "laid") ==
          Texts{"2020-03-04", "2020-04-25 15:15:00", "2020-04-03"});
    CHECK(texts(file("id,laid\na,03/04/2020\n", "date_order: mdy"), "laid") == Texts{"2020-03-04"});
    CHECK_THAT(file_faults("id,seen\na,03/04/2020\nb,25.04.2020\n"), Contains("date_order"));
    CHECK_THAT(file_faults("id,laid\na,25/04/2020\nb,03/04/2020\nc,04/25/2020\n"),
               Contains("t.dat:2") && Contains("t.dat:4") && Contains("date_order"));
}

TEST_CASE_METHOD(Reading, "a column holds dates or elapsed times, not both") {
    CHECK(texts(file("id,time\na,2020\nb,2 d\nc,1:30\n"), "time") == Texts{"2020", "48", "1.5"});
    CHECK(file("id,time\na,\nb,2020-01-02\n").find("time")->kind == PW_DATE);
    CHECK_THAT(file_faults("id,time\na,2020-01-02\nb,2021\n"), Contains("t.dat:3") && Contains("are dates"));
    CHECK_THAT(file_faults("id,time\na,1\nb,2020-01-02\n"), Contains("t.dat:3") && Contains("are numbers"));
}

TEST_CASE_METHOD(Reading, "a lenient column keeps its faults for the model") {
    const Table& table = file("id,seen\na,soon\nb,\nc,2021\n");
    CHECK(texts(table, "seen") == Texts{"", "", "2021-07-02 12:00:00"});
    REQUIRE(table.find("seen")->cells->faults.size() == 1);
    CHECK_THAT(table.find("seen")->cells->faults.at(0), Contains("'soon' is not a date"));
}

TEST_CASE_METHOD(Reading, "units come from the cell, the settings, the header or the study") {
    CHECK(texts(file("id,length [m]\na,500\nb,2 km\nc,inf\n"), "length") == Texts{"0.5", "2", "inf"});
    CHECK(texts(file("id,L\na,500\n", "columns: {length: {from: l, unit: m}}"), "length") == Texts{"0.5"});
    CHECK(texts(file("id,L (м)\na,500\n", "columns: {length: L}"), "length") == Texts{"0.5"});
    CHECK(texts(file("id,Failure rate [/km/d],value (%)\na,48,99.18\n"), "failure_rate") == Texts{"2"});
    CHECK(texts(file("id,value (%)\na,99.18\nb,5 %\n"), "value") == Texts{"0.9918", "0.05"});
    CHECK(file("id,length (old)\na,1\n").find("length") == nullptr);
    CHECK_THAT(file_faults("id,length [h]\na,1\n"), Contains("t.dat:1") && Contains("must be a length"));
    CHECK_THAT(file_faults("id,length\na,1 h\n"), Contains("t.dat:2") && Contains("must be a length"));
    CHECK_THAT(file_faults("id,length [ft]\na,1\n", "columns: {length: {unit: m}}"),
               Contains("study.yaml:1") && Contains("t.dat:1"));
    CHECK_THAT(file_faults("id,Срок (год)\na,1\n", "columns: {time: Срок (год)}"),
               Contains("hour in Ukrainian"));
    units = {};
    CHECK_THAT(file_faults("id,length\na,1\nb,2\n"), Contains("length [km]") && !Contains("t.dat:3"));
}

TEST_CASE_METHOD(Reading, "a guard against formulas is taken off, and nothing is computed") {
    CHECK(texts(file("id\n'=1+1\n'-a\n'@b\n'+c\n's\n=d\n=\"007\"\n"), "id") ==
          Texts{"=1+1", "-a", "@b", "+c", "'s", "=d", "007"});
    CHECK_THAT(file_faults("id\n#N/A\n"), Contains("spreadsheet's error"));
}

TEST_CASE_METHOD(Reading, "values gives words their meaning") {
    const std::string settings = "columns: {failed: {from: event, values: {Failed: true, Censored: no}}}";
    CHECK(texts(file("id,event\na,Failed\nb,CENSORED\nc,\n", settings), "failed") ==
          Texts{"true", "false", ""});
    CHECK_THAT(file_faults("id,event\na,Lost\nb,1\n", settings),
               Contains("'Lost'") && Contains("'Censored'") && Contains("t.dat:3"));
    CHECK(texts(file("id;length [m]\na;n/a\nb;2,5\nc;long\n",
                     "columns: {length: {values: {n/a: '', long: 1.250}}}"),
                "length") == Texts{"", "0.0025", "0.00125"});
    CHECK(texts(file("id,standby\na,Hot\n"), "standby") == Texts{"hot"});
}

TEST_CASE_METHOD(Reading, "where keeps rows, and their numbers and places") {
    std::string text = "Title\nid,status,size,length\n";
    for (int i = 1; i <= 100; ++i) {
        text += "p" + std::to_string(i) + (i % 10 == 1 ? ",Active,300.0,1\n\n" : ",closed,200,unknown\n");
    }
    const Table& table = file(text, "where: {STATUS: [ACTIVE, lined], size: 300}");
    REQUIRE(table.rows == 10);
    CHECK(table.origin->row_number(0) == 1);
    CHECK(table.origin->row_number(9) == 91);
    CHECK_THAT(position(table.origin->place(9, "length")), Catch::EndsWith("t.dat:102"));
    CHECK(table.origin->place(PW_NO_ROW, "size").column == "size");
    CHECK(texts(*table.origin->read_other("SIZE", PW_NUMBER)) == Texts(10, "300"));
    CHECK_THAT(file_faults(text, "where: {status: activ}"),
               Contains("'closed'") && Contains("mean 'Active'"));
    CHECK_THAT(file_faults(text, "where: {state: x}"), Contains("mean 'status'"));
    CHECK(texts(file("id\n010\n10\n", "where: {id: 10}"), "id") == Texts{"10"});
}

TEST_CASE_METHOD(Reading, "other columns are read when they are asked for") {
    further = {"kind"};
    const Origin& origin =
        *file("id;size [mm];MAT;note;note\na;300;1,5;;\nb;;PE;;\n", "columns: {kind: MAT}").origin;
    const std::vector<const char*> others = origin.other_columns();
    CHECK(Texts(others.begin(), others.end()) == Texts{"kind", "size", "MAT", "note", "note"});
    CHECK(texts(*origin.read_other("Size", PW_NUMBER | PW_TEXT)) == Texts{"0.0003", ""});
    CHECK(texts(*origin.read_other("size [mm]", PW_TEXT)) == Texts{"300", ""});
    CHECK(texts(*origin.read_other("kind", PW_NUMBER | PW_TEXT)) == Texts{"1,5", "PE"});
    CHECK_FALSE(origin.read_other("colour", PW_TEXT));
    CHECK_THAT(faults_of([&] { origin.read_other("mat", PW_NUMBER); }),
               Contains("t.dat:3") && Contains("'MAT'"));
    CHECK_THAT(faults_of([&] { origin.read_other("note", PW_TEXT); }), Contains("two columns"));
}

TEST_CASE_METHOD(Reading, "faults of the settings and the header say what there is") {
    CHECK_THAT(file_faults("Report\nname;size\na;1\n"), Contains("t.dat:2") && Contains("'name' and 'size'"));
    CHECK_THAT(file_faults("id,length,Length [m]\n"), Contains("columns 2 and 3"));
    CHECK_THAT(file_faults("id,L\n", "columns: {lenght: L}"), Contains("did you mean 'length'"));
    CHECK_THAT(file_faults("id,Size\n", "columns: {length: Sise}"), Contains("did you mean 'Size'"));
    CHECK_THAT(file_faults("id\n", "sheet: A"), Contains("not a workbook"));
    CHECK_THAT(file_faults("id\n", "colums: {}, decimal: x, separator: ab, date_order: d, where: [a]"),
               Contains("mean 'columns'") && Contains("point or comma") && Contains("one character") &&
                   Contains("dmy") && Contains("must be a map"));
    CHECK_THAT(study_faults("{id: a}"), Contains("a list of rows"));
}

TEST_CASE_METHOD(Reading, "all columns report their faults, up to ten each") {
    std::string text = "id,length,count,failed\n";
    for (int i = 0; i < 25; ++i) text += ",-1,1.5,perhaps\n";
    CHECK_THAT(file_faults(text), Contains("is empty") && Contains("above 0") && Contains("whole number") &&
                                      Contains("not yes or no") && Contains("t.dat:11") &&
                                      !Contains("t.dat:12") && Contains("15 more"));
}

TEST_CASE_METHOD(Reading, "a file past a limit is refused") {
    CHECK_THAT(file_faults("id,value\n" + std::string(20'000, ',')), Contains("limit of 16384 columns"));
    CHECK_THAT(file_faults(std::string("id").append(20'000'002, '\n')),
               Contains("t.dat") && Contains("20000000 rows"));
}

TEST_CASE_METHOD(Reading, "rows in a study may differ in their keys") {
    const Table& table = study(
        "\n- {id: 010, length: 500 m, size: 3, tags: [x]}\n"
        "- {Link: no, 'length [m]': 250, value: =x}\n- {id: 1e3, length: 1.250}");
    CHECK(texts(table, "id") == Texts{"010", "no", "1e3"});
    CHECK(texts(table, "length") == Texts{"0.5", "0.25", "1.25"});
    CHECK(texts(table, "value") == Texts{"", "", ""});
    CHECK(texts(*table.origin->read_other("size", PW_NUMBER)) == Texts{"3", "", ""});
    CHECK(position(table.origin->place(2, "length")) == "study.yaml:4:21");
    CHECK(study("[]").find("id") != nullptr);
}

TEST_CASE_METHOD(Reading, "faults in a study's rows point at the cell") {
    CHECK_THAT(study_faults("[{di: a}]"), Contains("study.yaml:1:9") && Contains("did you mean 'id'"));
    CHECK_THAT(study_faults("[{id: a, link: b}]"), Contains("two names"));
    CHECK_THAT(study_faults("[{id: a, value: '1,250'}]"), Contains("study.yaml:1:25") && Contains("point"));
    CHECK_THAT(study_faults("[{id: a, value: rate}]"), Contains("'=rate'"));
    CHECK_THAT(study_faults("[{id: a, laid: 03/04/2020}]"), Contains("year first"));
    CHECK_THAT(study_faults("[a, {id: [b]}]"), Contains("must be a map") && Contains("single value"));
}

TEST_CASE_METHOD(Reading, "a word for no value is an empty cell, with a warning") {
    const Table& table = file(
        "id,length,laid,failed,time,size\nNA,NULL,<Null>,n/a,NaN,NA\nb,2,2001,y,2020-01-02,3\nc,#N/A,,,,\n");
    CHECK(texts(table, "id") == Texts{"NA", "b", "c"});
    CHECK(texts(table, "length") == Texts{"", "2", ""});
    CHECK(texts(table, "time") == Texts{"", "2020-01-02", ""});
    CHECK(texts(*table.origin->read_other("size", PW_NUMBER | PW_TEXT)) == Texts{"", "3", ""});
    REQUIRE(table.warnings.size() == 4);
    CHECK_THAT(render(table.warnings[0], "warning"), Contains("t.dat:2") && Contains("values: {'NULL': ''}"));
    CHECK(file("id,length\na,NULL\n", "columns: {length: {values: {'NULL': ''}}}").warnings.empty());
    CHECK(texts(*file("id,kind\na,\nb,NA\nc,PE\n").origin->read_other("kind", PW_NUMBER | PW_TEXT)) ==
          Texts{"", "NA", "PE"});
    CHECK_THAT(file_faults("id,length\na,-\nb,#DIV/0!\n"),
               Contains("'-' is not a number") && Contains("mend its formula"));
    CHECK_THAT(study_faults("[{id: a, length: NA}]"), Contains("must be a number"));
    field.columns[1].flags = 0;
    CHECK_THAT(file_faults("id,length\na,NA\n"), Contains("every row needs its 'length'"));
}

TEST_CASE_METHOD(Reading, "a lenient column in which nothing can be read is refused") {
    CHECK_THAT(file_faults("id,seen\na,43831\nb,43900\nc,\n"),
               Contains("t.dat:2") && Contains("count of days"));
    CHECK(file("id,seen\na,43831\nb,43900\nc,2020\n").rows == 3);
}

TEST_CASE_METHOD(Reading, "money and volumes are not percentages") {
    field.columns[3].measure = GENERATE("money", "volume");
    CHECK_THAT(file_faults("id,value\na,5 %\n"), Contains("t.dat:2") && Contains("not a share"));
    CHECK_THAT(file_faults("id,value [%]\na,5\n"), Contains("t.dat:1") && Contains("not a share"));
    CHECK_THAT(study_faults("[{id: a, value: 5 percent}]"), Contains("not a share"));
    field.columns[3].measure = "flow";
    CHECK(texts(file("id,value\na,50 %\n"), "value") == Texts{"0.5"});
}

TEST_CASE_METHOD(Reading, "what Windows saves is read in place") {
    const Table& table = file("\uFEFF\"id\";\"value\"\r\n\"a\r\nb\";\"1\"\r\n\r\nc;2\r\n");
    CHECK(texts(table, "id") == Texts{"a\nb", "c"});
    CHECK_THAT(position(table.origin->place(1, "value")), Catch::EndsWith("t.dat:5"));
    CHECK(texts(file("\uFEFFsep=:\r\nid:value\r\na:1\r\n"), "value") == Texts{"1"});
}

TEST_CASE_METHOD(Reading, "a byte-order mark takes no column in a message") {
    CHECK_THAT(file_faults("\uFEFFname,value\r\na,1\r\n"),
               Contains("t.dat:1:1:") && Contains("1 | name,value\n      | ^"));
}

TEST_CASE_METHOD(Reading, "joined files may each have a byte-order mark before a header in quotes") {
    std::string text;
    Texts ids;
    for (int part = 0; part < 20; ++part)
        text += "\uFEFF\"id\",\"note\"\r\n\"" + ids.emplace_back(std::to_string(part)) + "\",\"x\"\r\n";
    CHECK(texts(file(text), "id") == ids);
}

TEST_CASE_METHOD(Reading, "an encoding that is only a guess draws a warning") {
    // Two words for a water pipe in GBK, and two for a pipe and a valve in EUC-KR.
    const std::string text = GENERATE(as<std::string>(), "id\n\xCB\xAE\xB9\xDC\n\xB9\xDC\xB5\xC0\n",
                                      "id\n\xB9\xE8\xB0\xFC\n\xB9\xEB\xBA\xEA\n", "id\nP12\xB9\xDC\n");
    REQUIRE(file(text).warnings.size() == 1);
    CHECK_THAT(render(file(text).warnings[0], "warning"), Contains("t.dat:2") && Contains("`encoding"));
    CHECK(file(text, "encoding: gbk").warnings.empty());
    CHECK(texts(file("id\n\xCB\xAE\xB9\xDC\n", "encoding: gbk"), "id") == Texts{"水管"});
    CHECK(texts(file("id\n\xB9\xE8\xB0\xFC\n", "encoding: euc-kr"), "id") == Texts{"배관"});
    CHECK_THAT(file_faults("\xCB\xAE\xB9\xDC\na\n", "columns: {id: 水管}"),
               Contains("no column") && Contains("`encoding"));
    // ЖБ, «Юг», да and Größe, in the Windows code pages.
    for (const char* sure : {"id\n\xC6\xC1\n\xAB\xDE\xE3\xBB\n\xE4\xE0\n",
                             "id\nGr\xF6\xDF"
                             "e\n"})
        CHECK(file(sure).warnings.empty());
}

TEST_CASE_METHOD(Reading, "a large file in a code page is read once for two tables") {
    folder.write("t.dat", "id,note\na," + std::string(5 << 20, '\xE0') + "\n");
    const Files files(folder.path());
    const Node name{.text = "t.dat"};
    CHECK(read_table(name, field, units, files)->rows == 1);
    std::filesystem::remove(folder.path() / "t.dat");
    CHECK(read_table(name, field, units, files)->rows == 1);
}

TEST_CASE_METHOD(Reading, "a slip in one row's key draws a warning, and a description does not") {
    const auto warnings_of = [&](const std::string& entry) {
        const std::string rows = "[{id: a, length: 1, failure_rate: 1, failed: no}, {id: b, " + entry +
                                 "}, {id: c, " + entry + "}]";
        std::string all;
        for (const Diagnostic& warning : study(rows).warnings)
            all += warning.message.substr(0, warning.message.find(';') + 1);
        return all;
    };
    CHECK(warnings_of("lenght: 800 m") == "'lenght' is not read as 'length';");
    CHECK(warnings_of("Length_m: 800") == "'Length_m' is not read as 'length';");
    CHECK(warnings_of("rate: 2") == "'rate' is not read as 'failure_rate';");
    CHECK(warnings_of("lambda: 2 /km/yr") == "'lambda' is not read;");
    CHECK(warnings_of("broken: true") == "'broken' is not read;");
    for (const char* sound : {"diameter: 300 mm, note: old, x: 1, link_to: a",
                              "length: 1, length_class: short", "failed: no, lined: yes"})
        CHECK(warnings_of(sound).empty());
    further = {"Lined"};
    CHECK(warnings_of("lined: yes").empty());
}

TEST_CASE_METHOD(Reading, "elapsed times that look like dates draw a warning") {
    const auto [first, last, likeness] =
        GENERATE(table<std::string, std::string, std::string>({{"20200131", "20200201", "YYYYMMDD"},
                                                               {"1577836800", "1577840400", "since 1970"},
                                                               {"2020", "2021", "like years"}}));
    const std::string rows = "a," + first + "\nb," + last + "\n";
    CHECK_THAT(file("id,time\n" + rows).warnings.at(0).message, Contains(likeness));
    CHECK(file("id,time [h]\n" + rows).warnings.empty());
    CHECK(file("id,time\nc,0\n" + rows).warnings.empty());
}

TEST_CASE_METHOD(Reading, "a missing column is sought first among those that hold its name") {
    CHECK_THAT(file_faults("x,pipe_id\n1,a\n"), Contains("{id: \"pipe_id\"}"));
}
