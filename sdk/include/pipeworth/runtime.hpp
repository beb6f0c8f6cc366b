// What a computation borrows from the host: threads, progress, random streams and warnings.
#pragma once

#include <pipeworth/errors.hpp>
#include <pipeworth/random.hpp>

#include <atomic>
#include <cstdint>
#include <exception>
#include <mutex>
#include <string>
#include <vector>

namespace pw {
namespace detail {

/// A parallel loop in the contract's form. After an exception the lower indices still run, since one of them
/// may throw too, and the message must not depend on the threads.
template <class Body>
struct Loop {
    const Body& body;
    std::atomic<std::size_t> end{SIZE_MAX};  ///< The indices from here on are skipped.
    std::exception_ptr error{};
    std::mutex mutex{};

    static pw_status step(void* data, std::size_t index) noexcept {
        auto& loop = *static_cast<Loop*>(data);
        try {
            if (index < loop.end.load(std::memory_order_relaxed)) loop.body(index);
        } catch (const Stopped& stopped) {
            loop.end_at(0);
            return stopped.status;
        } catch (...) {
            loop.end_at(index);
        }
        return PW_OK;
    }

    void end_at(std::size_t index) {
        const std::lock_guard lock(mutex);
        if (index >= end) return;
        end = index;
        error = std::current_exception();
    }
};

}  // namespace detail

/// Mathematics takes a `const Runtime&`. One made without a host, as in a test, runs loops in order on the
/// calling thread and keeps its warnings.
class Runtime {
public:
    explicit Runtime(std::uint64_t seed = 1) : seed_(seed) {}
    Runtime(const pw_host* host, pw_call* call) : host_(host), call_(call) {}

    /// Calls `body(index)` for each index below `count`, on any threads and in any order, so let each index
    /// write to a place of its own and be worth ten microseconds or more. If bodies throw, it rethrows the
    /// exception of the lowest index, as a plain loop would.
    template <class Body>
    void parallel_for(std::size_t count, const Body& body) const {
        if (host_ == nullptr || count < 2) {
            for (std::size_t index = 0; index < count; ++index) body(index);
            return;
        }
        detail::Loop<Body> loop{body};
        const pw_status status = host_->parallel_for(call_, count, &detail::Loop<Body>::step, &loop);
        if (loop.error) std::rethrow_exception(loop.error);
        detail::require(status);
    }

    /// Reports the share of the work that is done, if it is known, from any thread. Throws if the user has
    /// interrupted the run, so call it several times a second.
    void progress(double share = -1) const {
        if (host_ != nullptr) detail::require(host_->progress(call_, share));
    }

    /// The stream fixed by the study's seed, the model's name and `index`. Any thread may ask.
    Random random(std::uint64_t index) const {
        if (host_ == nullptr) return {seed_, index};
        Random::State state{};
        host_->random_stream(call_, index, state.data());
        return Random(state);
    }

    /// Not from within a parallel loop.
    void warn(const std::string& message, const Place& place = {}) const {
        if (host_ == nullptr) {
            warnings_.push_back(message);
            return;
        }
        const pw_place where = detail::to_contract(place);
        host_->warn(call_, message.c_str(), &where);
    }

    /// The warnings given so far, when there is no host.
    const std::vector<std::string>& warnings() const { return warnings_; }

private:
    friend class Call;

    const pw_host* host_ = nullptr;
    pw_call* call_ = nullptr;
    std::uint64_t seed_ = 1;
    mutable std::vector<std::string> warnings_;
};

}  // namespace pw
