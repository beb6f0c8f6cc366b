// For the readers of the framework: a refusal must be fit to print.
#pragma once

#include "base/diagnostic.hpp"
#include "fuzz/target.hpp"
#include "text/utf8.hpp"

namespace fuzz {

template <class Step>
void allow_refusal(const Step& step) {
    try {
        step();
    } catch (const pipeworth::InputError& error) {
        require(!error.faults().empty(), "a refusal has a cause");
        for (const pipeworth::Diagnostic& fault : error.faults()) {
            require(pipeworth::find_invalid_utf8(render(fault, "error")) == std::string::npos,
                    "a message is UTF-8");
        }
    }
}

}  // namespace fuzz
