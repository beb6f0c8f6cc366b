#include "command/study_commands.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "analyses/experiment.hpp"
#include "base/log.hpp"
#include "host/signals.hpp"
#include "study/references.hpp"
#include "text/read_file.hpp"
#include "writers/writers.hpp"

namespace pipeworth {
namespace {

/// A fault that ends the reading is thrown together with those found before it.
std::unique_ptr<const Study> read_study_with(const Arguments& arguments, const Catalog& catalog,
                                             Faults& faults) {
    std::unique_ptr<const Study> study;
    if (!faults.attempt([&] {
            study = read_study(arguments.subject, {arguments.settings, arguments.seed}, catalog, faults);
        })) {
        faults.throw_if_any();
    }
    return study;
}

/// All that the runs of analyses depend on, but for the files that the study names.
Recipe recipe_of(const Study& study, const Catalog& catalog) {
    Recipe recipe{{"Pipeworth's version", PIPEWORTH_VERSION}, {"the seed", std::to_string(study.seed)}};
    recipe["the study"] = sha256(study.root.place.source->text);
    std::string& settings = recipe["--set"];
    for (const auto& [name, value] : study.settings) settings += fmt::format("{}={}\n", name, value);
    for (const Plugin& plugin : catalog.plugins) {
        const auto uses = [&](const Definition& definition) {
            return definition.type && definition.type->file == plugin.file;
        };
        if (std::none_of(study.definitions.begin(), study.definitions.end(), uses)) continue;
        recipe["the plugin " + plugin.name] += sha256(read_bytes(plugin.file, {}));
    }
    return recipe;
}

/// Only what will be looked at is computed.
Needs needs_of(const Study& study, const Arguments& arguments, const std::vector<Expression>& questions) {
    Needs needs(study);
    for (const Expression& question : questions) {
        for (const Reference* reference : references_in(question)) needs.add(*reference);
    }
    if (!arguments.out.empty() || questions.empty()) {
        needs.add_everything(arguments.json || !arguments.out.empty() ? 0 : PW_DETAIL);
    }
    return needs;
}

ReadAnalysis analysis_reader(const Study& study, Ledger& ledger) {
    return [&](std::size_t definition, const Dependencies& dependencies) {
        return read_analysis(study, definition, dependencies, ledger);
    };
}

void give_results(const Execution& execution, const Ledger& ledger, const std::vector<Expression>& questions,
                  const Arguments& arguments, const Catalog& catalog) {
    Results results = execution.results(catalog);
    const bool prints_json = arguments.json && questions.empty();
    const bool prints_summary = !arguments.json && questions.empty();
    if (prints_json || !arguments.out.empty()) {
        results.files = execution.study().files.hashes();
        results.files.insert(ledger.files().begin(), ledger.files().end());
    }
    // On a terminal the summary ends with the warnings, and once is enough.
    const bool shown_anyway = prints_summary && isatty(STDOUT_FILENO) != 0 && isatty(STDERR_FILENO) != 0;
    for (const Diagnostic& warning : results.warnings) {
        if (!shown_anyway) log::warning(warning);
    }
    if (!arguments.out.empty()) write_folder(results, arguments.out);
    std::vector<Value> answers;
    answers.reserve(questions.size());
    for (const Expression& question : questions)
        answers.push_back(evaluate_value(question, execution.scope()));
    for (const Value& answer : answers) write_json(answer, stdout);
    if (prints_json) write_json(results, stdout);
    if (prints_summary) write_summary(results, stdout);
}

}  // namespace

int run_study(const Arguments& arguments, const Catalog& catalog, Cluster* cluster) {
    const bool leads = cluster == nullptr || cluster->rank() == 0;
    Faults faults;
    const auto study = read_study_with(arguments, catalog, faults);
    std::vector<Expression> questions;
    for (const std::string& path : arguments.get)
        faults.attempt([&] { questions.push_back(read_formula(*study, path, "--get")); });

    std::optional<Journal> journal;
    std::string resumed;
    const bool has_analyses = !study->definitions.empty() && study->definitions.back().is_analysis();
    if (leads && has_analyses && !arguments.out.empty() && faults.count() == 0) {
        journal.emplace(arguments.out, recipe_of(*study, catalog));
        if (arguments.resume) resumed = journal->resume(study->files);
        if (arguments.resume && resumed.empty())
            log::warning({{}, arguments.out + " holds no runs to resume, so all are computed"});
    }
    Ledger ledger(study->files, cluster, journal ? &*journal : nullptr, std::move(resumed));

    std::optional<ProgressBar> bar;
    if (leads && !arguments.quiet && !arguments.verbose) bar.emplace();
    std::optional<Execution> execution;
    faults.attempt([&] {
        execution.emplace(*study, needs_of(*study, arguments, questions), analysis_reader(*study, ledger),
                          faults);
    });
    if (execution) execution->check_plans(faults);
    faults.throw_if_any();
    if (leads && !arguments.out.empty()) check_folder(arguments.out);
    try {
        execution->run();
    } catch (const Interrupted&) {
        bar.reset();
        if (journal) log::warning({{}, "the finished runs are kept; add --resume to go on from them"});
        throw;
    } catch (const Error& error) {
        bar.reset();
        // A warning may be the reason: rows were left out, or an analysis found no optimum to pass on.
        for (const Diagnostic& warning : execution->warnings()) log::warning(warning);
        throw Error(execution->complete() ? error.status() : 1, error.faults());
    }
    bar.reset();
    ledger.close();
    if (leads) give_results(*execution, ledger, questions, arguments, catalog);
    return execution->complete() ? 0 : 1;
}

int check_study(const Arguments& arguments, const Catalog& catalog) {
    Faults faults;
    const auto study = read_study_with(arguments, catalog, faults);
    Needs needs(*study);
    needs.add_everything();
    Ledger ledger(study->files, nullptr, nullptr, {});
    faults.attempt([&] {
        Execution execution(*study, std::move(needs), analysis_reader(*study, ledger), faults);
        execution.check(faults);
        for (const Diagnostic& warning : execution.warnings()) log::warning(warning);
    });
    faults.throw_if_any();
    std::fputs((printable(arguments.subject) + ": no faults found\n").c_str(), stdout);
    return 0;
}

}  // namespace pipeworth
