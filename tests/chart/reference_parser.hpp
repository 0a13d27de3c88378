// A naive parser that shares no code with the engine, as the oracle for its counts.
//
// Feature structures are compounds with a fixed place for each feature, as in GULP itself, and are
// unified by substitution. Every rule is tried on every span until nothing is new.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <sstream>
#include <string>
#include <tuple>
#include <vector>

#include "random_grammar.hpp"

namespace concord::reference {

struct GivenUp {};

/// Terms as nodes in a graph that unification changes in place. It is copied to go back.
class Graph {
 public:
  static constexpr unsigned kAnything = ~0U;

  int add(std::string functor, std::vector<int> parts, unsigned atoms = kAnything) {
    nodes_.push_back(
        {std::move(functor), std::move(parts), atoms, static_cast<int>(nodes_.size())});
    return nodes_.back().forward;
  }

  int add(const random::Value& value, std::map<unsigned, int>& variables) {
    using Kind = random::Value::Kind;
    if (value.kind == Kind::anonymous) return add("", {});
    if (value.kind == Kind::atoms) return add("", {}, value.number);
    if (value.kind == Kind::variable) {
      if (!variables.contains(value.number)) variables[value.number] = add("", {});
      return variables[value.number];
    }
    return add(value.kind == Kind::structure ? "fs" : "t",
               {add(value.parts[0], variables), add(value.parts[1], variables)});
  }

  int add(const random::Category& category, std::map<unsigned, int>& variables) {
    std::vector<int> parts;
    parts.reserve(category.arguments.size());
    for (const random::Value& each : category.arguments) parts.push_back(add(each, variables));
    return add(category.name, parts);
  }

  /// Reads what `spell` wrote.
  int add(std::istream& text, std::map<unsigned, int>& variables) {
    std::string functor;
    unsigned number = 0;
    unsigned atoms = 0;
    text >> functor >> number;
    if (functor == "?") {
      text >> atoms;
      if (!variables.contains(number)) variables[number] = add("", {}, atoms);
      return variables[number];
    }
    std::vector<int> parts(number);
    for (int& part : parts) part = add(text, variables);
    return add(functor, parts);
  }

  bool unify(int a, int b) {
    a = find(a);
    b = find(b);
    if (a == b) return true;
    if (!nodes_[a].functor.empty()) std::swap(a, b);
    if (nodes_[a].functor.empty()) {
      const bool fits = nodes_[b].functor.empty() ? (nodes_[b].atoms &= nodes_[a].atoms) != 0
                                                  : nodes_[a].atoms == kAnything && !occurs(a, b);
      nodes_[a].forward = b;
      return fits;
    }
    if (nodes_[a].functor != nodes_[b].functor || nodes_[a].parts.size() != nodes_[b].parts.size())
      return false;
    for (std::size_t i = 0; i < nodes_[a].parts.size(); ++i) {
      if (!unify(nodes_[a].parts[i], nodes_[b].parts[i])) return false;
    }
    return true;
  }

  /// The same text for terms that differ only in the names of variables.
  std::string spell(int node) const {
    std::map<int, std::size_t> names;
    return spell(node, names);
  }

 private:
  struct Node {
    std::string functor;  // Empty for a variable, which may be held to some atoms.
    std::vector<int> parts;
    unsigned atoms;
    int forward;
  };

  int find(int node) const {
    return nodes_[node].forward == node ? node : find(nodes_[node].forward);
  }

  bool occurs(int variable, int node) const {
    const auto holds = [&](int part) { return occurs(variable, part); };
    return find(node) == variable || std::ranges::any_of(nodes_[find(node)].parts, holds);
  }

  std::string spell(int node, std::map<int, std::size_t>& names) const {
    const Node& found = nodes_[find(node)];
    if (found.functor.empty()) {
      // Two places that hold one atom are alike whether or not a variable joined them.
      const bool is_atom = (found.atoms & (found.atoms - 1)) == 0;
      const int key = is_atom ? -static_cast<int>(found.atoms) : find(node);
      const std::size_t name = names.emplace(key, names.size()).first->second;
      return "? " + std::to_string(name) + " " + std::to_string(found.atoms) + " ";
    }
    std::string text = found.functor + " " + std::to_string(found.parts.size()) + " ";
    for (const int part : found.parts) text += spell(part, names);
    if (text.size() > 400) throw GivenUp{};
    return text;
  }

  std::vector<Node> nodes_;
};

class Parser {
 public:
  Parser(const std::vector<random::Rule>& rules, const std::string& sentence) {
    std::istringstream words(sentence);
    for (std::string word; words >> word; ++size_)
      phrases_[{size_, size_ + 1, word + " 0 "}] = {{}};
    for (const random::Rule& rule : rules) unroll(rule, {}, 0);
  }

  /// Digits or `inf`; or nothing, if there are too many phrases for so slow a method.
  std::optional<std::string> count() {
    try {
      for (int length = 0; length <= size_; ++length) {
        for (int start = 0; start + length <= size_; ++start) fill(start, start + length);
      }
    } catch (const GivenUp&) {
      return std::nullopt;
    }
    std::uint64_t total = 0;
    for (const auto& [phrase, ways] : phrases_) {
      const auto& [start, end, category] = phrase;
      if (start == 0 && end == size_ && category.starts_with("s ")) total += count(phrase);
    }
    return is_cyclic_ ? "inf" : std::to_string(total);
  }

 private:
  using Phrase = std::tuple<int, int, std::string>;
  using Daughters = std::vector<Phrase>;

  // Writes out every sequence of daughters that the rule allows and the sentence has room for.
  void unroll(const random::Rule& rule, std::vector<random::Category> done, std::size_t next) {
    if (next == rule.daughters.size()) {
      std::vector<std::size_t> order(done.size());
      for (std::size_t i = 0; i < order.size(); ++i) order[i] = i;
      do {
        plain_rules_.push_back({rule.mother});
        for (const std::size_t i : order) plain_rules_.back().daughters.push_back(done[i]);
      } while (rule.is_free && std::next_permutation(order.begin(), order.end()));
      return;
    }
    const char mark = rule.daughters[next].repetition;
    if (mark == '?' || mark == '*') unroll(rule, done, next + 1);
    do {
      done.push_back(rule.daughters[next]);
      for (random::Value& each : done.back().arguments) rename_local(each, rule, next, done.size());
      unroll(rule, done, next + 1);
    } while ((mark == '*' || mark == '+') && static_cast<int>(done.size()) < size_);
  }

  static bool mentions(const random::Value& value, unsigned variable) {
    const auto holds = [&](const random::Value& part) { return mentions(part, variable); };
    return (value.kind == random::Value::Kind::variable && value.number == variable) ||
           std::ranges::any_of(value.parts, holds);
  }

  static void rename_local(random::Value& value, const random::Rule& rule, std::size_t daughter,
                           std::size_t copy) {
    for (random::Value& part : value.parts) rename_local(part, rule, daughter, copy);
    if (value.kind != random::Value::Kind::variable) return;
    random::Value outside{.parts = rule.mother.arguments};
    for (std::size_t i = 0; i < rule.daughters.size(); ++i) {
      if (i != daughter) outside.parts.push_back({.parts = rule.daughters[i].arguments});
    }
    if (!mentions(outside, value.number)) value.number += static_cast<unsigned>(10 * copy);
  }

  void fill(int start, int end) {
    do {
      found_.clear();
      for (const random::Rule& rule : plain_rules_) {
        Graph graph;
        std::map<unsigned, int> variables;
        std::vector<int> parts{graph.add(rule.mother, variables)};
        for (const random::Category& each : rule.daughters)
          parts.push_back(graph.add(each, variables));
        match(graph, parts, {}, start, start, end);
      }
    } while (record_found());
  }

  bool record_found() {
    bool is_new = false;
    for (const auto& [phrase, daughters] : found_)
      is_new = phrases_[phrase].insert(daughters).second || is_new;
    return is_new;
  }

  void match(const Graph& graph, const std::vector<int>& parts, const Daughters& daughters,
             int start, int at, int end) {
    if (daughters.size() + 1 == parts.size()) {
      if (at == end) found_.push_back({{start, end, graph.spell(parts[0])}, daughters});
      return;
    }
    for (auto each = phrases_.lower_bound({at, at, ""});
         each != phrases_.lower_bound({at, end + 1, ""}); ++each) {
      if (++work_ > 3000) throw GivenUp{};
      Graph extended = graph;
      std::istringstream text(std::get<2>(each->first));
      std::map<unsigned, int> variables;
      if (!extended.unify(parts[daughters.size() + 1], extended.add(text, variables))) continue;
      Daughters longer = daughters;
      longer.push_back(each->first);
      match(extended, parts, longer, start, std::get<1>(each->first), end);
    }
  }

  std::uint64_t count(const Phrase& phrase) {
    if (const auto known = counts_.find(phrase); known != counts_.end()) {
      is_cyclic_ = is_cyclic_ || !known->second;
      return known->second.value_or(0);
    }
    counts_[phrase] = std::nullopt;
    std::uint64_t total = 0;
    for (const Daughters& daughters : phrases_[phrase]) {
      std::uint64_t product = 1;
      for (const Phrase& daughter : daughters) product *= count(daughter);
      total += product;
    }
    return *(counts_[phrase] = total);
  }

  std::vector<random::Rule> plain_rules_;
  int size_ = 0;
  std::map<Phrase, std::set<Daughters>> phrases_;
  std::vector<std::pair<Phrase, Daughters>> found_;
  std::map<Phrase, std::optional<std::uint64_t>> counts_;
  bool is_cyclic_ = false;
  int work_ = 0;
};

}  // namespace concord::reference
