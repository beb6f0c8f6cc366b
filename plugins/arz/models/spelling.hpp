// Whether one name may be a slip of the hand for another. Nodes are often named in series, such as J-12 and
// J-13 or feeder_a_in and feeder_b_in, so two names are near only if they are the same
//
//   - but for case, spaces, punctuation, leading zeros or Cyrillic look-alikes of Latin letters;
//   - or but for one letter dropped, added or swapped with the next, inside a name of six letters or more.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace arz {

/// What is left of a name once all that a typist may vary is taken out.
class Spelling {
public:
    explicit Spelling(std::string_view name);

    bool is_near(const Spelling& other) const;
    /// A hash that is the same for any two spellings that are near.
    std::uint64_t key() const;

private:
    /// Each takes one number, or one other character, from the start of the text and returns its bytes.
    std::size_t take_number(std::string_view text);
    std::size_t take_character(std::string_view text);

    /// The first letter and the last, by which a series is often named.
    std::uint64_t ends() const;

    std::u32string letters_;  ///< Each holds the bytes of one UTF-8 character.
    std::string numbers_;     ///< Each is followed by a space.
    std::string order_;       ///< Of words and numbers, so that 'a1' is not '1a'.
};

}  // namespace arz
