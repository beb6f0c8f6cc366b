// Laws of random variables: reading one that the host lends, and offering one's own.
#pragma once

#include <pipeworth/errors.hpp>

#include <cmath>
#include <span>
#include <string>
#include <utility>

namespace pw {

/// A view of a law, cheap to copy and safe on any thread. It throws Failure where the law cannot answer.
class Law {
public:
    /// The law has all its functions, as one from the host does.
    explicit Law(const pw_law* law) : law_(law) {}

    std::string name() const { return law_->name; }
    double mean() const { return sound(law_->mean(law_->state)); }
    double variance() const { return sound(law_->variance(law_->state)); }
    double survival(double x) const { return at(law_->survival, x); }          ///< P(X > x)
    double distribution(double x) const { return at(law_->distribution, x); }  ///< P(X <= x)
    double density(double x) const { return at(law_->density, x); }
    double quantile(double p) const { return at(law_->quantile, p); }
    /// The x that X exceeds with probability p, accurate for a small p.
    double survival_quantile(double p) const { return at(law_->survival_quantile, p); }
    /// The integral of the distribution up to x, which is E max(x - X, 0).
    double distribution_integral(double x) const { return at(law_->distribution_integral, x); }
    /// The integral of the survival from x on, which is E max(X - x, 0).
    double survival_integral(double x) const { return at(law_->survival_integral, x); }

    bool is_discrete() const { return law_->value_count > 0; }
    /// A discrete law's distinct values, ascending.
    std::span<const double> values() const { return {law_->values, law_->value_count}; }
    std::span<const double> probabilities() const { return {law_->probabilities, law_->value_count}; }

private:
    double at(double (*function)(const void*, double), double x) const {
        return sound(function(law_->state, x));
    }

    double sound(double result) const {
        if (std::isnan(result)) throw Failure("the " + name() + " law could not be evaluated accurately");
        return result;
    }

    const pw_law* law_;
};

/// What a class needs to be offered as a law. It may also have `survival_quantile`, `distribution_integral`,
/// `survival_integral` and `variance`, which the host otherwise finds numerically. Its functions are called
/// from several threads at once, for as long as any model needs the law, and may throw.
template <class T>
concept OwnLaw = requires(const T law, double x) {
    law.mean();
    law.survival(x);
    law.distribution(x);
    law.density(x);
    law.quantile(x);
};

namespace detail {

/// Turns `[](const T& law, double x) { return law.survival(x); }` into a function of the contract.
template <class T, class Ask, class... Arguments>
double evaluate(const void* state, Arguments... arguments) noexcept {
    try {
        return Ask()(*static_cast<const T*>(state), arguments...);
    } catch (...) {
        return NAN;
    }
}

template <class T, class Ask, class... Arguments>
void offer(double (*&function)(const void*, Arguments...), Ask /*ask*/) {
    function = evaluate<T, Ask, Arguments...>;
}

/// The law in the contract's form. Whoever receives it must call its `release`.
template <OwnLaw T>
pw_law to_contract(const char* name, T own) {
    pw_law law{};
    law.size = sizeof law;
    law.name = name;
    law.state = new T(std::move(own));
    law.release = [](void* state) { delete static_cast<T*>(state); };
    offer<T>(law.mean, [](const T& of) { return of.mean(); });
    offer<T>(law.survival, [](const T& of, double x) { return of.survival(x); });
    offer<T>(law.distribution, [](const T& of, double x) { return of.distribution(x); });
    offer<T>(law.density, [](const T& of, double x) { return of.density(x); });
    offer<T>(law.quantile, [](const T& of, double p) { return of.quantile(p); });
    if constexpr (requires { own.survival_quantile(0.5); }) {
        offer<T>(law.survival_quantile, [](const T& of, double p) { return of.survival_quantile(p); });
    }
    if constexpr (requires { own.distribution_integral(0.5); }) {
        offer<T>(law.distribution_integral,
                 [](const T& of, double x) { return of.distribution_integral(x); });
    }
    if constexpr (requires { own.survival_integral(0.5); }) {
        offer<T>(law.survival_integral, [](const T& of, double x) { return of.survival_integral(x); });
    }
    if constexpr (requires { own.variance(); }) {
        offer<T>(law.variance, [](const T& of) { return of.variance(); });
    }
    return law;
}

}  // namespace detail
}  // namespace pw
