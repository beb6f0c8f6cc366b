// Makes laws: the standard families, discrete ones, and a plugin's own.
#pragma once

#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/law.hpp"

namespace pipeworth {

/// The numbers make no law; the message says why.
class NoSuchLaw : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct LawParameter {
    std::string name;
    bool positive;
};

struct LawFamily {
    std::string name;
    std::vector<LawParameter> parameters;
};

/// The continuous families. `exponential` lists `rate` and `mean`, and takes either.
const std::vector<LawFamily>& law_families();

/// The dimension of a parameter, whose name means the same in every law, given that of the variable. Any
/// other name, such as `values`, has the variable's.
Dimension parameter_dimension(std::string_view parameter, Dimension variable);

using LawParameters = std::vector<std::pair<std::string, double>>;

/// Throws NoSuchLaw.
std::shared_ptr<const Law> standard_law(const std::string& family, const LawParameters& parameters);

/// The values may come in any order and repeat; those of probability 0 are left out. Throws NoSuchLaw.
std::shared_ptr<const Law> discrete_law(std::span<const double> values,
                                        std::span<const double> probabilities);

/// Takes over a plugin's law, and finds numerically the optional functions that it lacks. `borrowed` are the
/// laws that it may call, which are kept alive. Throws NoSuchLaw, having released it.
std::shared_ptr<const Law> adopt_law(const pw_law& own, std::vector<std::shared_ptr<const Law>> borrowed);

}  // namespace pipeworth
