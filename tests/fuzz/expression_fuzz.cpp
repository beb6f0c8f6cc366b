#include "fuzz/refusal.hpp"
#include "study/expression.hpp"
#include "text/utf8.hpp"

using namespace pipeworth;

void fuzz::try_input(std::string_view input) {
    if (find_invalid_utf8(input) != std::string_view::npos) return;
    const auto source = std::make_shared<Source>(Source{"formula", std::string(input)});
    allow_refusal([&] { parse_expression(input, {source, 0}, {}); });
}
