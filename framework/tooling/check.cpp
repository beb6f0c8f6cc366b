// `pipeworth plugin check`. This process never loads the plugin; each child loads it anew.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "loading/library_file.hpp"
#include "loading/search.hpp"
#include "tooling/commands.hpp"
#include "tooling/trials.hpp"

namespace pipeworth {
namespace {

struct Trial {
    const char* name;
    decltype(&try_example) run;
    bool essential;  ///< If it fails, the later ones could only repeat its finding.
};

constexpr Trial trials[] = {{"description", try_description, true},
                            {"example", try_example, true},
                            {"bounds", try_bounds, false},
                            {"repeatability", try_repeatability, true},
                            {"threads", try_threads, false}};

/// Answers with the name of each model.
void try_loading(const std::string& file, const Logbook& logbook) {
    const Plugin plugin = load_plugin(file);
    const bool shipped = std::filesystem::path(file).parent_path() == installed_plugin_folder();
    for (const auto& model : plugin.models) {
        logbook.answer(model->name);
        if (!shipped && model->name.find('.') == std::string::npos) {
            logbook.note(
                fmt::format("name the model 'VENDOR.{}', so that it cannot clash with another", model->name));
        }
    }
    if (const auto exports = inspect_library(file); exports && exports->size() > 1) {
        logbook.note(fmt::format("it exports {} symbols; pipeworth_add_plugin() leaves only the entry point",
                                 exports->size()));
    }
}

/// Returns whether it passed.
bool print_report(std::string_view trial, const ChildReport& report) {
    constexpr std::size_t most = 10;
    if (report.failures.empty()) fmt::print("  ok      {}\n", trial);
    for (std::size_t i = 0; i < std::min(report.failures.size(), most); ++i) {
        std::string_view lines = report.failures[i];
        for (std::string lead = fmt::format("  FAILED  {}: ", trial); !lines.empty(); lead.assign(12, ' ')) {
            const std::string_view line = lines.substr(0, lines.find('\n'));
            fmt::print("{}{}\n", lead, printable(line));
            lines.remove_prefix(std::min(line.size() + 1, lines.size()));
        }
    }
    if (report.failures.size() > most) fmt::print("          and {} more\n", report.failures.size() - most);
    for (const std::string& note : report.notes) fmt::print("  note    {}\n", printable(note));
    return report.failures.empty();
}

bool check_one_model(const std::string& file, const std::string& model, double timeout) {
    fmt::print("{}\n", model);
    bool passed = true;
    bool going_on = true;
    for (const Trial& trial : trials) {
        if (!going_on) {
            fmt::print("  not run {}\n", trial.name);
            continue;
        }
        const ChildReport report = run_in_child(timeout, [&](const Logbook& logbook) {
            const Catalog catalog{{}, {load_plugin(file)}, {}};
            trial.run(catalog, *catalog.type(model, {}), logbook);
        });
        if (print_report(trial.name, report)) continue;
        passed = false;
        going_on = !trial.essential;
    }
    return passed;
}

}  // namespace

int check_plugin(const std::string& file, double timeout) {
    std::error_code error;
    const std::string path = std::filesystem::canonical(file, error);
    if (error) throw InputError({}, fmt::format("cannot find the plugin '{}': {}", file, error.message()));

    fmt::print("{}\n", printable(path));
    const ChildReport loading =
        run_in_child(timeout, [&](const Logbook& logbook) { try_loading(path, logbook); });
    bool passed = print_report("loading", loading);
    for (const std::string& model : loading.answers) passed = check_one_model(path, model, timeout) && passed;
    fmt::print("{} {}\n", printable(file), passed ? "passed" : "FAILED");
    return passed ? 0 : 1;
}

}  // namespace pipeworth
