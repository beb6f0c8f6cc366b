// A Law that owns the object which computes it.
#pragma once

#include "base/law.hpp"

namespace pipeworth {

struct HeldLaw : Law {
    template <pw::OwnLaw T>
    HeldLaw(std::string family, T own) : name(std::move(family)) {
        contract = pw::detail::to_contract(name.c_str(), std::move(own));
        release = std::exchange(contract.release, nullptr);
    }

    ~HeldLaw() override { release(contract.state); }

    std::string name;
    void (*release)(void*) = nullptr;
};

}  // namespace pipeworth
