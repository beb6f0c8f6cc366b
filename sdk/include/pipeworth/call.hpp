// One run of one model: its inputs, checked and in the study's units, and its outputs.
#pragma once

#include <pipeworth/calendar.hpp>
#include <pipeworth/runtime.hpp>
#include <pipeworth/value.hpp>

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pw {

class Call final : public Runtime {
public:
    Call(const pw_host* host, pw_call* call) : Runtime(host, call) {}

    // Inputs. One that is optional and not given reads as missing(), false, or empty. A law or a
    // file has no such reading, so ask has() first.

    Value input(const char* name) const { return wrap(host_->input(call_, name)); }
    bool has(const char* name) const { return static_cast<bool>(input(name)); }
    double number(const char* name) const { return input(name).number(); }
    double number_or(const char* name, double otherwise) const {
        return has(name) ? number(name) : otherwise;
    }
    bool boolean(const char* name) const { return input(name).boolean(); }
    std::string_view text(const char* name) const { return input(name).text(); }
    Law law(const char* name) const { return input(name).law(); }
    Table table(const char* name) const { return input(name).table(); }
    File file(const char* name) const { return input(name).file(); }

    /// The items of a list.
    std::vector<double> numbers(const char* name) const {
        std::vector<double> result;
        for (const Value& item : input(name).items()) result.push_back(item.number());
        return result;
    }

    std::vector<std::string> texts(const char* name) const {
        std::vector<std::string> result;
        for (const Value& item : input(name).items()) result.emplace_back(item.text());
        return result;
    }

    const pw_units& units() const { return *host_->units(call_); }
    /// One year of 365 days, in the study's unit of time.
    double year() const { return seconds_per_year / units().seconds; }

    // Outputs. Setting one that is not wanted does no harm.

    bool wants(const char* output) const { return host_->wants(call_, output) != 0; }

    bool wants_any(std::initializer_list<const char*> outputs) const {
        for (const char* output : outputs) {
            if (wants(output)) return true;
        }
        return false;
    }

    void set(const char* output, const Value& value) {
        detail::require(host_->set_output(call_, output, value.handle()));
    }
    /// An output that may be missing() is declared optional.
    void set(const char* output, double number) { set(output, make(number)); }
    void set(const char* output, std::string_view text) { set(output, make(text)); }
    OutputTable set_table(const char* output, std::size_t rows) { return {host_, call_, output, rows}; }

    // Values to set, or for the model's own use.

    Value make(double number) { return made(host_->make_number(call_, number)); }
    Value make(std::string_view text) { return made(host_->make_text(call_, std::string(text).c_str())); }

    Value make_list(std::span<const Value> items) {
        std::vector<const pw_value*> handles;
        for (const Value& item : items) handles.push_back(item.handle());
        return made(host_->make_list(call_, handles.data(), handles.size()));
    }

    Value make_record(std::initializer_list<std::pair<const char*, Value>> members) {
        std::vector<const char*> names;
        std::vector<const pw_value*> handles;
        for (const auto& [name, member] : members) {
            names.push_back(name);
            handles.push_back(member.handle());
        }
        return made(host_->make_record(call_, names.data(), handles.data(), names.size()));
    }

    /// A law that a study could write: `standard_law("weibull", {{"scale", 40}, {"shape", 2}})`.
    Value standard_law(const char* name, std::initializer_list<std::pair<const char*, double>> parameters) {
        std::vector<const char*> names;
        std::vector<double> values;
        for (const auto& [parameter, value] : parameters) {
            names.push_back(parameter);
            values.push_back(value);
        }
        return made(host_->make_standard_law(call_, name, names.data(), values.data(), names.size()));
    }

    /// The values may come in any order and repeat.
    Value discrete_law(std::span<const double> values, std::span<const double> probabilities) {
        if (values.size() != probabilities.size())
            throw Failure("a discrete law needs a probability per value");
        return made(host_->make_discrete_law(call_, values.data(), probabilities.data(), values.size()));
    }

    /// A law of the model's own making. It outlives the call, so it must hold no Call or Runtime.
    template <OwnLaw T>
    Value own_law(const char* name, T own) {
        const pw_law contract = detail::to_contract(name, std::move(own));
        return made(host_->make_law(call_, &contract));
    }

private:
    Value wrap(const pw_value* value) const { return {host_, call_, value}; }
    Value made(const pw_value* value) const { return wrap(detail::require(value)); }
};

}  // namespace pw
