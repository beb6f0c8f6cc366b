// The way down a subtree of the plan, which serves every outlet and every part at once. It replays the tape
// backwards until each piece has its outlook. The fates of a zone's own piece then give the zone's supply,
// and a piece's losses with its cause failed and working give the importance of that cause.
#pragma once

#include "arz/findings.hpp"
#include "arz/outlook.hpp"
#include "arz/pieces.hpp"

namespace arz {

class Descent {
public:
    /// `skipped` is the priority that the way up the whole plan left out, and `top` the outlook of the table
    /// that the step before `end` made.
    Descent(const Problem& problem, double skipped, Findings& findings, Index end, Outlook top);

    /// Undoes the steps from the current one back to `first`, whose joins are on the tape.
    void descend_to(Index first, const Tape& tape, const pw::Runtime& runtime);

    /// The outlooks of the tables whose turn is yet to come.
    std::vector<Outlook>& stack() { return stack_; }

private:
    void read_supply(const Piece& piece, const Outcomes& outcomes);
    void read_importance(const Piece& piece, const Outcomes& outcomes);

    const Problem& problem_;
    double skipped_;
    Findings& findings_;
    Index step_;  ///< One past the next to undo.
    std::vector<Outlook> stack_;
};

}  // namespace arz
