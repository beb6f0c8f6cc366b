// Turns the model's inputs into a network, and reports every fault in them with its place.
#pragma once

#include "arz/models/names.hpp"
#include "arz/network.hpp"

#include <pipeworth/pipeworth.hpp>

namespace arz {

struct NamedNetwork {
    Network network;
    Names nodes;
    Names pipes;
    Names consumers;
    std::vector<Index> valve_rows{};     ///< Each valve's row in the input; empty for `valves: all`.
    std::vector<Index> consumer_rows{};  ///< Each consumer's first row.
};

/// The rows that one warning stands for.
struct DoubtfulRows {
    Index count = 0;
    Index first = 0;

    void add(Index row) { first = count++ == 0 ? row : first; }
};

NamedNetwork read_network(const pw::Call& call);

}  // namespace arz
