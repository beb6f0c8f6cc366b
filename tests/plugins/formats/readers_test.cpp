#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "formats/epanet.hpp"
#include "formats/gaslib.hpp"
#include "formats/prism.hpp"

using namespace formats;
using Catch::Contains;

namespace {

/// Each fault as "line: message".
template <class Read>
std::string faults_of(const Read& read) {
    std::string all;
    try {
        read();
    } catch (const pw::InputError& error) {
        for (const pw::Fault& fault : error.faults())
            all += fmt::format("{}: {}\n", fault.place.line, fault.message);
    }
    return all;
}

std::string ids_in_role(const Network& network, Role role) {
    std::string ids;
    for (const Node& node : network.nodes) ids += node.role == role ? node.id + " " : "";
    return ids;
}

std::string closed_ids(const Network& network) {
    std::string ids;
    for (const Link& link : network.links) ids += link.closed ? link.id + " " : "";
    return ids;
}

const std::string village = R"([TITLE]
[draft] of a village
[pipes]
1 lake a 1000 8 100 ; a main
2 a b 500 6 100 Closed
3 b "old mill" 250 6 100 0 CV
[JUNCTIONS]
a 10
b 10 4
"old mill" 10 7
well 10 -3
[RESERVOIRS]
lake 50
[TANKS]
tower 30 2 0 5 10
pond 20
[PUMPS]
lift well a HEAD curve
[VALVES]
gate a tower 6 tcv 0
reducer b pond 6 PRV 30
[COORDINATES]
a 1.5 -2
nowhere 0 0
)";

std::string gas_network(std::string_view nodes, std::string_view connections) {
    return fmt::format(
        "<network xmlns:f='x'>\n<f:nodes><source id='in' x='1' y='2'/><innode id='mid'/>\n{}</f:nodes>\n"
        "<f:connections>{}</f:connections></network>",
        nodes, connections);
}

}  // namespace

TEST_CASE("an EPANET file gives its layout") {
    const Network network = read_epanet({village});
    CHECK(ids_in_role(network, Role::source) == "well lake tower pond ");
    CHECK(ids_in_role(network, Role::consumer) == "b old mill ");
    REQUIRE(network.links.size() == 6);
    CHECK(network.links[0].length == Approx(304.8).epsilon(1e-15));
    CHECK(network.nodes[network.links[2].to].id == "old mill");
    CHECK(!pw::given(network.links[3].length));
    CHECK(network.links[4].isolates);
    CHECK(!network.links[5].isolates);
    CHECK(closed_ids(network) == "2 ");
    CHECK(network.nodes[0].y == -2);
    CHECK(!pw::given(network.nodes[1].x));

    const Network other = read_epanet({village}, {false, {"PRV"}});
    CHECK(ids_in_role(other, Role::source) == "well lake pond ");
    CHECK(other.links[5].isolates);
}

TEST_CASE("lengths follow the unit of flow, and nothing after [END] counts") {
    for (const std::string unit : {"LPS", "lpm", "MLD", "CMH", "CMD", "si"}) {
        CHECK(read_epanet({fmt::format("{}[OPTIONS]\nUnits\u00A0{}", village, unit)}).links[0].length ==
              1000);
    }
    for (const std::string unit : {"CFS", "GPM", "MGD", "IMGD", "AFD"}) {
        CHECK(read_epanet(
                  {fmt::format("{}[OPTIONS]\nUNITS {}\n[END][TITLE]\n[OPTIONS]\nUNITS LPS", village, unit)})
                  .links[0]
                  .length < 305);
    }
}

TEST_CASE("the rows of [DEMANDS] replace a junction's demand") {
    const Network network =
        read_epanet({village + "[DEMANDS]\nb 1\na 2 day\nb 0.5\nwell 0\ntower 9\nMULTIPLY 2"});
    CHECK(network.nodes[0].demand == 2);
    CHECK(network.nodes[1].demand == 1.5);
    CHECK(ids_in_role(network, Role::consumer) == "a b old mill ");
    CHECK(ids_in_role(network, Role::source) == "lake tower pond ");
}

TEST_CASE("[STATUS] opens and closes links") {
    CHECK(closed_ids(read_epanet({village + "[STATUS]\n2 open\nlift 0\ngate CLOSED\nreducer 0"})) ==
          "lift gate ");
    CHECK(closed_ids(read_epanet({village + "[STATUS]\n1 2 Closed"})) == "1 2 ");
}

TEST_CASE("a pump of speed 0 is closed, until [STATUS] says otherwise") {
    const std::string pumps = "[PUMPS]\noff a b HEAD speed SPEED 0\nslow a b speed 0.5 POWER 0\n";
    CHECK(closed_ids(read_epanet({village + pumps})) == "2 off ");
    CHECK(closed_ids(read_epanet({village + pumps + "[STATUS]\noff 1.2"})) == "2 ");
}

TEST_CASE("an EPANET fault names its section and line") {
    const auto faults = [](const std::string& more) {
        return faults_of([&] { read_epanet({village + more}); });
    };
    CHECK(faults("[PIPES]\n4 a towr 1 1 1") ==
          "26: in [PIPES], there is no node 'towr'; did you mean 'tower'?\n");
    CHECK_THAT(faults("[PIPES]\n4 a b 1,5 1 1\n5 a b 0 1 1\n6 a b 1\n7 a a 1 1 1\n8 a b 1 1 1 0 shut"),
               Contains("26: in [PIPES], the length must be a number") &&
                   Contains("27: in [PIPES], the length must be above 0") &&
                   Contains("28: in [PIPES], a row needs") &&
                   Contains("29: in [PIPES], the link '7' starts and ends") && Contains("30: "));
    CHECK_THAT(faults("[PUMPS]\n1 a b"), Contains("26: in [PUMPS], the link '1' is defined twice"));
    CHECK_THAT(faults("[VALVES]\nv a b 6 GATE 0"), Contains("not a type of valve"));
    CHECK_THAT(faults("[PIPE]"), Contains("25: ") && Contains("did you mean '[PIPES]'"));
    CHECK_THAT(faults("[OPTIONS]\nUnits litres"), Contains("not a unit of flow"));
    CHECK_THROWS_WITH(read_epanet({"id,from,to"}), Contains("no [PIPES]"));
}

TEST_CASE("a GasLib file gives its layout") {
    const Network network = read_gaslib(
        {gas_network("<sink id='a'><flowMax unit='1000m_cube_per_hour' value='5'/></sink><!-- - -->"
                     "<sink id='b'><flowMax unit='m_cube_per_s' value='10'/></sink>",
                     "<pipe id='p' from='in' to='mid'><length unit='km' value='2.5'/></pipe>"
                     "<valve id='v' from='mid' to='a'/><controlValve id='c' from='mid' to='b'/>")});
    CHECK(ids_in_role(network, Role::source) == "in ");
    CHECK(network.nodes[2].demand == 5);
    CHECK(network.nodes[3].demand == 36);
    CHECK(network.links[0].length == 2500);
    CHECK(network.links[1].isolates);
    CHECK(!network.links[2].isolates);
}

TEST_CASE("a GasLib fault names its line") {
    const auto faults = [](const std::string& text) { return faults_of([&] { read_gaslib({text}); }); };
    CHECK_THAT(
        faults(gas_network("<sink id='a'/>",
                           "<pipe id='p' from='in' to='mdi'>\n<length unit='mile' value='-1'/></pipe>")),
        Contains("3: the sink 'a' needs a <flowMax>") &&
            Contains("4: there is no node 'mdi'; did you mean 'mid'?") &&
            Contains("5: <length> needs a known `unit`") && Contains("at least 0"));
    CHECK_THAT(faults(gas_network("<sink id='a'>", "")), Contains("3: this is not well-formed XML"));
    CHECK_THAT(faults("<boundaryValue/>"), Contains("not a scenario"));
}

TEST_CASE("each form of a .tra file gives the same chain") {
    for (const char* text : {"# Transitions (CTMC)\n3 3\n0 1 .5 fail\n0 2 2e0\n1 0 4\n",
                             "3 3\n0 0.5:1 2:2:stop\n1 4:0\n2\n", "CTMC\n0 1 1/2\n\n0\t2\t2\n1 0 4"}) {
        const Chain chain = read_transitions({text});
        CHECK(chain.states == 3);
        CHECK(chain.from == std::vector<std::uint32_t>{0, 0, 1});
        CHECK(chain.to == std::vector<std::uint32_t>{1, 2, 0});
        CHECK(chain.rates == std::vector<double>{0.5, 2, 4});
    }
}

TEST_CASE("labels and rewards are read in both dialects") {
    const Labels expected{{"init", {1}}, {"up", {0, 1}}, {"unused", {}}};
    CHECK(read_labels({"# Labels\n0=\"init\" 1=\"unused\" 2=\"up\"\n1: 0 2\n0: 2\n"}, {3, {}, {}, {}}) ==
          expected);
    const Chain storm = read_transitions({"ctmc\n0 2 1"});
    const Chain prism = read_transitions({"3 1\n0 2 1"});
    CHECK(read_labels({"#DECLARATION\ninit up unused\n#END\n0 up\n1 init up\n"}, storm) == expected);
    CHECK(read_state_rewards({"# State rewards\n3 2\n1 5\n2 -1"}, prism) == std::vector<double>{0, 5, -1});
    CHECK(read_state_rewards({"1 5\n2 -1"}, storm) == std::vector<double>{0, 5, -1});

    CHECK_THROWS_WITH(read_state_rewards({"2 1\n1 5"}, prism), Contains("another model"));
    CHECK_THROWS_WITH(read_state_rewards({"1 5\n1 6"}, storm), Contains("already"));
    CHECK_THROWS_WITH(read_labels({"0=\"init\"\n3: 0"}, prism), Contains("from 0 to 2"));
    CHECK_THROWS_WITH(read_labels({"0=\"init\"\n0: 1"}, prism), Contains("not declared"));
    CHECK_THROWS_WITH(read_labels({"#DECLARATION\ninit\n0 init"}, storm), Contains("#END"));
}

TEST_CASE("a .tra file that is not a whole chain is refused") {
    const auto faults = [](const char* text) { return faults_of([&] { read_transitions({text}); }); };
    CHECK_THAT(faults("2 2\n0 2 1\n1 0 -1"),
               Contains("2: '2' is not a state") && Contains("3: the rate must be at least 0"));
    CHECK_THAT(faults("2 2\n0 1 1"), Contains("1: this line promises 2 transitions"));
    for (const char* text : {"dtmc\n0 1 1", "2 2 2\n0 0 1 1", "# Transitions (DTMC)\n1 1\n0 0 1"}) {
        CHECK_THAT(faults(text), Contains("export a CTMC"));
    }
    CHECK_THAT(faults("99999999999 0"), Contains("limit"));
    CHECK_THAT(faults("ctmc\n0 4294967296 1"), Contains("limit"));
    CHECK_THAT(faults(""), Contains("starts with"));

    const pw::Runtime runtime;
    read_transitions({"2 3\n0 0 0.5\n0 1 0.5\n1 0 1"}, runtime);
    CHECK_THAT(runtime.warnings().at(0), Contains("discrete-time"));
}
