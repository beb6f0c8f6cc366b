#include "loading/search.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <set>

#include "base/installation.hpp"
#include "base/log.hpp"

namespace pipeworth {
namespace {

namespace fs = std::filesystem;

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

/// By the XDG Base Directory Specification, which says to ignore a relative path. Empty if there is no home.
std::string user_folder() {
    if (const std::string data = environment("XDG_DATA_HOME"); data.starts_with('/')) {
        return data + "/pipeworth/plugins";
    }
    const std::string home = environment("HOME");
    return home.starts_with('/') ? home + "/.local/share/pipeworth/plugins" : "";
}

void require_folder(const std::string& folder) {
    std::error_code error;
    if (fs::is_directory(folder, error)) return;
    const bool exists = fs::exists(folder, error);
    throw InputError({}, fmt::format("--plugin-dir '{}' {}", folder,
                                     exists ? "is a file; give the folder that holds it" : "does not exist"));
}

std::vector<std::string> libraries_in(const std::string& folder) {
    std::vector<std::string> files;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
        const fs::path& path = entry->path();
        if (path.extension() == ".so" && !path.filename().string().starts_with('.')) files.push_back(path);
    }
    if (error && error != std::errc::no_such_file_or_directory) {
        log::warning({{}, fmt::format("cannot search '{}' for plugins: {}", folder, error.message())});
    }
    std::sort(files.begin(), files.end());
    return files;
}

}  // namespace

std::string installed_plugin_folder() {
    return fs::path(installation_folder()) / PIPEWORTH_PLUGIN_DIR;
}

std::vector<std::string> plugin_folders(const std::vector<std::string>& plugin_dirs) {
    std::vector<std::string> folders;
    const auto add = [&](const std::string& folder) {
        if (folder.empty()) return;  // In a search path it would mean the current folder.
        std::error_code error;
        const fs::path absolute = fs::absolute(folder, error);
        const fs::path resolved = fs::weakly_canonical(absolute, error);
        const std::string path = error ? absolute : resolved;
        if (std::find(folders.begin(), folders.end(), path) == folders.end()) folders.push_back(path);
    };
    for (const std::string& folder : plugin_dirs) {
        require_folder(folder);
        add(folder);
    }
    const std::string listed = environment("PIPEWORTH_PLUGIN_PATH");
    for (std::size_t start = 0; start < listed.size();) {
        const std::size_t end = std::min(listed.find(':', start), listed.size());
        add(listed.substr(start, end - start));
        start = end + 1;
    }
    add(user_folder());
    add(installed_plugin_folder());
    return folders;
}

std::vector<std::string> plugin_files(const std::vector<std::string>& folders) {
    std::vector<std::string> files;
    std::set<std::pair<dev_t, ino_t>> seen;
    for (const std::string& folder : folders) {
        for (std::string& file : libraries_in(folder)) {
            struct stat status{};
            // A broken link is listed, so that loading it says what is wrong.
            if (stat(file.c_str(), &status) != 0 || seen.emplace(status.st_dev, status.st_ino).second) {
                files.push_back(std::move(file));
            }
        }
    }
    return files;
}

}  // namespace pipeworth
