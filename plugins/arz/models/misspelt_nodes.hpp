// A mistyped name in `pipes` makes a new node, and so breaks the network without any fault. That node is a
// dead end where nothing is drawn or supplied. Real networks have many of those, so one is doubted only if
// its spelling is near another node's. Where `nodes` lists every node at which pipes meet, it decides
// instead: a dead end that it lacks is doubted.
#pragma once

#include "arz/models/read_network.hpp"

namespace arz {

void warn_of_misspelt_nodes(const pw::Call& call, const NamedNetwork& named);

}  // namespace arz
