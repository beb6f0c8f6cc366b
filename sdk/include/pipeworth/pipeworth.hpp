// The C++20 layer over the contract in plugin.h. It is all headers, and is compiled into the plugin.
//
// What is in `pw::detail` may change in any release. The helpers in integrate.hpp and vectorised.hpp are
// included by those who want them.
#pragma once

#include <pipeworth/call.hpp>
#include <pipeworth/describe.hpp>
#include <pipeworth/entry.hpp>
#include <pipeworth/nearest.hpp>
