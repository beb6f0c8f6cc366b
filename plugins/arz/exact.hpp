// The supply of every outlet and the importance of every part, exactly or within a proven bound. It takes no
// account of stuck valves.
//
// The method rests on one fact. If a part of the network touches the rest at a few zones only, then all that
// matters of it to the rest is which of those zones it shuts, feeds, or joins to each other. Each such
// *state* has a chance, and the list of them is the part's *table*. The tables of two parts multiply into
// that of both together, so the network is put together from single zones and valves (the way *up*), in an
// order that keeps the tables small. The same steps are then undone (the way *down*), which tells each zone
// and valve how the rest of the network bears on it, and so answers for all of them at once.
//
// Read the headers in this order.
//
//   chance.hpp        probabilities that carry a frequency along
//   plan.hpp          the tree of joins, and boundaries (made by ordering.hpp and join_tree.hpp)
//   states.hpp        what a state is, with an example
//   table.hpp         the numbers that go with the states
//   pieces.hpp        the tables of single zones and valves
//   recipe.hpp        how two states merge (operand.hpp lines them up, recipe_book.hpp remembers)
//   multiply.hpp      the arithmetic on the way up
//   outlook.hpp       the arithmetic on the way down, from what tape.hpp has kept
//   descent.hpp       reading the answers off, into findings.hpp
//
// That is the whole of the exact answer. The rest makes it affordable.
//
//   pairing.hpp       skipping unlikely pairs of states, and the error bound (with surroundings.hpp)
//   ascent.hpp        sharing out the tolerance and the work among the joins
//   pass.hpp          once up and down, on threads (limbs.hpp) and in bounded memory
//   factoring.hpp     a short cut for very small networks
//
// exact.cpp decides how many passes a network needs, and how closely each must look.
#pragma once

#include "arz/answer.hpp"
#include "arz/zones.hpp"

#include <pipeworth/runtime.hpp>

#include <optional>

namespace arz {

struct ExactSettings {
    double tolerance = 1e-12;
    bool wants_importance = false;
    /// Whether to go below the tolerance, where that costs little, so that tiny unavailabilities keep their
    /// digits.
    bool refines = true;
    /// Where the tolerance is out of reach, an error bound up to this will do.
    double settle_for = 0;
    double work = 6e7;  ///< In pairs of states, beside a fixed amount for each zone and valve.
    std::size_t tape_bytes = 320'000'000;  ///< See Limits.
};

/// There is no answer if the network is too densely meshed for these settings.
std::optional<Answer> solve_exactly(const Network& network, const Zones& zones, const ExactSettings& settings,
                                    const pw::Runtime& runtime);

}  // namespace arz
