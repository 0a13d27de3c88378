// Spells morphemes as written words: the divider's work, backwards.
//
// A word is spelled a morpheme at a time, so that a search for words can give up on a beginning
// that nothing spells, or that is not spelled as it must be. Safe to share between threads.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "morphology/orthography.hpp"

namespace concord::detail {

class Speller {
 public:
  /// One way to have spelled the first morphemes of a word.
  struct Way {
    enum class Last : std::uint8_t { nothing, tag, other };

    std::uint32_t machine;  // 0 for the spelling rules, and then the analysers.
    Transducer::Point point;
    std::u32string letters;
    Last last = Last::nothing;
    Joint right = Joint::none;  // What the last morpheme asks for.

    friend auto operator<=>(const Way&, const Way&) = default;
  };
  /// It is empty if no word begins with its morphemes.
  using Draft = std::vector<Way>;

  /// For each written word, the ways to spell it.
  using Spellings = std::vector<std::vector<std::string>>;

  explicit Speller(const Orthography& orthography) : orthography_(orthography) {}

  Draft begin() const;

  /// These throw LimitError if the rules spell a word in endlessly many ways.
  Draft extend(const Draft& draft, std::string_view morpheme) const;
  /// The words that end here.
  std::vector<std::string> finish(const Draft& draft) const;

  /// Keeps the ways that may lead to a word which begins with these small letters.
  static void keep_beginning_with(Draft& draft, std::u32string_view letters);

  /// The lemmas and tags that the analysers can take next, towards a word that begins so. Of those
  /// that go round a loop, as numerals do, it gives only the shortest.
  std::vector<std::string> followers(const Draft& draft, std::u32string_view letters = {}) const;

  /// The words of a sentence, each of them as long as will do. If there are none, `spelled` is set
  /// to how many of the first morphemes make words.
  std::optional<Spellings> spell(std::span<const std::string> morphemes,
                                 std::size_t* spelled = nullptr) const;

  /// Whether the spelling rules take the morpheme anywhere in any word.
  bool can_spell(std::string_view morpheme) const;

 private:
  const Transducer& machine_of(const Way& way) const {
    return way.machine == 0 ? orthography_.rules() : orthography_.analysers[way.machine - 1];
  }
  std::optional<Way> after(const Way& way, const Transducer::Arc& arc, std::u32string_view copied,
                           bool reads_joint = false) const;
  void add_insertions(Draft& draft) const;
  Draft read_code(Draft draft, char32_t code, bool is_joint) const;
  Draft extend_by_rules(Draft draft, std::string_view morpheme) const;
  void extend_by_analyser(const Way& way, std::string_view morpheme, Draft& into) const;

  const Orthography& orthography_;
};

}  // namespace concord::detail
