// What holds for the project as a whole: its layers, its examples and its manual.
#include <catch2/catch.hpp>
#include <set>
#include <sstream>

#include "support/folders.hpp"
#include "support/program.hpp"

using namespace support;
namespace fs = std::filesystem;

namespace {

std::vector<fs::path> files_in(const fs::path& folder, const std::set<std::string>& extensions) {
    std::vector<fs::path> files;
    for (const auto& entry : fs::recursive_directory_iterator(source_folder() / folder)) {
        if (extensions.contains(entry.path().extension())) files.push_back(entry.path());
    }
    REQUIRE_FALSE(files.empty());
    return files;
}

std::vector<fs::path> sources_in(const fs::path& folder) {
    return files_in(folder, {".c", ".h", ".cpp", ".hpp"});
}

/// What the file includes, with its opening quote or bracket.
std::vector<std::string> includes_of(const fs::path& file) {
    std::vector<std::string> includes;
    std::istringstream text(read_file(file));
    for (std::string line; std::getline(text, line);) {
        if (line.starts_with("#include ")) includes.push_back(line.substr(9, line.find(' ', 9) - 9));
    }
    return includes;
}

/// The blocks of a page that open with this fence.
std::vector<std::string> blocks_of(const std::string& page, const std::string& fence) {
    std::vector<std::string> blocks;
    for (std::size_t at = page.find(fence); at != std::string::npos; at = page.find(fence, at)) {
        const std::size_t begin = at + fence.size();
        at = page.find("```", begin);
        blocks.push_back(page.substr(begin, at - begin));
    }
    return blocks;
}

std::vector<fs::path> manual_pages() {
    std::vector<fs::path> pages = files_in("docs", {".md"});
    pages.push_back(source_folder() / "README.md");
    return pages;
}

}  // namespace

TEST_CASE("the SDK uses only itself and the standard library") {
    for (const fs::path& file : sources_in("sdk")) {
        for (const std::string& header : includes_of(file)) {
            INFO(file << " includes " << header);
            CHECK((header.starts_with("<pipeworth/") || header.find('/') == std::string::npos));
        }
    }
}

TEST_CASE("a plugin uses neither the framework nor another plugin") {
    for (const fs::path& file : sources_in("plugins")) {
        const std::string plugin = *file.lexically_relative(source_folder() / "plugins").begin();
        for (const std::string& header : includes_of(file)) {
            INFO(file << " includes " << header);
            CHECK((header.starts_with('<') || header.starts_with('"' + plugin + '/')));
            CHECK(header.find("..") == std::string::npos);
        }
    }
}

TEST_CASE("a stage of the framework uses only the stages before it") {
    const std::vector<std::string> stages{"base",    "text",     "yaml",    "tables",  "laws",
                                          "loading", "study",    "binding", "host",    "graph",
                                          "cluster", "analyses", "writers", "tooling", "command"};
    for (const fs::path& file : sources_in("framework")) {
        const auto own = std::find(stages.begin(), stages.end(),
                                   *file.lexically_relative(source_folder() / "framework").begin());
        REQUIRE(own != stages.end());
        for (const std::string& header : includes_of(file)) {
            if (!header.starts_with('"') || header.find('/') == std::string::npos) continue;
            INFO(file << " includes " << header);
            CHECK(std::find(stages.begin(), stages.end(), header.substr(1, header.find('/') - 1)) <= own);
        }
    }
}

TEST_CASE("the framework knows no model by name") {
    const std::vector<fs::path> types = files_in("docs/models", {".md"});
    for (const fs::path& file : sources_in("framework")) {
        const std::string text = read_file(file);
        for (const fs::path& type : types) {
            INFO(file << " names " << type.stem());
            CHECK(text.find('"' + type.stem().string() + '"') == std::string::npos);
        }
    }
}

TEST_CASE("every example study runs, to the same bytes on any number of threads") {
    for (const fs::path& study : files_in("configs", {".yaml"})) {
        const Outcome outcome = run_pipeworth({"run", study, "--json", "--jobs", "1"});
        INFO(study << "\n" << outcome.err);
        CHECK(outcome.status == 0);
        CHECK((run_pipeworth({"run", study, "--json", "--jobs", "3"}).out == outcome.out));
    }
}

TEST_CASE("every study that the manual shows runs from the examples' folder") {
    const Scratch scratch;
    fs::create_directory_symlink(source_folder() / "configs/data", scratch.path() / "data");
    std::size_t count = 0;
    for (const fs::path& page : manual_pages()) {
        // Its study needs the plugin that it builds, and the SDK's tests run it.
        if (page.filename() == "first-plugin.md") continue;
        for (const std::string& block : blocks_of(read_file(page), "```yaml\n")) {
            if (("\n" + block).find("\nmodels:") == std::string::npos) continue;
            const Outcome outcome = run_pipeworth({"run", scratch.write("study.yaml", block)});
            INFO(page << "\n" << outcome.err);
            CHECK(outcome.status == 0);
            ++count;
        }
    }
    CHECK(count > 15);
}

TEST_CASE("every console session that the manual shows prints what it says") {
    const Scratch scratch;
    fs::create_directory_symlink(source_folder() / "configs", scratch.path() / "configs");
    const std::string prelude = "cd " + shell_word(scratch.path().string()) +
                                "; PATH=" + shell_word((build_folder() / "bin").string()) + ":$PATH; ";
    std::size_t count = 0;
    for (const fs::path& page : {source_folder() / "README.md", source_folder() / "docs/tutorial.md"}) {
        const std::string text = read_file(page);
        scratch.write("town.yaml", blocks_of(text, "```yaml\n").at(0));
        for (const std::string& block : blocks_of(text, "```console\n")) {
            std::istringstream lines(block);
            std::string printed;
            for (std::string line; std::getline(lines, line); ++count) {
                if (line.starts_with("$ ")) {
                    printed = run_shell(prelude + line.substr(2) + " 2>&1").out;
                } else if (line != "...") {
                    CHECK_THAT(printed, Catch::Contains(line));
                }
            }
        }
    }
    CHECK(count > 10);
}

TEST_CASE("every link in the manual leads to a file") {
    for (const fs::path& page : manual_pages()) {
        const std::string text = read_file(page);
        for (std::size_t at = text.find("]("); at != std::string::npos; at = text.find("](", at + 2)) {
            const std::string target = text.substr(at + 2, text.find_first_of(")#", at) - at - 2);
            if (target.starts_with("http") || target.find(".md") == std::string::npos) continue;
            INFO(page << " links to " << target);
            CHECK(fs::exists(page.parent_path() / target));
        }
    }
}
