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

/// What was odd about the tables that a value is or holds.
void gather_warnings(const Value& value, std::vector<Diagnostic>& warnings) {
    if (const auto* table = value.as<TableValue>())
        warnings.insert(warnings.end(), (*table)->warnings.begin(), (*table)->warnings.end());
    if (const auto* list = value.as<List>()) {
        for (const Value& item : list->items) gather_warnings(item, warnings);
    }
    if (const auto* record = value.as<Record>()) {
        for (const Value& member : record->members) gather_warnings(member, warnings);
    }
}

void add_input_warnings(const Definition& model, const std::vector<Value>& inputs,
                        std::vector<Diagnostic>& warnings) {
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        const std::size_t first = warnings.size();
        gather_warnings(inputs[i], warnings);
        for (Diagnostic& warning : std::span(warnings).subspan(first)) {
            warning.message = "in '" + model.type->inputs[i].name + "', " + warning.message;
            warning.model = model.name;
        }
    }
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

Slot Step::compute(const Scope& scope, const Wanted& wanted, std::vector<Diagnostic>& warnings,
                   Activity* activity) const {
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
    add_input_warnings(definition_, slot.inputs, warnings);
    CallOutcome outcome = run_model(request(slot.inputs, wanted, activity));
    slot.outputs = std::move(outcome.outputs);
    std::ranges::move(outcome.warnings, std::back_inserter(warnings));
    return slot;
}

std::optional<Slot> Step::check(const Scope& scope, const Wanted& wanted,
                                std::vector<Diagnostic>& warnings) const {
    const bool complete = definition_.sound && all_there(definition_.references, scope);
    if (complete && (definition_.is_parameter() || (definition_.type->flags & PW_READER) != 0))
        return compute(scope, wanted, warnings);
    std::vector<Value> inputs = fixed_;
    Faults faults;
    for (const std::size_t index : computed_) {
        const Node& node = *definition_.node->find(definition_.type->inputs[index].name);
        if (!all_there(references_in(study_, node), scope)) continue;
        faults.attempt([&] { inputs[index] = bindings_[index](scope); });
    }
    faults.throw_if_any();
    add_input_warnings(definition_, inputs, warnings);
    if (!complete) return std::nullopt;
    CallOutcome outcome = check_model(request(inputs, Wanted(wanted.size()), nullptr));
    std::ranges::move(outcome.warnings, std::back_inserter(warnings));
    return std::nullopt;
}

}  // namespace pipeworth
