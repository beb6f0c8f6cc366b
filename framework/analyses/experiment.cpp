#include "analyses/experiment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <pipeworth/nearest.hpp>

#include "host/signals.hpp"
#include "study/references.hpp"

namespace pipeworth {
namespace {

[[noreturn]] void not_a_cell(const Expression& formula, Kinds kinds) {
    throw InputError(
        formula.place,
        fmt::format("a run keeps numbers and texts, but '{}' is {}; name one cell or member of it",
                    formula.reference.text, describe_kinds(kinds)));
}

/// Without a position, which would make the results depend on where the study lies.
std::string one_line(const Diagnostic& diagnostic, const std::string& owner) {
    return fmt::format("{}: {}", diagnostic.model.empty() ? owner : diagnostic.model, diagnostic.message);
}

/// One warning for each of the first few distinct messages, and one for all the rest.
class Digest {
public:
    void add(const std::string& message, std::size_t run) {
        const auto found = std::find_if(entries_.begin(), entries_.end(),
                                        [&](const Entry& e) { return e.message == message; });
        if (found != entries_.end()) {
            ++found->count;
        } else if (entries_.size() < 5) {
            entries_.push_back({message, run + 1});
        } else {
            ++others_;
        }
    }

    void report(std::string_view verb, const Definition& owner, std::vector<Diagnostic>& warnings) const {
        const auto warn = [&](std::string message) {
            warnings.push_back({owner.place, std::move(message), {}, owner.name});
        };
        for (const auto& [message, first, count] : entries_) {
            warn(fmt::format("run {}{} {}: {}", first,
                             count > 1 ? fmt::format(" and {} more", count - 1) : "", verb, message));
        }
        if (others_ > 0) warn(fmt::format("runs {} {} more times, in other words", verb, others_));
    }

private:
    struct Entry {
        std::string message;
        std::size_t first;
        std::size_t count = 1;
    };

    std::vector<Entry> entries_;
    std::size_t others_ = 0;
};

}  // namespace

const Expression& formula_of(const Node& node, std::string_view key, const Study& study) {
    if (!node.is_reference()) {
        throw InputError(node.place, fmt::format("'{}' takes a formula, which starts with =, as in ={}", key,
                                                 node.is_scalar() ? node.text : "model.output"));
    }
    const Expression& formula = study.expression(node);
    const Field* field = formula.reference.field;
    if (field != nullptr && (field->kinds & ~scalar_kinds) != 0) not_a_cell(formula, field->kinds);
    return formula;
}

Experiment::Experiment(const Study& study, std::size_t definition, const Dependencies& dependencies,
                       Ledger& ledger, const std::vector<const Expression*>& own,
                       std::vector<std::string> own_columns)
    : study_(study), definition_(study.definitions[definition]), ledger_(ledger), needs_(study) {
    Faults faults;
    faults.attempt([&] { read_parameters(); });
    own_columns.insert(own_columns.end(), {"run", "error"});
    faults.attempt([&] { read_collected(std::move(own_columns)); });
    faults.throw_if_any();
    formulas_.insert(formulas_.end(), own.begin(), own.end());
    find_reach(dependencies);
}

void Experiment::read_parameters() {
    const Node& vary = varied();
    if (!vary.is_map() || vary.keys.empty())
        throw InputError(vary.place, "'vary' is a map from a parameter to its values");
    std::vector<std::string_view> known;
    for (const Definition& each : study_.definitions) {
        if (each.is_parameter()) known.push_back(each.name);
    }
    Faults faults;
    for (std::size_t i = 0; i < vary.keys.size(); ++i) {
        const Node& key = vary.keys[i];
        faults.attempt([&] { Variation::form_of(vary.items[i]); });
        if (std::find(known.begin(), known.end(), key.text) != known.end()) {
            parameters_.push_back(study_.index.at(key.text));
        } else {
            faults.add(key.place,
                       fmt::format("'{}' is not under 'parameters', and only those can be varied{}", key.text,
                                   pw::did_you_mean(key.text, known)));
        }
    }
    faults.throw_if_any();
}

void Experiment::read_collected(std::vector<std::string> taken) {
    Faults faults;
    const auto claim = [&](const Node& key) {
        if (std::find(taken.begin(), taken.end(), key.text) != taken.end()) {
            faults.add(
                key.place,
                fmt::format("the table of runs already has a column '{}'; choose another name", key.text));
        }
        taken.push_back(key.text);
    };
    for (const Node& key : varied().keys) claim(key);
    const Node* collect = definition_.node->find("collect");
    if (collect != nullptr && collect->keys.empty())
        faults.add(collect->place, "'collect' is a map from a name to a formula");
    for (std::size_t i = 0; collect != nullptr && i < collect->keys.size(); ++i) {
        claim(collect->keys[i]);
        faults.attempt([&] {
            formulas_.push_back(&formula_of(collect->items[i], collect->keys[i].text, study_));
            collected_.push_back({collect->keys[i].text, formulas_.back()});
        });
    }
    faults.throw_if_any();
}

std::vector<const Reference*> Experiment::plan_references() const {
    std::vector<const Reference*> references = references_in(study_, varied());
    if (const Node* samples = definition_.node->find("samples")) {
        for (const Reference* reference : references_in(study_, *samples)) references.push_back(reference);
    }
    return references;
}

void Experiment::find_reach(const Dependencies& dependencies) {
    const std::vector<bool> reached = dependencies.reached_from(parameters_);
    references_ = plan_references();
    const auto need = [&](const std::vector<const Reference*>& references) {
        for (const Reference* reference : references) {
            reached[reference->definition] ? needs_.add(*reference) : references_.push_back(reference);
        }
    };
    for (const Expression* formula : formulas_) need(references_in(*formula));
    for (const std::size_t next : dependencies.users_first()) {
        const Definition& each = study_.definitions[next];
        if (!needs_.has(next) || std::find(parameters_.begin(), parameters_.end(), next) != parameters_.end())
            continue;
        if (each.is_analysis()) {
            throw InputError(
                definition_.place,
                fmt::format(
                    "each run of '{}' would have to repeat the analysis '{}', and analyses cannot be nested",
                    definition_.name, each.name),
                each.place);
        }
        recomputed_.insert(recomputed_.begin(), next);
        need(each.references);
    }
    for (std::size_t i = 0; i < parameters_.size(); ++i) {
        if (needs_.has(parameters_[i])) continue;
        const Node& key = varied().keys[i];
        warnings_.push_back({key.place,
                             fmt::format("nothing that the runs keep depends on '{}'", key.text),
                             {},
                             definition_.name});
    }
}

void Experiment::check(const Scope& scope) const {
    for (const Reference* reference : plan_references()) {
        if (scope.slots[reference->definition] == nullptr) return;
    }
    plan(scope);
}

std::vector<Variation> Experiment::plan(const Scope& base) const {
    Faults faults;
    std::vector<Variation> variations;
    for (std::size_t i = 0; i < parameters_.size(); ++i) {
        faults.attempt([&] { variations.emplace_back(parameters_[i], varied().items[i], base); });
    }
    faults.throw_if_any();
    check_plan(variations, base);
    return variations;
}

void Experiment::check_run_count(double count) const {
    if (count <= most_runs) return;
    throw InputError(varied().place,
                     fmt::format("'{}' would make {:.0f} runs, past the limit of {:.0f}; try fewer values",
                                 definition_.name, count, most_runs));
}

Run Experiment::run_at(std::vector<double> point, const std::vector<Variation>& variations,
                       const Execution& base) const {
    Run run{std::move(point), {}, {}, {}};
    const std::span<const Slot* const> base_slots = base.scope().slots;
    std::vector<const Slot*> pointers(base_slots.begin(), base_slots.end());
    const Scope scope{study_, pointers};
    std::vector<Slot> slots;
    slots.reserve(variations.size() + recomputed_.size());
    const std::string* owner = &definition_.name;
    try {
        for (std::size_t i = 0; i < variations.size(); ++i) {
            pointers[variations[i].parameter()] =
                &slots.emplace_back(Slot{variations[i].meaning(run.point[i])});
        }
        for (const std::size_t each : recomputed_) {
            owner = &study_.definitions[each].name;
            std::vector<Diagnostic> warnings;
            pointers[each] =
                &slots.emplace_back(base.step(each).compute(scope, needs_.outputs(each), warnings));
            for (const Diagnostic& warning : warnings) run.warnings.push_back(one_line(warning, *owner));
        }
        owner = &definition_.name;
        run.values.reserve(formulas_.size());
        for (const Expression* formula : formulas_) {
            const Value& value = run.values.emplace_back(evaluate_value(*formula, scope));
            if ((value.kind() & ~scalar_kinds) != 0) not_a_cell(*formula, value.kind());
        }
    } catch (const Error& error) {
        throw_if_interrupted();
        run.values.clear();
        run.error = one_line(error.faults().front(), *owner);
    }
    return run;
}

Analysis::Outcome Experiment::outcome_of(const std::vector<const Run*>& runs,
                                         const std::vector<Variation>& variations, ModelType type) const {
    Outcome outcome;
    outcome.warnings = warnings_;
    for (const Variation& variation : variations) {
        if (const auto& warning = variation.warning())
            outcome.warnings.push_back({warning->place, warning->message, {}, definition_.name});
    }
    Digest failures;
    Digest warnings;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        if (runs[i]->failed()) failures.add(runs[i]->error, i);
        for (const std::string& warning : runs[i]->warnings) warnings.add(warning, i);
        outcome.complete = outcome.complete && !runs[i]->failed();
    }
    failures.report("failed", definition_, outcome.warnings);
    warnings.report("warned", definition_, outcome.warnings);
    for (Field& input : type.inputs) {
        const Node* written = definition_.node->find(input.name);
        input.kinds = PW_TEXT;
        outcome.slot.inputs.push_back(written == nullptr ? Value{} : Value{flow_text(*written)});
    }
    outcome.type = std::make_shared<ModelType>(std::move(type));
    return outcome;
}

std::unique_ptr<Analysis> read_analysis(const Study& study, std::size_t definition,
                                        const Dependencies& dependencies, Ledger& ledger) {
    const std::string& type = study.definitions[definition].type->name;
    const auto read = type == "sweep" ? read_sweep : type == "uncertainty" ? read_uncertainty : read_optimize;
    return read(study, definition, dependencies, ledger);
}

}  // namespace pipeworth
