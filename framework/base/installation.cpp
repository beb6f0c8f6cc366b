#include "base/installation.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <filesystem>

#include "base/diagnostic.hpp"

namespace pipeworth {
namespace {

std::string module_file(const char* module) {
    return fmt::format("{}/lib/pipeworth/{}.so", installation_folder(), module);
}

}  // namespace

std::string installation_folder() {
    std::error_code error;
    const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", error);
    if (error) throw RunError("cannot tell where the program is installed, because /proc is not mounted");
    return program.parent_path().parent_path();
}

bool has_module(const char* module) {
    std::error_code ignored;
    return std::filesystem::exists(module_file(module), ignored);
}

void* module_symbol(const char* module, const char* name) {
    // Global, because Open MPI loads parts of its own that look for its symbols.
    void* library = dlopen(module_file(module).c_str(), RTLD_NOW | RTLD_GLOBAL);
    void* symbol = library == nullptr ? nullptr : dlsym(library, name);
    if (symbol != nullptr) return symbol;
    throw RunError(fmt::format("Pipeworth's module '{}' cannot be loaded ({}); install Pipeworth again",
                               module, dlerror()));
}

}  // namespace pipeworth
