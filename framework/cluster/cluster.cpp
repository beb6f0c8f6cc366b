#include "cluster/cluster.hpp"

#include <algorithm>
#include <cstdlib>

#include "base/installation.hpp"

namespace pipeworth {
namespace {

/// The number in the first of these environment variables that is set.
std::size_t launcher_number(std::initializer_list<const char*> names, std::size_t otherwise) {
    for (const char* name : names) {
        if (const char* text = std::getenv(name)) return std::strtoul(text, nullptr, 10);
    }
    return otherwise;
}

}  // namespace

Launch find_launch() {
    // A Slurm step is only a cluster if srun gave it PMIx or PMI; otherwise its tasks are unrelated programs.
    const bool under_pmix = std::getenv("PMIX_RANK") != nullptr;
    const std::size_t step_size = under_pmix ? launcher_number({"SLURM_STEP_NUM_TASKS"}, 1) : 1;
    Launch launch;
    launch.size = std::max<std::size_t>(1, launcher_number({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}, step_size));
    if (launch.size == 1) return launch;
    launch.rank = launcher_number({"OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK"}, 0);
    launch.on_this_machine = std::max<std::size_t>(1, launcher_number({"OMPI_COMM_WORLD_LOCAL_SIZE"}, 1));
    return launch;
}

std::unique_ptr<Cluster> join_cluster() {
    if (!has_module("mpi")) return nullptr;
    const auto join = reinterpret_cast<Cluster* (*)()>(module_symbol("mpi", "pipeworth_join_cluster"));
    return std::unique_ptr<Cluster>(join());
}

}  // namespace pipeworth
