#include "tooling/trials.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <fstream>
#include <future>
#include <latch>

#include "base/threads.hpp"
#include "binding/bind.hpp"
#include "graph/step.hpp"
#include "host/signals.hpp"
#include "tooling/audit.hpp"
#include "tooling/edges.hpp"
#include "tooling/example.hpp"

namespace pipeworth {
namespace {

using Values = std::vector<Value>;

/// A model's example study, read and run once.
class Example {
public:
    Example(const Catalog& catalog, const ModelType& type) : type_(type) {
        Faults faults;
        study_ =
            read_study(std::make_shared<Source>(Source{"pipeworth init " + type.name, example_study(type)}),
                       "", catalog, faults);
        faults.throw_if_any();
        if (holds_reference(study_->root)) throw RunError("an example cannot hold a reference");
        std::vector<Diagnostic> unheeded;
        slot_ = Step(*study_, model()).compute({*study_, {}}, everything(), unheeded);
    }

    const Values& inputs() const { return slot_.inputs; }
    const Values& outputs() const { return slot_.outputs; }
    Wanted everything() const { return Wanted(type_.outputs.size(), true); }

    void check(const Values& given) const { check_model(request(given, Wanted(type_.outputs.size()))); }
    Values run(const Values& given, const Wanted& wanted) const {
        return run_model(request(given, wanted)).outputs;
    }

    /// Runs it again, and throws RunError if a wanted output is not what it was.
    void repeat(const Wanted& wanted) const {
        const Values again = run(inputs(), wanted);
        for (std::size_t i = 0; i < again.size(); ++i) {
            if (wanted[i] && !identical(again[i], outputs()[i])) {
                throw RunError(
                    fmt::format("the output '{}' differs from that of the first run", type_.outputs[i].name));
            }
        }
    }

private:
    const Definition& model() const { return study_->definitions.front(); }

    CallRequest request(const Values& given, const Wanted& wanted) const {
        return {type_,  model().name,  given,         *model().node,
                wanted, study_->units, study_->files, study_->seed};
    }

    const ModelType& type_;
    std::unique_ptr<const Study> study_;
    Slot slot_;
};

void audit_outputs(const ModelType& type, const Values& outputs, const Logbook& logbook) {
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        if (const auto fault = output_fault(outputs[i], type.outputs[i])) logbook.fail(*fault);
    }
}

void review_fields(const std::vector<Field>& fields, const std::string& owner, const Logbook& logbook) {
    for (const Field& field : fields) {
        if (field.help.empty()) logbook.note(fmt::format("'{}{}' has no help", owner, field.name));
        try {
            default_value(field, {});
        } catch (const InputError& error) {
            logbook.fail(fmt::format("the default of '{}{}' is faulty: {}", owner, field.name, error.what()));
        }
        review_fields(field.columns, owner + field.name + ".", logbook);
    }
}

/// While it exists, a model that has computed for a while is asked to stop, as Ctrl-C would ask. A bound such
/// as a billion runs may rightly take hours, and a model that stops when asked does not hang.
class Impatience {
public:
    Impatience() {
        std::signal(SIGPROF, [](int) { set_interrupted(true); });
        set_timer(100'000);
    }
    ~Impatience() {
        set_timer(0);
        set_interrupted(false);
    }
    Impatience(const Impatience&) = delete;
    Impatience& operator=(const Impatience&) = delete;

private:
    static void set_timer(long microseconds) {
        const itimerval timer{{0, 0}, {0, microseconds}};
        setitimer(ITIMER_PROF, &timer, nullptr);
    }
};

/// Keeps an input at its bound from taking all of the machine's memory.
void limit_memory() {
    rlim_t pages = 0;
    if (!(std::ifstream("/proc/self/statm") >> pages)) return;
    const rlim_t bytes = pages * static_cast<rlim_t>(getpagesize()) + (rlim_t{2} << 30);
    const rlimit limit{bytes, bytes};
    setrlimit(RLIMIT_AS, &limit);
}

/// The outputs; none if the model refused, gave up with a cause, or stopped when asked.
Values run_at_edge(const Example& example, const Values& inputs, const Logbook& logbook) {
    const auto attempt = [&](const auto& call) {
        const Impatience impatience;
        try {
            call();
        } catch (const PluginFault& fault) {
            logbook.fail(fault.what());
        } catch (const Error&) {  // NOLINT(bugprone-empty-catch): to refuse is a fair answer.
        }
    };
    Values outputs;
    attempt([&] { example.check(inputs); });
    attempt([&] { outputs = example.run(inputs, example.everything()); });
    return outputs;
}

}  // namespace

void try_description(const Catalog& /*catalog*/, const ModelType& type, const Logbook& logbook) {
    if (type.summary.empty()) logbook.note("it has no summary");
    if (lacks_example(type)) logbook.fail("it has no example, which `pipeworth init` and these trials need");
    review_fields(type.inputs, "", logbook);
    review_fields(type.outputs, "", logbook);
}

void try_example(const Catalog& catalog, const ModelType& type, const Logbook& logbook) {
    const Example example(catalog, type);
    example.check(example.inputs());
    audit_outputs(type, example.outputs(), logbook);
}

void try_bounds(const Catalog& catalog, const ModelType& type, const Logbook& logbook) {
    const Example example(catalog, type);
    limit_memory();
    for (std::size_t i = 0; i < type.inputs.size(); ++i) {
        for (Edge& edge : edges_of(type.inputs[i], example.inputs()[i])) {
            logbook.step("with " + edge.label);
            Values inputs = example.inputs();
            inputs[i] = std::move(edge.value);
            audit_outputs(type, run_at_edge(example, inputs, logbook), logbook);
        }
    }
}

void try_repeatability(const Catalog& catalog, const ModelType& type, const Logbook& logbook) {
    const Example example(catalog, type);
    logbook.step("in a second run");
    example.repeat(example.everything());
    for (std::size_t i = 0; i < type.outputs.size(); ++i) {
        logbook.step(fmt::format("with '{}' wanted alone", type.outputs[i].name));
        Wanted alone(type.outputs.size());
        alone[i] = true;
        example.repeat(alone);
    }
}

void try_threads(const Catalog& catalog, const ModelType& type, const Logbook& logbook) {
    constexpr int threads = 4;
    constexpr int rounds = 4;
    std::optional<Example> example;
    with_threads(1, [&] { example.emplace(catalog, type); });
    logbook.step(fmt::format("on a pool of {} threads", threads));
    with_threads(threads, [&] { example->repeat(example->everything()); });

    logbook.step(fmt::format("in {} calls at once", threads));
    std::latch start(threads);
    std::vector<std::future<void>> callers;
    callers.reserve(threads);
    for (int caller = 0; caller < threads; ++caller) {
        callers.push_back(std::async(std::launch::async, [&] {
            start.arrive_and_wait();
            for (int round = 0; round < rounds; ++round) example->repeat(example->everything());
        }));
    }
    for (auto& caller : callers) caller.get();
}

}  // namespace pipeworth
