#include "graph/step.hpp"

#include <algorithm>
#include <iterator>

#include "study/references.hpp"

namespace pipeworth {
namespace {

bool all_there(const std::vector<const Reference*>& references, const Scope& scope) {
    return std::all_of(references.begin(), references.end(), [&](const Reference* reference) {
        return scope.slots[reference->definition] != nullptr;
    });
}

/// False if a formula in the node was faulty, which has been reported.
bool is_resolved(const Study& study, const Node& node) {
    if (node.is_reference()) return study.expressions.contains(&node);
    return std::all_of(node.items.begin(), node.items.end(),
                       [&](const Node& item) { return is_resolved(study, item); });
}

/// What was odd about the input tables, followed by what the model had to say.
std::vector<Diagnostic> all_warnings(const Definition& model, const std::vector<Value>& inputs,
                                     std::vector<Diagnostic> own) {
    std::vector<Diagnostic> warnings;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        const auto* table = inputs[i].as<TableValue>();
        if (table == nullptr) continue;
        for (const Diagnostic& warning : (*table)->warnings) {
            warnings.push_back({warning.place,
                                "in '" + model.type->inputs[i].name + "', " + warning.message,
                                {},
                                model.name});
        }
    }
    std::move(own.begin(), own.end(), std::back_inserter(warnings));
    return warnings;
}

}  // namespace

Step::Step(const Study& study, const Definition& definition) : study_(study), definition_(definition) {
    if (!definition.type) return;
    Faults faults;
    bindings_.resize(definition.type->inputs.size());
    fixed_.resize(bindings_.size());
    for (std::size_t index = 0; index < fixed_.size(); ++index) {
        const Field& field = definition.type->inputs[index];
        const Node* node = definition.node->find(field.name);
        faults.attempt([&] {
            const bool given = node != nullptr && (definition.sound || is_resolved(study, *node));
            bindings_[index] =
                given ? bind_input(*node, field, study) : constant(default_value(field, study.units));
            if (given && holds_reference(*node)) {
                computed_.push_back(index);
            } else {
                fixed_[index] = bindings_[index]({study, {}});
            }
        });
    }
    faults.throw_if_any();
}

CallRequest Step::request(const std::vector<Value>& inputs, const Wanted& wanted, Activity* activity) const {
    return {*definition_.type, definition_.name, inputs,      *definition_.node, wanted,
            study_.units,      study_.files,     study_.seed, activity};
}

Slot Step::compute(const Scope& scope, const Wanted& wanted, Activity* activity) const {
    Slot slot;
    if (definition_.is_parameter()) {
        const Node& node = *definition_.node;
        slot.meaning =
            node.is_reference() ? evaluate(study_.expression(node), scope) : meaning_of(node, study_.units);
        return slot;
    }
    slot.inputs = fixed_;
    Faults faults;
    for (const std::size_t index : computed_)
        faults.attempt([&] { slot.inputs[index] = bindings_[index](scope); });
    faults.throw_if_any();
    CallOutcome outcome = run_model(request(slot.inputs, wanted, activity));
    slot.outputs = std::move(outcome.outputs);
    slot.warnings = all_warnings(definition_, slot.inputs, std::move(outcome.warnings));
    return slot;
}

std::optional<Slot> Step::check(const Scope& scope, const Wanted& wanted,
                                std::vector<Diagnostic>& warnings) const {
    const bool complete = definition_.sound && all_there(definition_.references, scope);
    if (complete && (definition_.is_parameter() || (definition_.type->flags & PW_READER) != 0)) {
        Slot slot = compute(scope, wanted);
        warnings.insert(warnings.end(), slot.warnings.begin(), slot.warnings.end());
        return slot;
    }
    std::vector<Value> inputs = fixed_;
    Faults faults;
    for (const std::size_t index : computed_) {
        const Node& node = *definition_.node->find(definition_.type->inputs[index].name);
        if (!all_there(references_in(study_, node), scope)) continue;
        faults.attempt([&] { inputs[index] = bindings_[index](scope); });
    }
    faults.throw_if_any();
    CallOutcome outcome =
        complete ? check_model(request(inputs, Wanted(wanted.size()), nullptr)) : CallOutcome{};
    for (Diagnostic& warning : all_warnings(definition_, inputs, std::move(outcome.warnings)))
        warnings.push_back(std::move(warning));
    return std::nullopt;
}

}  // namespace pipeworth
