// One parameter or model, with its inputs bound, ready to be computed any number of times on any thread.
#pragma once

#include <optional>

#include "binding/bind.hpp"
#include "host/call_model.hpp"

namespace pipeworth {

class Step {
public:
    /// Reads all that holds no reference. Throws InputError with all the faults.
    Step(const Study& study, const Definition& definition);

    /// Throws InputError, RunError or Interrupted. What was odd about its tables is then already in
    /// `warnings`, as it may be the reason.
    Slot compute(const Scope& scope, const Wanted& wanted, std::vector<Diagnostic>& warnings,
                 Activity* activity = nullptr) const;

    /// Finds the faults that show without computing, in a scope that may lack slots. Gives the slot of a
    /// parameter or of a model that only reads files, if all that it needs is there.
    std::optional<Slot> check(const Scope& scope, const Wanted& wanted,
                              std::vector<Diagnostic>& warnings) const;

private:
    CallRequest request(const std::vector<Value>& inputs, const Wanted& wanted, Activity* activity) const;

    const Study& study_;
    const Definition& definition_;
    std::vector<Binding> bindings_;      ///< For each input.
    std::vector<std::size_t> computed_;  ///< The inputs that hold a reference.
    std::vector<Value> fixed_;           ///< The values of all the others.
};

}  // namespace pipeworth
