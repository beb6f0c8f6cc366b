// Where plugins are looked for. The current folder is searched only if the user names it, so that opening
// somebody else's study cannot run their code.
#pragma once

#include <string>
#include <vector>

namespace pipeworth {

/// Where the shipped plugins are.
std::string installed_plugin_folder();

/// The distinct folders to search, as absolute paths, in order. Throws InputError if one of `plugin_dirs` is
/// no folder; the others need not exist.
std::vector<std::string> plugin_folders(const std::vector<std::string>& plugin_dirs);

/// The *.so files of the folders, by folder and then by name. A file that is reached twice is listed once.
std::vector<std::string> plugin_files(const std::vector<std::string>& folders);

}  // namespace pipeworth
