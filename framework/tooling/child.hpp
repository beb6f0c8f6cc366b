// Runs work in a child process, so that a crash or a hang in it is a finding and not the end of the program.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace pipeworth {

/// How the child speaks to its parent. What it has said survives a crash.
class Logbook {
public:
    enum class Entry : char { step = 's', failure = 'f', note = 'n', answer = 'a', end = 'e' };

    explicit Logbook(int descriptor) : descriptor_(descriptor) {}

    /// Names what the child does next, which prefixes any failure in it, and restarts the time limit.
    void step(const std::string& name) const { add(Entry::step, name); }
    void fail(const std::string& cause) const { add(Entry::failure, cause); }
    void note(const std::string& advice) const { add(Entry::note, advice); }
    void answer(const std::string& text) const { add(Entry::answer, text); }
    void add(Entry entry, const std::string& text) const;

private:
    int descriptor_;
};

struct ChildReport {
    std::vector<std::string> failures;
    std::vector<std::string> notes;
    std::vector<std::string> answers;
};

/// It is a failure if the work throws, crashes, ends the process, writes to standard output, or spends more
/// than `timeout` seconds on one step. The calling process must have one thread.
ChildReport run_in_child(double timeout, const std::function<void(const Logbook&)>& work);

}  // namespace pipeworth
