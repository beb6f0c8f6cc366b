// One run of a study as it is written: binds what is needed, then computes it in dependency order.
#pragma once

#include <memory>
#include <optional>

#include "base/results.hpp"
#include "graph/dependencies.hpp"
#include "graph/needs.hpp"
#include "graph/step.hpp"

namespace pipeworth {

class Execution;

/// An analysis, as the graph sees it.
class Analysis {
public:
    virtual ~Analysis() = default;

    /// What it takes from the study as written.
    virtual std::vector<const Reference*> references() const = 0;
    /// The definitions that it computes anew in its runs.
    virtual std::vector<std::size_t> recomputed() const = 0;
    /// Finds the faults that show without computing. Throws InputError.
    virtual void check(const Scope& scope) const = 0;

    struct Outcome {
        std::shared_ptr<const ModelType> type;  ///< With the columns and charts that it came to have.
        Slot slot;
        std::vector<Diagnostic> warnings;
        bool complete = true;  ///< False if a run failed, or if it found no answer.
    };

    /// Called on the main thread, in the same order in every process of a cluster.
    virtual Outcome run(const Execution& base) const = 0;
};

/// Reads one analysis. Throws InputError.
using ReadAnalysis = std::function<std::unique_ptr<Analysis>(std::size_t definition, const Dependencies&)>;

class Execution {
public:
    /// Completes `needs` with all that they need, and binds that. `faults` are those found so far, to which
    /// it adds. Throws InputError only for a circle.
    Execution(const Study& study, Needs needs, const ReadAnalysis& read_analysis, Faults& faults);

    /// Adds the faults that show without computing.
    void check(Faults& faults);

    /// The same for the analyses alone, so that a bad plan is refused before any model is computed.
    void check_plans(Faults& faults);

    /// Computes all that is needed. Whatever does not depend on a fault is still tried, so that the Error
    /// that is thrown holds them all. There were no faults on construction.
    void run();

    const Study& study() const { return study_; }
    Scope scope() const { return {study_, pointers_}; }
    const Step& step(std::size_t definition) const { return *steps_[definition]; }

    /// False if an analysis had a failed run or found no answer.
    bool complete() const { return complete_; }

    /// The warnings of all that was computed or tried, in the study's order.
    std::vector<Diagnostic> warnings() const;

    /// All that was computed. The hashes of the files are left to the caller, as they cost time.
    Results results(const Catalog& catalog) const;

private:
    void check_one(std::size_t definition, Faults& faults);
    void bind(std::size_t definition, Faults& faults);
    void fill(std::size_t definition, Slot slot);
    bool is_due(std::size_t definition) const;
    bool is_ready(std::size_t definition) const;
    /// False if it failed; the error is kept.
    bool compute(std::size_t definition);
    void run_ready_models();
    bool run_next_analysis();

    const Study& study_;
    Needs needs_;
    Dependencies dependencies_;
    std::vector<std::vector<std::size_t>> awaited_;  ///< What each definition needs in this run.
    std::vector<std::optional<Step>> steps_;
    std::vector<std::unique_ptr<Analysis>> analyses_;

    std::vector<std::shared_ptr<const ModelType>> types_;
    std::vector<Slot> slots_;
    std::vector<const Slot*> pointers_;  ///< Null until computed.
    std::vector<std::vector<Diagnostic>> warnings_;
    std::vector<std::optional<Error>> errors_;
    bool complete_ = true;
};

}  // namespace pipeworth
