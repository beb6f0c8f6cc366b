#include <bit>
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <random>

#include "base/law.hpp"
#include "samples.hpp"
#include "writers/characters.hpp"
#include "writers/figures.hpp"

using namespace samples;
using Catch::Contains;

namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

template <class Subject>
std::string json_of(const Subject& subject) {
    return captured([&](std::FILE* stream) { write_json(subject, stream); });
}

std::string summary_of(const Results& results) {
    return captured([&](std::FILE* stream) { write_summary(results, stream); });
}

std::shared_ptr<Law> law_named(const char* name) {
    auto law = std::make_shared<Law>();
    law->contract.name = name;
    law->contract.mean = [](const void*) { return 2.5; };
    return law;
}

}  // namespace

TEST_CASE("each kind of value has its spelling in JSON") {
    CHECK(json_of(Value{}) == "null\n");
    CHECK(json_of(number(0.1)) == "0.1\n");
    CHECK(json_of(number(-0.0)) == "0\n");
    CHECK(json_of(number(100000, {}, PW_INTEGER)) == "100000\n");
    CHECK(json_of(number(1e17, {}, PW_INTEGER)) == "100000000000000000\n");
    CHECK(json_of(number(1, {}, PW_BOOLEAN)) == "true\n");
    CHECK(json_of(number(86400, {}, PW_DATE)) == "\"1970-01-02\"\n");
    CHECK(json_of(Value{List{{number(infinity), number(-infinity)}}}) == "[\"inf\", \"-inf\"]\n");
    CHECK(json_of(Value{Record{{"a", "b"}, {number(1), {"010"}}}}) == "{\"a\": 1, \"b\": \"010\"}\n");
    CHECK(json_of(table({texts("id", {"a", ""}), numbers("x", {pw_missing(), 2})})) ==
          "[{\"id\": \"a\", \"x\": null}, {\"id\": null, \"x\": 2}]\n");
}

TEST_CASE("a law is written as a study would write it, or by its name and mean") {
    const auto law = law_named("weibull");
    const Value value{LawValue{law, {1, 0}}};
    CHECK(json_of(value) == "{\"law\": \"weibull\", \"mean\": 2.5}\n");
    law->contract.mean = [](const void*) { return std::nan(""); };
    CHECK(json_of(value) == "{\"law\": \"weibull\", \"mean\": null}\n");
    law->parameters = {{"scale", 40}, {"shape", 2}};
    CHECK(json_of(value) == "{\"law\": \"weibull\", \"scale\": 40, \"shape\": 2}\n");
    CHECK(writers::phrase(value, {}) == "weibull (scale 40 yr, shape 2)");

    const std::array levels{0.25, 0.75};
    const auto discrete = law_named("discrete");
    discrete->contract.values = discrete->contract.probabilities = levels.data();
    discrete->contract.value_count = 2;
    CHECK(json_of(Value{LawValue{discrete}}) ==
          "{\"law\": \"discrete\", \"values\": [0.25, 0.75], \"probabilities\": [0.25, 0.75]}\n");
}

TEST_CASE("every finite number reads back to the same bits") {
    std::mt19937_64 random(1);
    std::vector<double> cells{5e-324, -1.7976931348623157e308, 9007199254740992.0, 1e22};
    while (cells.size() < 5000) {
        if (const auto x = std::bit_cast<double>(random()); std::isfinite(x)) cells.push_back(x);
    }
    std::vector<double> read;
    for (const auto& row : nlohmann::json::parse(json_of(table({numbers("x", cells)}))))
        read.push_back(row["x"]);
    CHECK(read == cells);
}

TEST_CASE("any bytes give valid JSON, and valid text comes back unchanged") {
    const std::string text = "\"\\\n\t\x1b[2J\x7f\u009b насос 😀";
    CHECK(nlohmann::json::parse(json_of(Value{text})) == text);
    CHECK(json_of(Value{"\x1b\u009b"}) == "\"\\u001b\\u009b\"\n");
    CHECK(json_of(Value{"a\xff\xc3"}) == "\"a\uFFFD\uFFFD\"\n");
    std::mt19937 random(2);
    for (int trial = 0; trial < 500; ++trial) {
        std::string bytes(6, ' ');
        for (char& byte : bytes) byte = static_cast<char>(random());
        REQUIRE(nlohmann::json::accept(json_of(Value{bytes})));
    }
}

TEST_CASE("the results have the documented shape") {
    Results results = study({{{.name = "z"}, number(1)},
                             {{.name = "none"}, {}},
                             {{.name = "rows"}, table({texts("id", {"a", "b"})})}});
    results.title = "Town";
    results.version = "1.0.0";
    results.seed = 18446744073709551615U;
    results.folder = "town";
    const auto pipes = std::make_shared<Source>(Source{"town/data/pipes.csv", "id,width\np1,2\n"});
    results.warnings = {{{.source = pipes, .offset = 12, .column = "width"}, "thin", {}, "main"},
                        {{}, "unused"}};
    results.files = {{"a.csv", "00ff"}};
    auto expected = nlohmann::ordered_json::parse(R"({
        "format": 1, "title": "Town", "units": {"time": "yr", "length": "km"},
        "models": {"main": {"type": "vendor.model", "outputs": {"z": 1, "none": null, "rows": [{"id": "a"}, {"id": "b"}]}}},
        "analyses": {},
        "warnings": [{"model": "main", "message": "thin", "file": "data/pipes.csv", "line": 2, "column": "width"},
                     {"model": null, "message": "unused", "file": null, "line": null, "column": null}],
        "provenance": {"version": "1.0.0", "plugins": {}, "seed": 18446744073709551615, "files": {"a.csv": "00ff"}}})");
    CHECK(nlohmann::ordered_json::parse(json_of(results)).dump() == expected.dump());
    results.settings = {{"repair", "2 d"}};
    expected["provenance"]["set"] = {{"repair", "2 d"}};
    CHECK(nlohmann::ordered_json::parse(json_of(results)).dump() == expected.dump());
}

TEST_CASE("a write that fails is an error") {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> full(std::fopen("/dev/full", "w"), std::fclose);
    const Results results = study({{{.name = "x"}, number(1)}});
    CHECK_THROWS_WITH(write_json(results, full.get()), "cannot write the results: No space left on device");
    CHECK_THROWS_AS(write_json(number(1), full.get()), RunError);
    CHECK_THROWS_AS(write_summary(results, full.get()), RunError);
}

TEST_CASE("rounding keeps the nines of an availability") {
    CHECK(writers::rounded(0.97123456) == "0.9712");
    CHECK(writers::rounded(0.99999912345) == "0.999999123");
    CHECK(writers::rounded(std::nextafter(1.0, 0.0)) == "0.9999999999999999");
    CHECK(writers::rounded(1) == "1");
    CHECK(writers::rounded(1234567.8) == "1234568");
    CHECK(writers::rounded(9999.7) == "10000");
    CHECK(writers::rounded(1.23456e-9) == "1.235e-9");
    CHECK(writers::percent(0.99999912345) == "99.9999123 %");
}

TEST_CASE("the summary gives headlines, other figures, the worst rows and warnings") {
    const Field consumers{
        .name = "consumers",
        .columns = {{.name = "availability", .flags = PW_WORST_LOW}, {.name = "bound", .flags = PW_DETAIL}}};
    Results results = study({
        {{.name = "zones"}, number(3, {}, PW_INTEGER)},
        {{.name = "availability", .help = "The share of time", .flags = PW_HEADLINE}, number(0.99987654)},
        {{.name = "outage"}, number(36.0 / 8760, {1, 0})},
        {{.name = "secret", .flags = PW_DETAIL}, number(5)},
        {consumers, table({texts("id", {"a", "b", "Схід", "d", "e", "f", "g"}),
                           numbers("availability", {1, pw_missing(), 0.5, 0.7, 0.7, 0.9, 0.95}),
                           numbers("length", {1, 2, 3, pw_missing(), 5, 6, 7}, {0, 1}),
                           numbers("bound", {0, 0, 0, 0, 0, 0, 0})})},
    });
    results.title = "Town";
    results.warnings = {{{}, "one pipe is unused", {}, "main"}};
    CHECK(summary_of(results) == R"(Town

main (vendor.model)
  availability  0.999877  The share of time
  zones: 3; outage: 0.00411 yr (36 h)
  consumers: the 5 of 7 with the lowest availability
    id    availability  length [km]
    Схід           0.5            3
    d              0.7            -
    e              0.7            5
    f              0.9            6
    g             0.95            7

1 warning
  main: one pipe is unused
)");
}

TEST_CASE("the summary shows a column of small times in a handier unit") {
    const Results results = study({{{.name = "cuts"},
                                    table({numbers("short", {3.0 / 8760, 36.0 / 8760}, {1, 0}),
                                           numbers("long", {0.001, 2}, {1, 0})})}});
    CHECK_THAT(summary_of(results), Catch::EndsWith(R"(
    short [h]  long [yr]
            3      0.001
           36          2
)"));
}

TEST_CASE("a model that marks nothing still has headlines") {
    const Results results =
        study({{{.name = "rate", .help = "How often"}, number(2, {-1, 0})}, {{.name = "way"}, {"check"}}});
    CHECK(summary_of(results) == "main (vendor.model)\n  rate  2 /yr  How often\n  way: check\n");
}

TEST_CASE("a study of many models has each in brief") {
    Results results = study({
        {{.name = "cost", .flags = PW_HEADLINE}, number(7)},
        {{.name = "other"}, number(8)},
        {{.name = "pipes", .columns = {{.name = "rate", .flags = PW_WORST_HIGH}}},
         table({texts("id", {"a", "b", "c", "d"}), numbers("rate", {1, 4, 2, 3}, {-1, 0})})},
    });
    const Result model = results.models[0];
    results.models.assign(3, model);
    CHECK_THAT(summary_of(results), Contains("other: 8") && !Contains("brief"));
    results.models.assign(10, model);
    CHECK_THAT(summary_of(results),
               Contains("  cost  7\n  pipes with the highest rate: b (4 /yr), d (3 /yr), c (2 /yr)\n") &&
                   !Contains("other") && Contains("in brief"));
}

TEST_CASE("the summary fits a screen, and gives a terminal no orders") {
    const std::string nasty = "\x1b[2J\u009b\xff" + std::string(300, 'x');
    std::vector<Column> columns{texts("id", {nasty, "管道"})};
    for (int i = 0; i < 20; ++i) columns.push_back(numbers("column_" + std::to_string(i), {1, 2}));
    Results results = study(
        {{{.name = "word", .help = nasty, .flags = PW_HEADLINE}, {nasty}},
         {{.name = "rows", .columns = {{.name = "column_19", .flags = PW_WORST_HIGH}}}, table(columns)}});
    results.title = nasty;
    results.warnings.assign(25, {{}, nasty + " and more"});
    const std::string summary = summary_of(results);
    CHECK_THAT(summary, !Contains("\x1b") && !Contains("\u009b") && !Contains("\xff"));
    CHECK_THAT(summary, Contains("column_19") && Contains("more columns") && Contains("and 15 more"));
    std::istringstream lines(summary);
    for (std::string line; std::getline(lines, line);) CHECK(writers::width(line) <= 110);
}
