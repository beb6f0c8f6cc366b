// Laws for tests of a plugin's mathematics. They last as long as the program. Link `pipeworth_laws`.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "laws/laws.hpp"

namespace support {

inline pw::Law keep(std::shared_ptr<const pipeworth::Law> law) {
    static std::vector<std::shared_ptr<const pipeworth::Law>> kept;
    return kept.emplace_back(std::move(law))->view();
}

inline pw::Law law(const std::string& family, const pipeworth::LawParameters& parameters) {
    return keep(pipeworth::standard_law(family, parameters));
}

inline pw::Law discrete(const std::vector<double>& values, const std::vector<double>& probabilities) {
    return keep(pipeworth::discrete_law(values, probabilities));
}

/// A law as another plugin would make it.
template <pw::OwnLaw T>
pw::Law own_law(T own) {
    return keep(pipeworth::adopt_law(pw::detail::to_contract("own", std::move(own)), {}));
}

}  // namespace support
