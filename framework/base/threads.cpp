#include "base/threads.hpp"

#include <malloc.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

#ifdef PIPEWORTH_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace pipeworth {
namespace {

/// ThreadSanitizer cannot see into oneTBB's library, so it is told how the pool orders work: what a thread
/// did before `publish` comes before what another does after `observe`. In other builds this does nothing.
struct Handover {
#ifdef PIPEWORTH_THREAD_SANITIZER
    void publish() { __tsan_release(this); }
    void observe() { __tsan_acquire(this); }
#else
    void publish() {}
    void observe() {}
#endif
};

constexpr std::size_t stack_size = std::size_t{8} << 20;

/// The bytes that are left under a limit on address space, such as a batch system sets; empty if there is
/// none.
std::optional<std::size_t> address_space_left() {
    rlimit limit{};
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return std::nullopt;
    std::size_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    return limit.rlim_cur -
           std::min<std::size_t>(limit.rlim_cur, pages * static_cast<std::size_t>(getpagesize()));
}

/// oneTBB aborts the process if a thread cannot start. So the threads' stacks may take an eighth of the
/// address space that is left, and so may the heaps that the C library reserves for them. Returns how many
/// threads fit.
std::size_t fit_address_space(std::size_t threads) {
    const std::optional<std::size_t> left = address_space_left();
    if (!left) return threads;
    const auto fitting = [&](std::size_t each) { return std::min(threads, 1 + *left / 8 / each); };
#ifdef M_ARENA_MAX
    constexpr std::size_t heap_size = std::size_t{64} << 20;
    mallopt(M_ARENA_MAX, static_cast<int>(fitting(heap_size)));
#endif
    return fitting(stack_size);
}

/// oneTBB takes longer to start than a small study to run, so it starts when there is work to share.
class Pool {
public:
    explicit Pool(std::size_t threads) : threads_(threads) {}

    std::size_t threads() const { return threads_; }

    template <class Work>
    void execute(const Work& work) {
        std::call_once(once_, [&] { started_ = std::make_unique<Started>(fit_address_space(threads_)); });
        started_->arena.execute(work);
    }

private:
    struct Started {
        explicit Started(std::size_t threads)
            : limit(tbb::global_control::max_allowed_parallelism, threads),
              arena(static_cast<int>(threads)) {}

        tbb::global_control limit;
        tbb::global_control stack{tbb::global_control::thread_stack_size, stack_size};
        tbb::task_arena arena;
    };

    std::size_t threads_;
    std::once_flag once_;
    std::unique_ptr<Started> started_;
};

Pool* current_pool = nullptr;

/// Runs an algorithm of oneTBB in a context of its own, so that an exception elsewhere cannot cut it short
/// unnoticed.
template <class Algorithm>
void run_isolated(const Algorithm& algorithm) {
    current_pool->execute([&] {
        tbb::task_group_context context(tbb::task_group_context::isolated);
        tbb::this_task_arena::isolate([&] { algorithm(context); });
    });
}

void share_tasks(const std::vector<std::size_t>& first,
                 const std::function<void(std::size_t, const Spawn&)>& task) {
    tbb::task_group group;
    Handover start;
    Handover end;
    const Spawn spawn = [&](std::size_t index) {
        start.publish();
        group.run([&, index] {
            start.observe();
            task(index, spawn);
            end.publish();
        });
    };
    for (const std::size_t index : first) spawn(index);
    group.wait();
    end.observe();
}

}  // namespace

std::size_t available_cores() {
    cpu_set_t allowed;
    // It fails only on a machine with more cores than the set holds.
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return std::thread::hardware_concurrency();
    return static_cast<std::size_t>(CPU_COUNT(&allowed));
}

void with_threads(std::size_t count, const std::function<void()>& work) {
    struct Current {
        Pool pool;
        Pool* outer = std::exchange(current_pool, &pool);
        ~Current() { current_pool = outer; }
    };
    Current current{Pool(count)};
    work();
}

std::size_t thread_count() {
    return current_pool == nullptr ? 1 : current_pool->threads();
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
    if (count < 2 || thread_count() == 1) {
        for (std::size_t index = 0; index < count; ++index) body(index);
        return;
    }
    Handover start;
    Handover end;
    const auto ordered = [&](std::size_t index) {
        start.observe();
        body(index);
        end.publish();
    };
    start.publish();
    run_isolated([&](auto& context) { tbb::parallel_for(std::size_t{0}, count, ordered, context); });
    end.observe();
}

void parallel_in_order(std::size_t count, std::size_t window, const std::function<void(std::size_t)>& prepare,
                       const std::function<void(std::size_t)>& take) {
    if (count < 2 || window < 2 || thread_count() == 1) {
        for (std::size_t index = 0; index < count; ++index) {
            prepare(index);
            take(index);
        }
        return;
    }
    Handover step;
    const auto ordered = [&](const std::function<void(std::size_t)>& body, std::size_t index) {
        step.observe();
        body(index);
        step.publish();
        return index;
    };
    std::size_t next = 0;
    const auto name = [&](tbb::flow_control& flow) {
        if (next >= count) flow.stop();
        return next++;
    };
    using enum tbb::filter_mode;
    const auto filters =
        tbb::make_filter<void, std::size_t>(serial_in_order, name) &
        tbb::make_filter<std::size_t, std::size_t>(parallel,
                                                   [&](std::size_t at) { return ordered(prepare, at); }) &
        tbb::make_filter<std::size_t, void>(serial_in_order, [&](std::size_t at) { ordered(take, at); });
    step.publish();
    run_isolated([&](auto& context) { tbb::parallel_pipeline(window, filters, context); });
    step.observe();
}

void run_tasks(std::vector<std::size_t> ready, const std::function<void(std::size_t, const Spawn&)>& task) {
    const Spawn postpone = [&](std::size_t index) { ready.push_back(index); };
    while (ready.size() == 1 || (!ready.empty() && thread_count() == 1)) {
        const std::size_t index = ready.back();
        ready.pop_back();
        task(index, postpone);
    }
    if (!ready.empty()) current_pool->execute([&] { share_tasks(ready, task); });
}

}  // namespace pipeworth
