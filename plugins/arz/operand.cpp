#include "arz/operand.hpp"

namespace arz {

void Operand::assign(const States& states, const Seam& seam, Mask side) {
    positions = side;
    chunks = chunks_for(seam.count());
    rows.assign(std::size_t{states.size()} * chunks, Chunk{} + absent);
    marks.resize(states.size());

    // The outlets keep their order, so a leader stays one, and only its number changes.
    std::array<Label, 256> renamed{};
    renamed[explained] = explained;
    renamed[supposed] = supposed;
    Index width = 0;
    for_each_bit(side, [&](unsigned position) { renamed[++width] = static_cast<Label>(position + 1); });

    for (Index state = 0; state < states.size(); ++state) {
        const Label* const from = labels_of(states.row(state));
        auto* const to = reinterpret_cast<Label*>(&rows[std::size_t{state} * chunks]);
        for (Index k = 0; k < width; ++k) to[renamed[k + 1] - 1] = renamed[from[k]];
    }
    for (Index state = 0; state < states.size(); ++state) {
        const auto is_shut = [](Chunk labels, Chunk) { return labels >= explained; };
        const auto is_explained = [](Chunk labels, Chunk) { return labels == explained; };
        marks[state] = {positions_where(row(state), chunks, is_shut) & side,
                        positions_where(row(state), chunks, is_explained), leaders_of(row(state), chunks)};
    }
}

}  // namespace arz
