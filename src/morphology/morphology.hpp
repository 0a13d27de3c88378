// Inflection in both directions, from one set of spelling rules and irregular forms.
//
// Only generation says what is right. Analysis undoes every rule that could have applied, and the
// strict kind then keeps the lemmas that generate the form again, so the two cannot disagree. No
// dictionary is consulted: a lemma here may be no word. Safe to share between threads.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "concord/encoding.hpp"
#include "text/file.hpp"

namespace concord::detail {

struct MorphologyData;

using ReadBytes = std::function<std::string(const std::filesystem::path&)>;

inline constexpr std::string_view kEnglishMorphology = "bundled:/lexicons/english/morphology.txt";

/// `pos` is the view that the caller gave; `suffix` lasts as long as the Morphology.
struct Inflected {
  std::string form;
  std::string lemma;
  std::string_view pos;
  std::string_view suffix;  // With its hyphen; empty where the form is the lemma itself.

  friend bool operator==(const Inflected&, const Inflected&) = default;
};

enum class Strictness {
  loose,   // Any rule may have applied: "goed" is go and -ed.
  strict,  // Only the forms that the lemma takes.
};

class Morphology {
 public:
  /// Throws Error with every fault in the data.
  explicit Morphology(const std::filesystem::path& path = kEnglishMorphology,
                      const ReadBytes& read = read_bytes, const Encoding& encoding = {});
  ~Morphology();

  /// The lemma and then each of its forms. The words of a collocation are parted by spaces.
  std::vector<Inflected> forms(std::string_view lemma, std::string_view pos) const;

  /// The form as its own lemma, and then every other lemma that it could come from.
  std::vector<Inflected> analyse(std::string_view form, std::string_view pos,
                                 Strictness strictness) const;

  /// The same for each part of speech that the data has, in turn.
  std::vector<Inflected> forms(std::string_view lemma) const;
  std::vector<Inflected> analyse(std::string_view form, Strictness strictness) const;

  /// What the lemma really takes where a loose analysis has its suffix: "went" and "gone" for
  /// "goed".
  std::vector<std::string> right_forms(const Inflected& analysis) const;

 private:
  std::unique_ptr<const MorphologyData> data_;
};

}  // namespace concord::detail
