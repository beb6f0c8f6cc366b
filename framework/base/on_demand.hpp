// Calls a C library that is loaded at the first call, through its module (see installation.hpp).
#pragma once

#include <atomic>
#include <boost/preprocessor/seq/for_each.hpp>
#include <boost/preprocessor/stringize.hpp>
#include <boost/preprocessor/variadic/to_seq.hpp>

#include "base/installation.hpp"

namespace pipeworth {

/// Stands for a function wherever that is called or its address is passed. Either may throw RunError.
template <class Function>
class OnDemand {
public:
    constexpr OnDemand(const char* module, const char* name) : module_(module), name_(name) {}

    operator Function*() const {
        if (address_ == nullptr) address_ = module_symbol(module_, name_);
        return reinterpret_cast<Function*>(address_.load());
    }

private:
    const char* module_;
    const char* name_;
    mutable std::atomic<void*> address_ = nullptr;
};

}  // namespace pipeworth

/// In an unnamed namespace, hides each of the named functions behind an OnDemand of the same name. One that
/// is used and not named here fails to link.
#define PIPEWORTH_ON_DEMAND(module, ...) \
    BOOST_PP_SEQ_FOR_EACH(PIPEWORTH_ONE_ON_DEMAND, module, BOOST_PP_VARIADIC_TO_SEQ(__VA_ARGS__))

#define PIPEWORTH_ONE_ON_DEMAND(unused, module, function) \
    constinit const OnDemand<decltype(::function)> function(module, BOOST_PP_STRINGIZE(function));
