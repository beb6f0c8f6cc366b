// What every analysis does: set some parameters, recompute what they reach, and evaluate some formulas.
#pragma once

#include "analyses/ledger.hpp"
#include "analyses/variation.hpp"
#include "graph/execution.hpp"

namespace pipeworth {

/// A formula whose value each run keeps.
struct Measure {
    std::string name;
    const Expression* expression;
};

/// The formula in a node. Throws InputError if it is none; `key` names it in the message.
const Expression& formula_of(const Node& node, std::string_view key, const Study& study);

class Experiment : public Analysis {
public:
    std::vector<const Reference*> references() const override { return references_; }
    std::vector<std::size_t> recomputed() const override { return recomputed_; }
    void check(const Scope& scope) const override;

protected:
    /// Reads `vary` and `collect`. `own` are further formulas, whose values follow the collected ones, and
    /// `own_columns` further columns of `runs`. Throws InputError.
    Experiment(const Study& study, std::size_t definition, const Dependencies& dependencies, Ledger& ledger,
               const std::vector<const Expression*>& own = {}, std::vector<std::string> own_columns = {});

    /// Throws InputError if the analysis cannot use such values, or so many.
    virtual void check_plan(const std::vector<Variation>& variations, const Scope& base) const = 0;

    /// Reads the varied values, and checks the plan.
    std::vector<Variation> plan(const Scope& base) const;

    /// Throws InputError if this is past the limit.
    void check_run_count(double count) const;

    /// A fault of the run is its error. Any thread may call it.
    Run run_at(std::vector<double> point, const std::vector<Variation>& variations,
               const Execution& base) const;

    /// An outcome that has the analysis's inputs, and warnings about its runs, but no outputs yet.
    Outcome outcome_of(const std::vector<const Run*>& runs, const std::vector<Variation>& variations,
                       ModelType type) const;

    const Definition& definition() const { return definition_; }
    const Node& varied() const { return *definition_.node->find("vary"); }
    const std::vector<Measure>& collected() const { return collected_; }
    Ledger& ledger() const { return ledger_; }

private:
    void read_parameters();
    void read_collected(std::vector<std::string> taken);
    /// Those that say which runs to make.
    std::vector<const Reference*> plan_references() const;
    void find_reach(const Dependencies& dependencies);

    const Study& study_;
    const Definition& definition_;
    Ledger& ledger_;
    std::vector<std::size_t> parameters_;
    std::vector<Measure> collected_;
    std::vector<const Expression*> formulas_;
    Needs needs_;                          ///< Of one run.
    std::vector<std::size_t> recomputed_;  ///< In dependency order.
    std::vector<const Reference*> references_;
    std::vector<Diagnostic> warnings_;
};

/// Reads the analysis of a definition. Throws InputError.
std::unique_ptr<Analysis> read_analysis(const Study& study, std::size_t definition,
                                        const Dependencies& dependencies, Ledger& ledger);

// The three types, for read_analysis.
std::unique_ptr<Analysis> read_sweep(const Study&, std::size_t, const Dependencies&, Ledger&);
std::unique_ptr<Analysis> read_uncertainty(const Study&, std::size_t, const Dependencies&, Ledger&);
std::unique_ptr<Analysis> read_optimize(const Study&, std::size_t, const Dependencies&, Ledger&);

}  // namespace pipeworth
