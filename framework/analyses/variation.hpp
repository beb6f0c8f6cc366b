// The values that an analysis gives to one parameter: a list, a range with or without a step, or a law.
#pragma once

#include <optional>

#include "binding/scope.hpp"

namespace pipeworth {

/// The most runs that one analysis may ask for.
inline constexpr double most_runs = 10'000'000;

/// A value is known by a coordinate: its index if it is one of a list, else the number itself.
class Variation {
public:
    enum class Form { list, steps, range, law };

    /// Throws InputError if the node has none of the forms.
    static Form form_of(const Node& node);

    /// References in `node` have the values of the study as written. Throws InputError.
    Variation(std::size_t parameter, const Node& node, const Scope& base);

    std::size_t parameter() const { return parameter_; }
    const std::string& name() const { return field_.name; }

    bool is_continuous() const { return form_ == Form::range || form_ == Form::law; }
    /// How many values a list or a range with a step has.
    std::size_t count() const { return count_; }
    /// The coordinate of one of those.
    double at_index(std::size_t index) const;
    /// The coordinate below which lies this share of the law or the range, or of equally likely values.
    double at_share(double share) const;

    /// What the parameter stands for in a run.
    Meaning meaning(double coordinate) const;
    /// The same for the results: a number, or else a text.
    Value shown(double coordinate) const;
    /// Describes what is shown.
    const Field& field() const { return field_; }

    /// If the values are likely not those that were meant.
    const std::optional<Diagnostic>& warning() const { return warning_; }

private:
    void read_list(const Node& node, const Scope& base);
    void read_range(const Node& node, const Scope& base);
    void find_dimension(const Node& node, const Scope& base);

    std::size_t parameter_;
    Form form_;
    Field field_;
    bool bare_ = true;  ///< Neither the parameter nor its values have a unit.
    std::size_t count_ = 0;
    std::vector<Meaning> listed_;
    std::vector<std::string> labels_;
    double from_ = 0, to_ = 0, step_ = 0;
    std::shared_ptr<const Law> law_;
    std::optional<Diagnostic> warning_;
};

/// The number of combinations of the values of those that are not continuous.
double combination_count(const std::vector<Variation>& variations);

/// A point with the coordinates of one combination; the last varies fastest. The continuous ones are 0.
std::vector<double> combination(const std::vector<Variation>& variations, std::size_t index);

}  // namespace pipeworth
