#include "base/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <atomic>

namespace pipeworth::log {
namespace {

std::atomic<Level> shown_level = Level::warnings;

/// Made for the first line, which most runs never write.
spdlog::logger& logger() {
    static spdlog::logger instance = [] {
        spdlog::logger made("pipeworth", std::make_shared<spdlog::sinks::stderr_sink_mt>());
        made.set_pattern("%v");
        return made;
    }();
    return instance;
}

void write(spdlog::level::level_enum level, std::string_view text) {
    logger().log(level, spdlog::string_view_t(text.data(), text.size()));
}

}  // namespace

void set_level(Level level) {
    shown_level = level;
}

void error(const Diagnostic& fault) {
    if (shown_level >= Level::errors) write(spdlog::level::err, render(fault, "error"));
}

void warning(const Diagnostic& warning) {
    if (shown_level >= Level::warnings) write(spdlog::level::warn, render(warning, "warning"));
}

void step(std::string_view text) {
    if (shown_level >= Level::steps) write(spdlog::level::info, "pipeworth: " + printable(text));
}

}  // namespace pipeworth::log
