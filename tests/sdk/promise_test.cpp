// Plugins that were built in the past, or will be in the future, load and give the same results.
#include <catch2/catch.hpp>

#include "sdk/test_plugins.hpp"

using Catch::Contains;

TEST_CASE("a plugin of version 1 gets the same answers from every function of the host") {
    // The first is built against the frozen header, and the others from frozen C and C++ against today's.
    const std::string plugin = GENERATE("frozen", "rebuilt", "rebuilt_layer");
    const std::string study = support::source_folder() / "tests/sdk/version1/tour.yaml";
    const auto run = support::run_pipeworth({"run", study, "--json", "--plugin-dir", folder_of(plugin)});
    const support::Results results(run);
    const auto check_list = [&](const std::string& list, const std::vector<double>& expected) {
        REQUIRE(results.count(list) == expected.size());
        for (std::size_t i = 0; i < expected.size(); ++i) {
            CHECK(results.number(list + "[#" + std::to_string(i + 1) + "]") ==
                  Approx(expected[i]).epsilon(1e-9));
        }
    };
    CHECK(results.number("tour.data") == 42);
    check_list("tour.numbers", {1.5, 3, 1, 2 * 86400, 0.125, 0.5, 4.5});
    CHECK(results.text("tour.record.words") == "cold 8 0 d 86400 m 1");
    CHECK(results.number("tour.record.crews") == 3);
    CHECK(results.number("tour.rows[north].doubled") == 3000);
    CHECK(results.text("tour.rows[north].cell") == "sound");
    CHECK(results.is_null("tour.rows[south].doubled"));
    CHECK(results.text("tour.rows[south].cell") == "faulty");
    CHECK(results.number("tour.rows[south].number") == 2);
    CHECK(results.text("tour.read") == "first\nsecond\n");
    check_list("tour.answers", {4, 0.75, 0.25, 0.125, 2, 6, 0.25, 2.25, 64.0 / 12, 4, 12, 2, 5, 0.5});
    CHECK(results.number("tour.luck") == 127443792);  // As released: the streams of a seed never change.
    CHECK_THAT(run.err, Contains("tour.yaml:18:") && Contains("look at this cell"));

    const auto refused =
        support::run_pipeworth({"check", study, "--set", "crews=13", "--plugin-dir", folder_of(plugin)});
    CHECK(refused.status == 2);
    CHECK(refused.says("thirteen is unlucky"));
}

TEST_CASE("structs may be shorter or longer than the host's") {
    const std::string plugin = GENERATE("older", "newer");
    const auto run = support::run_study(
        "models:\n  m: {type: " + plugin + ".second, span: 6 mo, rows: [{x: 1}, {x: 2}]}\n",
        {"--plugin-dir", folder_of(plugin)});
    const support::Results results(run);
    CHECK(results.number("m.sum") == 3.5);
    CHECK(results.number("m.variance") == Approx(1.0 / 12).epsilon(1e-9));
    CHECK(results.text("warnings[#1].message").ends_with("from another time"));
}
