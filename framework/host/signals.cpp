#include "host/signals.hpp"

#include <sys/time.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <memory>

#include "loading/plugin.hpp"

namespace pipeworth {
namespace {

std::atomic<bool> stop_requested = false;
std::atomic<int> stop_signal = SIGINT;
thread_local const InsideModel* current_model = nullptr;

/// Safe in a signal handler.
void say(std::initializer_list<std::string_view> parts) {
    for (const std::string_view part : parts) {
        if (write(STDERR_FILENO, part.data(), part.size()) < 0) return;
    }
}

void blame_plugin(std::string_view deed) {
    if (const char* file = file_being_loaded()) {
        say({"pipeworth: error: while it was being loaded, the plugin ", file, " ", deed, "\n"});
    }
    if (current_model == nullptr) return;
    const ModelType& type = current_model->type;
    say({"pipeworth: error: ", current_model->name, ": the model type '", type.name, "' of the plugin '",
         type.plugin, "' (", type.file, ") ", deed, "\n"});
}

void on_crash(int signal) {
    blame_plugin(signal == SIGABRT  ? "crashed: it aborted"
                 : signal == SIGFPE ? "crashed: an arithmetic fault"
                 : signal == SIGILL ? "crashed: an illegal instruction"
                                    : "crashed: a bad access to memory");
    raise(signal);  // The handler has been reset, so this ends the process.
}

/// A model that calls exit() must not pass for a finished run.
void on_exit_call() {
    if (current_model == nullptr && file_being_loaded() == nullptr) return;
    blame_plugin("ended the process");
    _exit(1);
}

void on_deadline(int /*signal*/) {
    say({isatty(STDERR_FILENO) != 0 ? "\r\x1b[K" : "", "pipeworth: error: interrupted\n"});
    _exit(interrupted_status());
}

void on_interrupt(int signal) {
    stop_signal = signal;
    if (stop_requested.exchange(true)) return;
    std::signal(SIGALRM, on_deadline);
    const itimerval grace{{0, 0}, {0, 700'000}};
    setitimer(ITIMER_REAL, &grace, nullptr);
}

void install_handler(int signal, void (*handler)(int), unsigned flags) {
    struct sigaction action{};
    action.sa_handler = handler;
    action.sa_flags = static_cast<int>(flags);
    sigaction(signal, &action, nullptr);
}

/// A stack for the crash handler, which cannot run on one that has overflowed.
class SpareStack {
public:
    SpareStack() {
        stack_t present{};
        if (sigaltstack(nullptr, &present) != 0 || (present.ss_flags & SS_DISABLE) == 0) return;
        constexpr std::size_t size = std::size_t{64} << 10;
        memory_ = std::make_unique_for_overwrite<char[]>(size);
        const stack_t spare{memory_.get(), 0, size};
        sigaltstack(&spare, nullptr);
    }

    ~SpareStack() {
        const stack_t none{nullptr, SS_DISABLE, 0};
        if (memory_) sigaltstack(&none, nullptr);
    }

private:
    std::unique_ptr<char[]> memory_;
};

}  // namespace

void handle_signals() {
    for (const int signal : {SIGINT, SIGTERM}) install_handler(signal, on_interrupt, SA_RESTART);
    for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT}) {
        install_handler(signal, on_crash, SA_ONSTACK | SA_RESETHAND);
    }
    for (const int signal : {SIGPIPE, SIGXFSZ}) install_handler(signal, SIG_IGN, 0);
    std::atexit(on_exit_call);
}

int interrupted_status() {
    return 128 + stop_signal;
}

bool interrupted() {
    return stop_requested.load(std::memory_order_relaxed);
}

void set_interrupted(bool stop) {
    stop_requested = stop;
}

InsideModel::InsideModel(const ModelType& model_type, const std::string& model_name)
    : type(model_type), name(model_name), outer_(current_model) {
    static thread_local const SpareStack spare;
    current_model = this;
}

InsideModel::~InsideModel() {
    current_model = outer_;
}

}  // namespace pipeworth
