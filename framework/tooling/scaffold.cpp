// `pipeworth plugin new`: a copy of sdk/template under the vendor's name.
#include <fmt/core.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cctype>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "base/installation.hpp"
#include "tooling/commands.hpp"

namespace pipeworth {
namespace {

namespace fs = std::filesystem;

constexpr std::pair<const char*, const char*> template_files[] = {
#include "template.inc"
};

bool is_plugin_name(const std::string& name) {
    const auto allowed = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '-'; };
    return !name.empty() && std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
           std::all_of(name.begin(), name.end(), allowed);
}

void make_empty_folder(const fs::path& folder) {
    std::error_code error;
    if (fs::exists(folder, error) && !(fs::is_directory(folder, error) && fs::is_empty(folder, error))) {
        throw InputError(
            {}, fmt::format("'{}' already exists; choose another name, or move it away", folder.string()));
    }
    fs::create_directories(folder, error);
    if (error)
        throw RunError(fmt::format("cannot make the folder '{}': {}", folder.string(), error.message()));
}

}  // namespace

int new_plugin(const std::string& name) {
    const fs::path folder = name.substr(0, name.find_last_not_of('/') + 1);
    const std::string plugin = folder.filename();
    if (!is_plugin_name(plugin)) {
        throw InputError({},
                         fmt::format("'{}' cannot name a plugin; start with a Latin letter and go on with "
                                     "letters, digits, _ or -, as in 'acme'",
                                     plugin));
    }
    make_empty_folder(folder);
    for (const auto& [file, text] : template_files) {
        std::ofstream stream(folder / file);
        stream << boost::replace_all_copy(std::string(text), "@NAME@", plugin);
        stream.close();
        if (!stream)
            throw RunError(
                fmt::format("cannot write '{}': {}", (folder / file).string(), std::strerror(errno)));
    }
    fmt::print(
        "Wrote the plugin project {0}/. To build it, test it and run its study:\n\n"
        "  cd '{0}'\n"
        "  cmake -S . -B build -DCMAKE_PREFIX_PATH='{1}'\n"
        "  cmake --build build\n"
        "  ctest --test-dir build\n"
        "  pipeworth run study.yaml --plugin-dir build\n",
        printable(folder.string()), printable(installation_folder()));
    return 0;
}

}  // namespace pipeworth
