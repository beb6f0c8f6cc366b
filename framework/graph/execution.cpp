#include "graph/execution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>

#include "base/log.hpp"
#include "base/threads.hpp"
#include "host/signals.hpp"

namespace pipeworth {

Execution::Execution(const Study& study, Needs needs, const ReadAnalysis& read_analysis, Faults& faults)
    : study_(study), needs_(std::move(needs)), dependencies_(find_dependencies(study)) {
    const std::size_t count = study.definitions.size();
    awaited_.resize(count);
    steps_.resize(count);
    analyses_.resize(count);
    slots_.resize(count);
    pointers_.resize(count);
    warnings_.resize(count);
    errors_.resize(count);
    for (const Definition& definition : study.definitions) types_.push_back(definition.type);

    std::vector<bool> to_bind(count);
    for (const std::size_t next : dependencies_.users_first()) {
        const Definition& definition = study.definitions[next];
        if (!needs_.has(next)) continue;
        std::vector<const Reference*> references = definition.references;
        if (!definition.is_analysis()) {
            to_bind[next] = true;
        } else if (definition.sound &&
                   faults.attempt([&] { analyses_[next] = read_analysis(next, dependencies_); })) {
            references = analyses_[next]->references();
            for (const std::size_t recomputed : analyses_[next]->recomputed()) to_bind[recomputed] = true;
        }
        for (const Reference* reference : references) {
            needs_.add(*reference);
            awaited_[next].push_back(reference->definition);
        }
    }
    for (std::size_t definition = 0; definition < count; ++definition) {
        if (to_bind[definition]) bind(definition, faults);
    }
}

void Execution::bind(std::size_t definition, Faults& faults) {
    const Activity activity("reading " + study_.definitions[definition].name);
    faults.attempt([&] { steps_[definition].emplace(study_, study_.definitions[definition]); });
}

void Execution::fill(std::size_t definition, Slot slot) {
    slots_[definition] = std::move(slot);
    pointers_[definition] = &slots_[definition];
}

void Execution::check_one(std::size_t definition, Faults& faults) {
    faults.attempt([&] {
        if (analyses_[definition]) analyses_[definition]->check(scope());
        if (!steps_[definition] || !needs_.has(definition)) return;
        auto slot = steps_[definition]->check(scope(), needs_.outputs(definition), warnings_[definition]);
        if (slot) fill(definition, std::move(*slot));
    });
}

void Execution::check(Faults& faults) {
    for (const std::size_t definition : dependencies_.order) check_one(definition, faults);
}

void Execution::check_plans(Faults& faults) {
    for (const std::size_t definition : dependencies_.order) {
        if (!study_.definitions[definition].is_model()) check_one(definition, faults);
    }
}

bool Execution::is_due(std::size_t definition) const {
    return needs_.has(definition) && pointers_[definition] == nullptr && !errors_[definition];
}

bool Execution::is_ready(std::size_t definition) const {
    const auto computed = [&](std::size_t source) { return pointers_[source] != nullptr; };
    return is_due(definition) &&
           std::all_of(awaited_[definition].begin(), awaited_[definition].end(), computed);
}

bool Execution::compute(std::size_t definition) {
    const Definition& written = study_.definitions[definition];
    try {
        Activity activity(written.name);
        if (written.is_model()) log::step(fmt::format("computing {} ({})", written.name, written.type->name));
        fill(definition, steps_[definition]->compute(scope(), needs_.outputs(definition),
                                                     warnings_[definition], &activity));
        return true;
    } catch (const Error& error) {
        errors_[definition] = error;
        return false;
    }
}

void Execution::run_ready_models() {
    // A parameter is not worth another thread.
    for (const std::size_t definition : dependencies_.order) {
        if (study_.definitions[definition].is_parameter() && is_ready(definition)) compute(definition);
    }
    const std::size_t count = slots_.size();
    std::vector<std::atomic<std::size_t>> lacking(count);
    std::vector<std::vector<std::size_t>> waiting(count);
    std::vector<std::size_t> ready;
    for (std::size_t definition = 0; definition < count; ++definition) {
        if (!is_due(definition) || analyses_[definition]) continue;
        for (const std::size_t source : awaited_[definition]) {
            if (pointers_[source] != nullptr) continue;
            waiting[source].push_back(definition);
            ++lacking[definition];
        }
        if (lacking[definition] == 0) ready.push_back(definition);
    }
    run_tasks(std::move(ready), [&](std::size_t definition, const Spawn& spawn) {
        if (!compute(definition)) return;
        for (const std::size_t user : waiting[definition]) {
            if (--lacking[user] == 0) spawn(user);
        }
    });
}

bool Execution::run_next_analysis() {
    for (const std::size_t definition : dependencies_.order) {
        if (!analyses_[definition] || !is_ready(definition)) continue;
        log::step(
            fmt::format("computing {} ({})", study_.definitions[definition].name, types_[definition]->name));
        Analysis::Outcome outcome = analyses_[definition]->run(*this);
        types_[definition] = std::move(outcome.type);
        warnings_[definition] = std::move(outcome.warnings);
        complete_ = complete_ && outcome.complete;
        fill(definition, std::move(outcome.slot));
        return true;
    }
    return false;
}

void Execution::run() {
    do {
        run_ready_models();
        throw_if_interrupted();
        std::vector<Diagnostic> faults;
        int status = 0;
        for (const std::optional<Error>& error : errors_) {
            if (!error) continue;
            faults.insert(faults.end(), error->faults().begin(), error->faults().end());
            status = std::max(status, error->status());
        }
        if (status != 0) throw Error(status, std::move(faults));
    } while (run_next_analysis());
}

std::vector<Diagnostic> Execution::warnings() const {
    std::vector<Diagnostic> all;
    for (const std::vector<Diagnostic>& some : warnings_) all.insert(all.end(), some.begin(), some.end());
    return all;
}

}  // namespace pipeworth
