#include <unistd.h>

#include <cerrno>
#include <filesystem>

#include "base/threads.hpp"
#include "writers/csv.hpp"
#include "writers/json.hpp"
#include "writers/report.hpp"
#include "writers/staging.hpp"
#include "writers/workbook.hpp"
#include "writers/writers.hpp"

namespace pipeworth {

void check_folder(const std::string& folder) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    fs::path nearest = fs::absolute(folder, ignored);
    while (nearest.has_relative_path() && !fs::exists(nearest, ignored)) nearest = nearest.parent_path();
    if (!fs::is_directory(nearest, ignored)) writers::cannot_write("in the folder " + folder, ENOTDIR);
    if (access(nearest.c_str(), W_OK | X_OK) != 0) writers::cannot_write("in the folder " + folder, errno);
}

void write_folder(const Results& results, const std::string& folder) {
    using namespace writers;
    Staging staging(folder);
    const std::vector<NamedTable> tables = name_tables(results);
    const auto write = [&](const std::string& name, const std::function<void(Output&)>& fill) {
        write_file(staging.add(name), staging.destination(name), fill);
    };
    const auto write_texts = [&] {
        for (const NamedTable& named : tables) {
            write(named.file, [&](Output& output) { put_csv(output, named.table(), results.units); });
        }
        write("report.html", [&](Output& output) { put_report(output, results, tables); });
        write("results.json", [&](Output& output) { put_results(output, results); });
    };
    // The workbook takes longer than all the rest, which is therefore written meanwhile.
    Spreadsheet book(staging.add("results.xlsx"), staging.scratch(), staging.destination("results.xlsx"));
    parallel_for(
        2, [&](std::size_t part) { part == 0 ? write_workbook(book, results, tables) : write_texts(); });
    staging.publish();
}

}  // namespace pipeworth
