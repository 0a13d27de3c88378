#include "treebank/morphemes.hpp"

#include <map>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

std::vector<std::size_t> depths_in(std::span<const DependencyWord> words) {
  std::vector<std::size_t> depths(words.size() + 1);  // By number, so that 0 is the root's head.
  for (std::size_t number = 1; number <= words.size(); ++number) {
    std::vector<std::size_t> path;
    for (std::size_t at = number; at != 0 && depths[at] == 0; at = words[at - 1].head)
      path.push_back(at);
    for (; !path.empty(); path.pop_back())
      depths[path.back()] = depths[words[path.back() - 1].head] + 1;
  }
  depths.erase(depths.begin());
  return depths;
}

// Of two values for one name, the later stays.
std::string features_of_all(std::span<const DependencyWord> morphemes) {
  std::map<std::string, std::string_view> by_name;
  for (const DependencyWord& each : morphemes) {
    for (std::string_view rest = each.features; !rest.empty();) {
      const std::string_view feature = take_until(rest, '|');
      by_name[lower_case(feature.substr(0, feature.find('=')))] = feature;
    }
  }
  std::string text;
  for (const auto& [name, feature] : by_name) text.append(text.empty() ? "" : "|").append(feature);
  return text;
}

}  // namespace

std::vector<WrittenToken> join_morphemes(const TreeData& parse, std::size_t first_leaf,
                                         DependencyTree& tree) {
  const std::vector<DependencyWord> morphemes = std::exchange(tree.words, {});
  const std::vector<std::size_t> depths = depths_in(morphemes);
  const auto joint = [&](std::size_t i) { return parse.joints[first_leaf + i]; };
  const auto written = [&](std::size_t first, std::size_t end) {
    const Characters characters{parse.characters[first_leaf + first].begin,
                                parse.characters[first_leaf + end - 1].end};
    const std::string text = parse.text ? parse.text->slice(characters) : "";
    return text.empty() ? morphemes[first].form : text;
  };
  std::vector<WrittenToken> tokens;
  std::vector<std::size_t> numbers{0};  // Of the word of each morpheme, by the morpheme's number.
  for (std::size_t first = 0, end = 0, token_start = 0; first < morphemes.size(); first = end) {
    std::size_t highest = first;
    for (end = first + 1;
         end < morphemes.size() && joint(end) != Joint::none && joint(end) != Joint::clitic; ++end)
      highest = depths[end] < depths[highest] ? end : highest;
    DependencyWord& word = tree.words.emplace_back(morphemes[highest]);
    word.form = written(first, end);
    word.features = features_of_all(std::span(morphemes).subspan(first, end - first));
    numbers.resize(end + 1, tree.words.size());
    if (first > 0 && joint(first) == Joint::clitic) {
      tokens.back() = {written(token_start, end), tokens.back().words + 1, false};
    } else {
      tokens.push_back({word.form, 1, false});
      token_start = first;
    }
  }
  for (DependencyWord& word : tree.words) word.head = numbers[word.head];
  return tokens;
}

}  // namespace concord::detail
