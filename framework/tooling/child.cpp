#include "tooling/child.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstring>
#include <optional>
#include <thread>

#include "host/signals.hpp"

namespace pipeworth {
namespace {

/// A file in memory that a child inherits. Unlike a pipe, it never fills up and blocks the writer.
class SharedFile {
public:
    SharedFile() : descriptor_(memfd_create("pipeworth", MFD_CLOEXEC)) {
        if (descriptor_ < 0)
            throw RunError(fmt::format("cannot make a file in memory: {}", std::strerror(errno)));
    }
    ~SharedFile() { close(descriptor_); }
    SharedFile(const SharedFile&) = delete;
    SharedFile& operator=(const SharedFile&) = delete;

    int descriptor() const { return descriptor_; }

    std::size_t size() const {
        struct stat status{};
        return fstat(descriptor_, &status) == 0 ? status.st_size : 0;
    }

    /// The last bytes, at most so many.
    std::string tail(std::size_t most) const {
        const std::size_t all = size();
        std::string text(std::min(all, most), '\0');
        const auto count =
            pread(descriptor_, text.data(), text.size(), static_cast<off_t>(all - text.size()));
        text.resize(count < 0 ? 0 : count);
        return text;
    }

private:
    int descriptor_;
};

struct Channels {
    SharedFile logbook;
    SharedFile out;
    SharedFile err;
};

[[noreturn]] void be_child(const Channels& channels, const std::function<void(const Logbook&)>& work) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    const rlimit no_core{0, 0};
    const rlimit little_output{64 << 20, 64 << 20};
    setrlimit(RLIMIT_CORE, &no_core);
    setrlimit(RLIMIT_FSIZE, &little_output);
    dup2(channels.out.descriptor(), STDOUT_FILENO);
    dup2(channels.err.descriptor(), STDERR_FILENO);
    const Logbook logbook(channels.logbook.descriptor());
    try {
        work(logbook);
    } catch (const Error& error) {
        for (const Diagnostic& fault : error.faults()) {
            const std::string where = position(fault.place);
            logbook.fail(error.status() == 2 && !where.empty() ? where + ": " + fault.message
                                                               : fault.message);
        }
    } catch (const std::exception& error) {
        logbook.fail(error.what());
    }
    std::fflush(stdout);
    logbook.add(Logbook::Entry::end, "");
    _exit(0);
}

/// The child's status; empty if it was killed because its logbook stood still for too long.
std::optional<int> await_child(pid_t child, const SharedFile& logbook, double timeout) {
    using Clock = std::chrono::steady_clock;
    std::size_t written = 0;
    Clock::time_point last_sign = Clock::now();
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        if (const std::size_t size = logbook.size(); size != written) {
            written = size;
            last_sign = Clock::now();
        }
        if (interrupted() || Clock::now() - last_sign > std::chrono::duration<double>(timeout)) {
            kill(child, SIGKILL);
            waitpid(child, &status, 0);
            return std::nullopt;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    return status;
}

std::string untimely_end(std::optional<int> status, double timeout) {
    if (!status) {
        return fmt::format("it hangs: there was no answer in {} s; if it is only slow, raise --timeout",
                           timeout);
    }
    if (WIFSIGNALED(*status)) return fmt::format("it crashed: {}", strsignal(WTERMSIG(*status)));
    return fmt::format("it ended the process, with the status {}", WEXITSTATUS(*status));
}

}  // namespace

void Logbook::add(Entry entry, const std::string& text) const {
    const std::string record = static_cast<char>(entry) + text;
    if (write(descriptor_, record.c_str(), std::strlen(record.c_str()) + 1) < 0) _exit(1);
}

ChildReport run_in_child(double timeout, const std::function<void(const Logbook&)>& work) {
    const Channels channels;
    std::fflush(nullptr);
    const pid_t child = fork();
    if (child < 0) throw RunError(fmt::format("cannot start a child process: {}", std::strerror(errno)));
    if (child == 0) be_child(channels, work);
    const std::optional<int> status = await_child(child, channels.logbook, timeout);
    throw_if_interrupted();

    ChildReport report;
    std::string step;
    bool ended = false;
    const std::string records = channels.logbook.tail(SIZE_MAX);
    for (std::size_t at = 0; at < records.size(); at += std::strlen(&records[at]) + 1) {
        const std::string text = &records[at + 1];
        switch (static_cast<Logbook::Entry>(records[at])) {
            case Logbook::Entry::step:
                step = text + ": ";
                break;
            case Logbook::Entry::failure:
                report.failures.push_back(step + text);
                break;
            case Logbook::Entry::note:
                report.notes.push_back(text);
                break;
            case Logbook::Entry::answer:
                report.answers.push_back(text);
                break;
            case Logbook::Entry::end:
                ended = true;
                break;
        }
    }
    if (!ended) {
        std::string said = channels.err.tail(2000);
        said.erase(said.find_last_not_of('\n') + 1);
        report.failures.push_back(step + untimely_end(status, timeout) + (said.empty() ? "" : "\n" + said));
    }
    if (channels.out.size() > 0) {
        report.failures.emplace_back(
            "it wrote to standard output, which would spoil --json; give a warning instead");
    }
    return report;
}

}  // namespace pipeworth
