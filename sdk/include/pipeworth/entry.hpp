// The plugin's one export, and the wall at which every exception stops.
#pragma once

#include <pipeworth/call.hpp>
#include <pipeworth/describe.hpp>

#include <list>
#include <new>
#include <utility>
#include <vector>

/// Defines the export from the plugin's name, its version, and one or more pw::Model.
#define PW_PLUGIN(name, version, ...)                                             \
    extern "C" const pw_plugin* pipeworth_plugin(uint32_t) {                      \
        try {                                                                     \
            static const pw::detail::Plugin plugin(name, version, {__VA_ARGS__}); \
            return plugin.contract();                                             \
        } catch (...) {                                                           \
            return nullptr;                                                       \
        }                                                                         \
    }

namespace pw::detail {

inline pw_status report(const pw_host* host, pw_call* call, const InputError& error) {
    for (const Fault& fault : error.faults()) {
        const pw_place place = to_contract(fault.place);
        const pw_place other = fault.other ? to_contract(*fault.other) : pw_place{};
        host->fail(call, PW_BAD_INPUT, fault.message.c_str(), &place, fault.other ? &other : nullptr);
    }
    return PW_BAD_INPUT;
}

template <void (*Model::*function)(Call&)>
pw_status enter(const pw_host* host, pw_call* handle, const void* model) noexcept {
    const auto fail = [&](const char* why) { return host->fail(handle, PW_FAILED, why, nullptr, nullptr); };
    try {
        Call call(host, handle);
        (static_cast<const Model*>(model)->*function)(call);
        return PW_OK;
    } catch (const Stopped& stopped) {
        return stopped.status;
    } catch (const InputError& error) {
        return report(host, handle, error);
    } catch (const std::bad_alloc&) {
        return fail("there is not enough memory");
    } catch (const std::exception& error) {
        return fail(error.what());
    } catch (...) {
        return fail("it threw an exception that carries no message");
    }
}

/// Holds the descriptions in the contract's form.
class Plugin {
public:
    Plugin(const char* name, const char* version, std::vector<Model> models) : models_(std::move(models)) {
        for (const Model& model : models_) contracts_.push_back(convert(model, version));
        plugin_ = {sizeof plugin_, PW_ABI_VERSION, 0, name, version, contracts_.data(), contracts_.size()};
    }

    Plugin(const Plugin&) = delete;
    Plugin& operator=(const Plugin&) = delete;

    const pw_plugin* contract() const { return &plugin_; }

private:
    pw_model convert(const Model& model, const char* version) {
        return {.size = sizeof(pw_model),
                .name = model.name,
                .version = model.version != nullptr ? model.version : version,
                .summary = model.summary,
                .inputs = convert(model.inputs),
                .input_count = model.inputs.size(),
                .outputs = convert(model.outputs),
                .output_count = model.outputs.size(),
                .charts = convert(model.charts),
                .chart_count = model.charts.size(),
                .example = model.example,
                .run = model.run != nullptr ? &enter<&Model::run> : nullptr,
                .check = model.check != nullptr ? &enter<&Model::check> : nullptr,
                .data = &model,
                .flags = model.flags,
                .reserved = 0};
    }

    const pw_field* convert(const std::vector<Field>& fields) {
        std::vector<pw_field>& array = fields_.emplace_back();
        for (const Field& field : fields) {
            pw_field& added = array.emplace_back(field.field_);
            added.columns = convert(field.columns_);
            added.column_count = field.columns_.size();
        }
        return array.data();
    }

    const pw_chart* convert(const std::vector<Chart>& charts) {
        std::vector<pw_chart>& array = charts_.emplace_back();
        for (const Chart& c : charts) {
            array.push_back({sizeof(pw_chart), c.kind, c.title, c.table, c.x, c.y, c.series, c.line, c.mark_x,
                             c.mark_y, c.links, c.colour, c.limit, c.flags});
        }
        return array.data();
    }

    std::vector<Model> models_;
    std::vector<pw_model> contracts_;
    std::list<std::vector<pw_field>> fields_;
    std::list<std::vector<pw_chart>> charts_;
    pw_plugin plugin_{};
};

}  // namespace pw::detail
