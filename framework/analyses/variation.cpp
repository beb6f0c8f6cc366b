#include "analyses/variation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "binding/bind.hpp"
#include "laws/laws.hpp"
#include "text/words.hpp"

namespace pipeworth {
namespace {

Meaning meaning_in(const Node& node, const Scope& base) {
    return node.is_reference() ? evaluate(base.study.expression(node), base)
                               : meaning_of(node, base.study.units);
}

/// The dimension of the first number in the node that has a unit. A law's `rate` has its variable's inverse.
std::optional<Dimension> stated_dimension(const Node& node, const Scope& base) {
    for (std::size_t i = 0; i < node.items.size(); ++i) {
        const std::string key = node.is_map() ? node.keys[i].text : "";
        if (parameter_dimension(key, {1, 0}).none()) continue;  // A shape tells nothing of the variable.
        if (const auto found = stated_dimension(node.items[i], base)) return parameter_dimension(key, *found);
    }
    const Value value = meaning_in(node, base).value;
    const auto* number = value.as<Number>();
    return number == nullptr || number->bare ? std::nullopt : std::optional(number->dimension);
}

/// Drops the last digit, so that three steps of 0.1 are 0.3.
double tidy(double number) {
    char digits[32];
    const char* end =
        std::to_chars(digits, digits + sizeof digits, number, std::chars_format::general, 15).ptr;
    std::from_chars(digits, end, number);
    return number;
}

/// An id such as 010 reads as a number, but must be shown as it is written.
bool has_leading_zero(const Meaning& meaning) {
    if (meaning.written == nullptr) return false;
    const std::string& text = meaning.written->text;
    return text.size() > 1 && text[0] == '0' && is_digit(text[1]);
}

}  // namespace

Variation::Form Variation::form_of(const Node& node) {
    if (node.is_list()) return Form::list;
    if (node.find("law") != nullptr) return Form::law;
    if (node.is_map()) {
        Faults faults;
        check_keys(node, {"from", "to", "step"}, "a range", faults);
        faults.throw_if_any();
    }
    if (node.find("from") != nullptr && node.find("to") != nullptr)
        return node.find("step") != nullptr ? Form::steps : Form::range;
    throw InputError(node.place,
                     "the values to try are a list, a range such as {from: 1, to: 3, step: 1}, or a law");
}

Variation::Variation(std::size_t parameter, const Node& node, const Scope& base)
    : parameter_(parameter),
      form_(form_of(node)),
      field_{base.study.definitions[parameter].name, "A varied parameter", PW_NUMBER} {
    if (form_ == Form::list) {
        read_list(node, base);
        return;
    }
    find_dimension(node, base);
    if (form_ == Form::law) {
        law_ = bind_law(node, field_.dimension, base.study)(base).as<LawValue>()->law;
    } else {
        read_range(node, base);
    }
}

void Variation::find_dimension(const Node& node, const Scope& base) {
    const Node& own = *base.study.definitions[parameter_].node;
    std::optional<Dimension> dimension = own.is_scalar() ? stated_dimension(own, base) : std::nullopt;
    if (!dimension) dimension = stated_dimension(node, base);
    bare_ = !dimension;
    field_.dimension = dimension.value_or(Dimension{});
}

void Variation::read_list(const Node& node, const Scope& base) {
    if (node.items.empty())
        throw InputError(node.place, fmt::format("the list of values for '{}' is empty", name()));
    bool all_numbers = true;
    for (const Node& item : node.items) {
        if (!item.is_reference() && holds_reference(item)) {
            throw InputError(item.place,
                             "a list or a map among the values to try cannot hold a reference; vary the "
                             "parameter that it would refer to");
        }
        const Meaning& meaning = listed_.emplace_back(meaning_in(item, base));
        const auto* text = meaning.value.as<std::string>();
        labels_.push_back(text != nullptr ? *text : flow_text(item));
        all_numbers = all_numbers && meaning.value.as<Number>() != nullptr && !has_leading_zero(meaning);
    }
    count_ = listed_.size();
    if (!all_numbers) {
        field_.kinds = PW_TEXT;
        return;
    }
    find_dimension(node, base);
    for (std::size_t i = 0; i < count_; ++i) {
        const Number& number = *listed_[i].value.as<Number>();
        if (number.bare || number.dimension == field_.dimension) continue;
        throw InputError(node.items[i].place,
                         fmt::format("'{}' is {}, but this value is {}", name(), describe(field_.dimension),
                                     describe(number.dimension)));
    }
}

void Variation::read_range(const Node& node, const Scope& base) {
    const auto read = [&](const char* key, Bounds bounds) {
        const Field field{.name = key, .kinds = PW_NUMBER, .dimension = field_.dimension, .bounds = bounds};
        return bind_input(*node.find(key), field, base.study)(base).as<Number>()->value;
    };
    from_ = read("from", {});
    to_ = read("to", {});
    if (to_ < from_ || (to_ == from_ && form_ == Form::range)) {
        throw InputError(node.place,
                         fmt::format("the range of '{}' is empty: 'to' must be above 'from'", name()));
    }
    if (form_ == Form::range) return;
    step_ = read("step", {.lower = 0});
    if (to_ > from_ && step_ > (to_ - from_) * (1 + 1e-9)) {
        const std::string unit = base.study.units.label(field_.dimension);
        warning_ = {
            node.find("step")->place,
            fmt::format(
                "the step of '{}', {:.4g}{}{}, is longer than its range, so only the two ends are tried",
                name(), step_, unit.empty() ? "" : " ", unit)};
    }
    // A last step that is short by rounding alone is no step of its own.
    const double count = std::ceil((to_ - from_) / step_ * (1 - 1e-12) - 1e-9) + 1;
    if (count > most_runs) {
        throw InputError(
            node.place,
            fmt::format(
                "the range of '{}' has {:.0f} values, past the limit of {:.0f} runs; take a longer step",
                name(), count, most_runs));
    }
    count_ = static_cast<std::size_t>(count);
}

double Variation::at_index(std::size_t index) const {
    if (form_ == Form::list) return static_cast<double>(index);
    if (index == 0 || index + 1 == count_) return index == 0 ? from_ : to_;
    const double value = from_ + static_cast<double>(index) * step_;
    return std::abs(value) < 1e-9 * step_ ? 0 : tidy(value);
}

double Variation::at_share(double share) const {
    if (form_ == Form::law) return law_->view().quantile(share);
    if (form_ == Form::range) return std::lerp(from_, to_, share);
    return at_index(std::min(count_ - 1, static_cast<std::size_t>(share * static_cast<double>(count_))));
}

Meaning Variation::meaning(double coordinate) const {
    if (form_ == Form::list) return listed_[static_cast<std::size_t>(coordinate)];
    return {nullptr, {Number{coordinate, field_.dimension, PW_NUMBER, bare_}}};
}

Value Variation::shown(double coordinate) const {
    if (field_.kinds == PW_TEXT) return {labels_[static_cast<std::size_t>(coordinate)]};
    return {Number{meaning(coordinate).value.as<Number>()->value, field_.dimension, PW_NUMBER, bare_}};
}

double combination_count(const std::vector<Variation>& variations) {
    double count = 1;
    for (const Variation& variation : variations) {
        if (!variation.is_continuous()) count *= static_cast<double>(variation.count());
    }
    return count;
}

std::vector<double> combination(const std::vector<Variation>& variations, std::size_t index) {
    std::vector<double> point(variations.size());
    for (std::size_t i = variations.size(); i-- > 0;) {
        if (variations[i].is_continuous()) continue;
        point[i] = variations[i].at_index(index % variations[i].count());
        index /= variations[i].count();
    }
    return point;
}

}  // namespace pipeworth
