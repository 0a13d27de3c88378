#include "generate/headed_phrase.hpp"

#include <algorithm>

#include "forest/forest_data.hpp"
#include "grammar/marks.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

std::string counted_name(const Tree& tree) {
  if (tree.is_word()) return std::string(kBareWord);
  std::string name = tree.category().name();
  std::ranges::replace_if(
      name, [](unsigned char byte) { return byte <= ' ' || byte == '#'; }, '_');
  return name.empty() ? "_" : name;
}

Headship headship_in_mother(const Tree& tree) {
  if (tree.start() == tree.end()) return Headship::empty;
  const TreeData& data = ForestAccess::data(tree);
  const TermId mark = data.nodes[ForestAccess::index(tree)].mark;
  return mark == kAny ? Headship::unmarked : headship_of(data.store, mark);
}

}  // namespace

std::vector<std::string> HeadedPhrase::tokens() const {
  std::vector<std::string> result;
  for_each([&](const HeadedPhrase& phrase) {
    if (!phrase.daughters.empty()) return;
    for (const std::string_view token : split_at_space(phrase.head)) result.emplace_back(token);
  });
  return result;
}

HeadedPhrase headed_phrase(const Tree& tree, const std::vector<std::string>& tokens) {
  HeadedPhrase phrase{.name = counted_name(tree), .category = tree.own_category()};
  const std::vector<Tree> daughters = tree.daughters();
  if (tree.start() == tree.end() || std::ranges::all_of(daughters, &Tree::is_word)) {
    for (std::size_t i = tree.start(); i < tree.end(); ++i)
      (phrase.head += i > tree.start() ? " " : "") += tokens[i];
    return phrase;
  }
  for (const Tree& daughter : daughters)
    phrase.daughters.push_back(headed_phrase(daughter, tokens));
  phrase.head_daughter = static_cast<std::size_t>(
      std::ranges::min_element(daughters, {}, headship_in_mother) - daughters.begin());
  phrase.head = phrase.daughters[phrase.head_daughter].head;
  return phrase;
}

}  // namespace concord::detail
