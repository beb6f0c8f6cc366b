// Where the running program is installed, and the modules beside it that only some runs need.
//
// Loading a shared library costs up to several milliseconds, which is more than a small study takes. Those
// that few runs use are therefore linked by a module, lib/pipeworth/NAME.so, and not by the program.
#pragma once

#include <string>

namespace pipeworth {

/// The folder that holds the running program's bin/, in a build tree as in an installation.
std::string installation_folder();

/// Whether this installation was built with the module.
bool has_module(const char* module);

/// Loads the module for good, and finds a symbol of its own or of a library that it links. Throws RunError.
void* module_symbol(const char* module, const char* name);

}  // namespace pipeworth
