// Reads a continuous-time Markov chain from the explicit files of PRISM or Storm. States count from 0.
//
//          PRISM                                      Storm
//   .tra   "states transitions", then "from to rate"  "ctmc", then "from to rate"
//          or a row per state, "from rate:to rate:to"
//   .lab   0="init" 1="up", then "state: 0 1"         "#DECLARATION", "init up", "#END",
//                                                     then "state init up"
//   .srew  "states rewards", then "state reward"      "state reward"
//
// Each function throws pw::InputError.
#pragma once

#include <cstdint>
#include <map>
#include <pipeworth/runtime.hpp>
#include <string>
#include <vector>

#include "formats/lines.hpp"

namespace formats {

inline constexpr std::size_t most_states = 20'000'000;

struct Chain {
    std::size_t states = 0;
    std::vector<std::uint32_t> from;
    std::vector<std::uint32_t> to;
    std::vector<double> rates;
    bool counted = false;  ///< Whether the file starts with its counts, as PRISM's files do.
};

Chain read_transitions(const Text& text, const pw::Runtime& runtime = pw::Runtime());

/// The states that bear each declared label, ascending.
using Labels = std::map<std::string, std::vector<std::uint32_t>, std::less<>>;

Labels read_labels(const Text& text, const Chain& chain);

/// A reward for each state; 0 where the file gives none.
std::vector<double> read_state_rewards(const Text& text, const Chain& chain);

}  // namespace formats
