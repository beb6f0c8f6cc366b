// The one pool of threads, shared by the readers, models, the runs of analyses and the plugins' own loops.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace pipeworth {

/// The cores that this process may use.
std::size_t available_cores();

/// Runs `work` with a pool of this many threads, the calling one among them. Outside it, all work is done by
/// the calling thread. Only the main thread may call it.
void with_threads(std::size_t count, const std::function<void()>& work);

std::size_t thread_count();

/// Calls `body` for each index below `count` and waits, rethrowing an exception. While it waits, the calling
/// thread takes no work but this loop's, so it may hold a lock.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

/// The same for work in two steps. `prepare` is called side by side, and `take` after it, for one index at a
/// time and in order. No index is prepared before the one that is `window` below it is taken.
void parallel_in_order(std::size_t count, std::size_t window, const std::function<void(std::size_t)>& prepare,
                       const std::function<void(std::size_t)>& take);

/// Starts another task of the same pool.
using Spawn = std::function<void(std::size_t)>;

/// Calls `task` for each of `ready`, and for each index that a task spawns, and waits for them all.
void run_tasks(std::vector<std::size_t> ready, const std::function<void(std::size_t, const Spawn&)>& task);

}  // namespace pipeworth
