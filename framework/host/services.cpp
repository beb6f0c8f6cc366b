// The host's services: warnings and faults with their positions, progress, threads and random streams.
#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <cstring>
#include <pipeworth/random.hpp>

#include "base/threads.hpp"
#include "host/call_state.hpp"
#include "host/signals.hpp"

namespace pipeworth {
namespace {

struct Located {
    Place place;
    std::string remark{};  ///< What the position cannot show: the row of a table that another model made.
};

Located locate_input(const CallRequest& request, const pw_place& place) {
    const Field* field = find_field(request.type.inputs, text_or_empty(place.input));
    const Node* node = field == nullptr ? nullptr : request.written.find(field->name);
    if (node == nullptr) return {request.written.place};
    const std::string_view column = text_or_empty(place.column);
    const Value& value = request.inputs[static_cast<std::size_t>(field - request.type.inputs.data())];
    if (const auto* held = value.as<TableValue>()) {
        const Table& table = **held;
        const std::size_t row = place.row < table.rows ? place.row : PW_NO_ROW;
        if (row == PW_NO_ROW && (column.empty() || !table.origin)) return {node->place};
        if (table.origin) return {table.origin->place(row, column)};
        return {node->place, fmt::format(" (row {} of '{}')", row + 1, field->name)};
    }
    if (node->is_list() && place.row < node->items.size()) node = &node->items[place.row];
    const Node* member = node->find(column);
    return {(member != nullptr ? member : node)->place};
}

Located locate(const CallRequest& request, const pw_place* given) {
    if (given == nullptr) return {request.written.place};
    pw_place place{};
    std::memcpy(&place, given, std::min(given->size, sizeof place));
    const auto* file = content_of<FileValue>(place.file);
    if (file == nullptr) return locate_input(request, place);
    // A model may have read as bytes a file that is no text. It then has no line to show.
    std::shared_ptr<const Source> source =
        std::make_shared<Source>(Source{request.files.head(**file)->name, {}});
    if (place.line > 0) Faults().attempt([&] { source = request.files.text(**file); });
    return {{.source = source, .line = place.line}};
}

Diagnostic diagnose(const CallRequest& request, const char* message, const pw_place* place,
                    const pw_place* other) {
    const Located first = locate(request, place);
    Diagnostic result{first.place, std::string(text_or_empty(message)) + first.remark, {}, request.name};
    if (other == nullptr) return result;
    const Located second = locate(request, other);
    result.message += second.remark;
    if (second.remark.empty()) result.other = second.place;
    return result;
}

pw_status run_parallel(pw_call* call, std::size_t count, pw_status (*body)(void*, std::size_t), void* data) {
    return guarded(call, [&] {
        std::atomic<pw_status> result = PW_OK;
        parallel_for(count, [&](std::size_t index) {
            if (result.load(std::memory_order_relaxed) != PW_OK) return;
            const InsideModel inside(call->request.type, call->request.name);
            const pw_status status = interrupted() ? PW_CANCELLED : body(data, index);
            if (status != PW_OK) result = status;
        });
        return result.load();
    });
}

}  // namespace

void lend_services(pw_host& host) {
    host.wants = [](pw_call* call, const char* name) -> std::uint32_t {
        bool wanted = false;
        guarded(call, [&]() -> pw_status {
            wanted = call->request.wanted[output_index(*call, name)];
            return PW_OK;
        });
        return wanted ? 1 : 0;
    };
    host.units = [](pw_call* call) -> const pw_units* { return &call->units; };
    host.warn = [](pw_call* call, const char* message, const pw_place* place) {
        guarded(call, [&]() -> pw_status {
            call->outcome.warnings.push_back(diagnose(call->request, message, place, nullptr));
            return PW_OK;
        });
    };
    host.fail = [](pw_call* call, pw_status status, const char* message, const pw_place* place,
                   const pw_place* other) {
        return guarded(call, [&] {
            return record_fault(*call, status, diagnose(call->request, message, place, other));
        });
    };
    host.progress = [](pw_call* call, double share) -> pw_status {
        if (call->request.activity != nullptr && share >= 0) call->request.activity->report(share);
        return interrupted() ? PW_CANCELLED : PW_OK;
    };
    host.parallel_for = run_parallel;
    host.random_stream = [](pw_call* call, std::uint64_t index, std::uint64_t* state) {
        const pw::Random stream(stream_seed(call->request.seed, call->request.name), index);
        std::copy(stream.state().begin(), stream.state().end(), state);
    };
}

}  // namespace pipeworth
