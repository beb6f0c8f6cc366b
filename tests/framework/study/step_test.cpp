// Inputs of shapes that the contract allows and no shipped model has.
#include "graph/step.hpp"

#include <catch2/catch.hpp>

TEST_CASE("what is odd about a table in a list of maps is a warning too") {
    using namespace pipeworth;
    const Field pipes{.name = "pipes",
                      .kinds = PW_TABLE,
                      .columns = {{.name = "id", .kinds = PW_TEXT},
                                  {.name = "count", .kinds = PW_INTEGER, .flags = PW_OPTIONAL}}};
    const ModelType type{.name = "city",
                         .inputs = {{.name = "districts", .kinds = PW_LIST | PW_RECORD, .columns = {pipes}}}};
    Catalog catalog;
    catalog.plugins.emplace_back().models = {std::make_shared<ModelType>(type)};
    const Source source{"s.yaml", "models: {town: {type: city, districts: [{pipes: [{id: a, cuont: 2}]}]}}"};
    Faults faults;
    const auto study = read_study(std::make_shared<Source>(source), "", catalog, faults);
    std::vector<Diagnostic> warnings;
    Step(*study, study->definitions[0]).check({*study, {}}, {}, warnings);
    REQUIRE(warnings.size() == 1);
    CHECK(warnings[0].model == "town");
    CHECK_THAT(warnings[0].message, Catch::StartsWith("in 'districts', 'cuont' is not read as 'count'"));
}
