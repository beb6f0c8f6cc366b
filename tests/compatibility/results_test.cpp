// Each study in format1/ gives the results that are stored beside it, as version 1 wrote them. Those files
// never change: results may gain keys, and numbers may move in their last digits, but nothing may go or
// change its meaning.
#include <catch2/catch.hpp>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "support/folders.hpp"
#include "support/program.hpp"

namespace {

using Json = nlohmann::json;

/// The place of an optimum is found to about six digits, and every other number to more.
bool is_close(double then, double now) {
    return std::abs(now - then) <= 1e-5 * std::abs(then) + 1e-13;
}

/// Where `now` no longer holds what `then` does; empty if nowhere.
std::string departure(const Json& then, const Json& now, const std::string& path) {
    if (then.is_object() && now.is_object()) {
        for (const auto& [key, member] : then.items()) {
            std::string inner = path;
            inner.append(".").append(key);
            if (!now.contains(key)) return inner + " is gone";
            if (std::string found = departure(member, now[key], inner); !found.empty()) return found;
        }
        return "";
    }
    if (then.is_array() && now.is_array() && then.size() == now.size()) {
        for (std::size_t i = 0; i < then.size(); ++i) {
            std::string found = departure(then[i], now[i], path + "[#" + std::to_string(i + 1) + "]");
            if (!found.empty()) return found;
        }
        return "";
    }
    const bool same = then.is_number() && now.is_number() ? is_close(then, now) : then == now;
    return same ? "" : path + " was " + then.dump() + ", and is " + now.dump();
}

std::vector<std::filesystem::path> stored_results() {
    std::vector<std::filesystem::path> files;
    for (const auto& entry :
         std::filesystem::directory_iterator(support::source_folder() / "tests/compatibility/format1")) {
        if (entry.path().extension() == ".json") files.push_back(entry.path());
    }
    return files;
}

}  // namespace

TEST_CASE("the comparison allows additions and rounding, and nothing else") {
    const auto compare = [](const char* now) {
        return departure(Json::parse(R"({"a": [1, "x"]})"), Json::parse(now), "");
    };
    CHECK(compare(R"({"a": [1.000000001, "x"], "b": 2})").empty());
    CHECK(compare(R"({"a": [1.001, "x"]})") == ".a[#1] was 1, and is 1.001");
    CHECK(compare(R"({"b": [1, "x"]})") == ".a is gone");
    CHECK_FALSE(compare(R"({"a": [1, "y"]})").empty());
    CHECK_FALSE(compare(R"({"a": [1]})").empty());
}

TEST_CASE("a study of format 1 gives the results that it gave in version 1") {
    std::filesystem::path file = GENERATE(from_range(stored_results()));
    const Json then = Json::parse(support::read_file(file));
    const auto run = support::run_pipeworth({"run", file.replace_extension(".yaml"), "--json"});
    INFO(file << "\n" << run.err);
    REQUIRE(run.status == 0);
    const std::string found = departure(then, Json::parse(run.out), "results");
    INFO(found);
    CHECK(found.empty());
}

TEST_CASE("the stored studies use every shipped type of model") {
    std::set<std::string> used;
    for (const auto& file : stored_results()) {
        const Json results = Json::parse(support::read_file(file));
        for (const Json& model : results.at("models")) used.insert(model.at("type").get<std::string>());
    }
    std::set<std::string> shipped;
    std::istringstream listing(
        support::run_shell("env -i " + support::shell_word(support::program()) + " models").out);
    for (std::string line; std::getline(listing, line);) {
        if (line.starts_with("  ")) shipped.insert(line.substr(2, line.find(' ', 2) - 2));
    }
    CHECK(used == shipped);
}
