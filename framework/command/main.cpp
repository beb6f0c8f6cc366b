// The program: reads the command line, runs the command, and turns whatever goes wrong into an exit status.
#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>
#include <thread>

#include "base/log.hpp"
#include "base/memory.hpp"
#include "base/threads.hpp"
#include "command/study_commands.hpp"
#include "host/signals.hpp"
#include "tooling/commands.hpp"

namespace pipeworth {
namespace {

int run_on_all_ranks(const Arguments& arguments, const Catalog& catalog, const Launch& launch) {
    const std::unique_ptr<Cluster> cluster = launch.size > 1 ? join_cluster() : nullptr;
    if (launch.size > 1 && !cluster) {
        if (launch.rank > 0) return 0;
        log::warning({{}, "this Pipeworth was built without MPI, so the first rank does all the work"});
    }
    // Ranks that the launcher has not tied to cores of their own share the machine's.
    const std::size_t share =
        std::max<std::size_t>(1, std::thread::hardware_concurrency() / launch.on_this_machine);
    int status = 0;
    with_threads(arguments.jobs > 0 ? arguments.jobs : std::min(available_cores(), share),
                 [&] { status = run_study(arguments, catalog, cluster.get()); });
    if (cluster) cluster->finish();
    return launch.rank == 0 ? status : 0;
}

int check_on_all_threads(const Arguments& arguments, const Catalog& catalog) {
    int status = 0;
    with_threads(arguments.jobs > 0 ? arguments.jobs : available_cores(),
                 [&] { status = check_study(arguments, catalog); });
    return status;
}

int perform(const Arguments& arguments, const Launch& launch) {
    if (arguments.command == Command::none) return 0;
    if (arguments.command == Command::plugin_new) return new_plugin(arguments.subject);
    if (arguments.command == Command::plugin_check) return check_plugin(arguments.subject, arguments.timeout);
    const Catalog catalog = load_catalog(arguments.plugin_dirs);
    switch (arguments.command) {
        case Command::run:
            return run_on_all_ranks(arguments, catalog, launch);
        case Command::check:
            return check_on_all_threads(arguments, catalog);
        case Command::models:
            return arguments.subject.empty() ? list_models(catalog)
                                             : describe_model(catalog, arguments.subject, arguments.markdown);
        case Command::schema:
            return print_schema(catalog);
        case Command::init:
            return print_example_study(catalog, arguments.subject);
        default:
            return list_plugins(catalog);
    }
}

/// Faults of one file are told in the order of their lines, and each only once.
int report(const Error& error, const Launch& launch) {
    if (launch.rank > 0) {
        // The first rank has most likely met the same fault, and by ending will end this one too.
        std::this_thread::sleep_for(std::chrono::seconds(5));
        log::set_level(log::Level::errors);
    }
    std::vector<Diagnostic> faults = error.faults();
    std::vector<const Source*> sources;
    sources.reserve(faults.size());
    for (const Diagnostic& fault : faults) sources.push_back(fault.place.source.get());
    const auto rank_of = [&](const Place& place) {
        return std::tuple(std::find(sources.begin(), sources.end(), place.source.get()), place.line,
                          place.offset);
    };
    std::stable_sort(faults.begin(), faults.end(), [&](const Diagnostic& a, const Diagnostic& b) {
        return rank_of(a.place) < rank_of(b.place);
    });
    const auto same = [&](const Diagnostic& a, const Diagnostic& b) {
        return rank_of(a.place) == rank_of(b.place) && a.place.column == b.place.column &&
               a.message == b.message;
    };
    faults.erase(std::unique(faults.begin(), faults.end(), same), faults.end());
    constexpr std::size_t most = 100;
    for (std::size_t i = 0; i < std::min(most, faults.size()); ++i) log::error(faults[i]);
    if (faults.size() > most)
        log::error({{}, "there are " + std::to_string(faults.size() - most) + " more faults"});
    return error.status();
}

}  // namespace
}  // namespace pipeworth

int main(int count, char** words) {
    using namespace pipeworth;
    const Launch launch = find_launch();
    try {
        prepare_heap();
        handle_signals();
        const Arguments arguments = read_arguments(count, words);
        using enum log::Level;
        log::set_level(launch.rank > 0     ? silent
                       : arguments.quiet   ? errors
                       : arguments.verbose ? steps
                                           : warnings);
        const int status = perform(arguments, launch);
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
            throw RunError("cannot write to standard output: " + std::generic_category().message(errno));
        }
        return status;
    } catch (const Error& error) {
        return report(error, launch);
    } catch (const std::bad_alloc&) {
        return report(RunError("there is not enough memory"), launch);
    } catch (const std::exception& error) {
        return report(RunError(error.what()), launch);
    }
}
