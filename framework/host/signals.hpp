// Ctrl-C, and the last words of a process that a model crashes.
#pragma once

#include <string>

#include "base/diagnostic.hpp"
#include "base/model_type.hpp"

namespace pipeworth {

/// 128 plus the signal that stopped the work, as shells report it: 130 after Ctrl-C.
int interrupted_status();

class Interrupted : public Error {
public:
    Interrupted() : Error(interrupted_status(), {{{}, "interrupted"}}) {}
};

/// From now on, SIGINT and SIGTERM ask the work to stop, and end the process if it has not within 0.7 s; a
/// crash inside a model names it; and a closed pipe is a failed write and not a signal.
void handle_signals();

bool interrupted();

/// Asks the work to stop, with no deadline, or withdraws that. Safe in a signal handler.
void set_interrupted(bool stop);

inline void throw_if_interrupted() {
    if (interrupted()) throw Interrupted();
}

/// Marks the calling thread as running a model's code.
class InsideModel {
public:
    InsideModel(const ModelType& model_type, const std::string& model_name);
    ~InsideModel();
    InsideModel(const InsideModel&) = delete;
    InsideModel& operator=(const InsideModel&) = delete;

    const ModelType& type;
    const std::string& name;

private:
    const InsideModel* outer_;
};

}  // namespace pipeworth
