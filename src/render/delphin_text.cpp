// Meanings as SimpleMRS, and derivations in the form of [incr tsdb()], as ACE prints them.
#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "concord/mrs.hpp"
#include "forest/forest_data.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace {

std::string in_quotes(std::string_view text) {
  std::string quoted = "\"";
  for (const char byte : detail::printable(text)) {
    if (byte == '"' || byte == '\\') quoted += '\\';
    quoted += byte;
  }
  return quoted + '"';
}

// Where the format has no quotes, its own marks cannot stand in a name.
std::string as_symbol(std::string_view text) {
  std::string symbol = text.empty() ? "_" : detail::printable(text);
  const auto is_mark = [](char byte) {
    return std::string_view(" \"':<>[]()").find(byte) != std::string_view::npos;
  };
  std::ranges::replace_if(symbol, is_mark, '_');
  return symbol;
}

class SimpleMrsWriter {
 public:
  explicit SimpleMrsWriter(const Mrs& mrs) : mrs_(mrs) {}

  std::string write() {
    if (!mrs_.top.empty()) text_ += " LTOP: " + as_symbol(mrs_.top);
    if (!mrs_.index.empty()) write_role("INDEX", mrs_.index);
    text_ += " RELS: <";
    for (const Mrs::Relation& relation : mrs_.relations) write(relation);
    text_ += " >";
    write("HCONS", mrs_.handle_constraints);
    if (!mrs_.individual_constraints.empty()) write("ICONS", mrs_.individual_constraints);
    return text_ + " ]";
  }

 private:
  // PyDelphin reads a bare predicate that begins with _ only if it has a known part of speech.
  void write(const Mrs::Relation& relation) {
    const std::string& predicate = relation.predicate;
    const bool is_bare =
        !relation.is_quoted && !predicate.starts_with('_') && as_symbol(predicate) == predicate;
    text_ += " [ " + (is_bare ? predicate : in_quotes(predicate));
    if (relation.characters)
      text_ += fmt::format("<{}:{}>", relation.characters->begin, relation.characters->end);
    text_ += " LBL: " + as_symbol(relation.label);
    if (relation.constant) text_ += " CARG: " + in_quotes(*relation.constant);
    for (const auto& [role, variable] : relation.arguments) write_role(role, variable);
    text_ += " ]";
  }

  void write(std::string_view name, const std::vector<Mrs::Constraint>& constraints) {
    text_ += fmt::format(" {}: <", name);
    for (const auto& [left, relation, right] : constraints) {
      write_variable(left);
      text_ += ' ' + as_symbol(relation);
      write_variable(right);
    }
    text_ += " >";
  }

  void write_role(std::string_view role, const std::string& variable) {
    text_ += fmt::format(" {}:", as_symbol(role));
    write_variable(variable);
  }

  // Its properties are written where it first has room for them.
  void write_variable(const std::string& variable) {
    const std::string name = as_symbol(variable);
    text_ += ' ' + name;
    const auto found = mrs_.variables.find(variable);
    if (found == mrs_.variables.end() || found->second.empty() || !written_.insert(name).second)
      return;
    text_ += " [ " + name.substr(0, name.find_last_not_of("0123456789") + 1);
    for (const auto& [property, value] : found->second)
      text_ += fmt::format(" {}: {}", as_symbol(property), as_symbol(value));
    text_ += " ]";
  }

  const Mrs& mrs_;
  std::string text_ = "[";
  std::set<std::string> written_;
};

}  // namespace

std::string to_string(const Mrs& mrs) { return SimpleMrsWriter(mrs).write(); }

std::string to_derivation(const Tree& tree) {
  const detail::TreeData& data = detail::ForestAccess::data(tree);
  if (!data.model->tdl) {
    throw Error(Diagnostic{.message = "the grammar is not in TDL, so its rules have no names",
                           .suggestion = "give the config.tdl of an ACE grammar"});
  }
  std::string text;
  std::size_t number = 0;
  for (std::vector<std::optional<Tree>> open{tree}; !open.empty();) {
    const std::optional<Tree> node = std::move(open.back());  // Or else the end of one.
    open.pop_back();
    if (!node) {
      text += ')';
      continue;
    }
    text += fmt::format("{}({} {} 0 {} {}", number == 0 ? "" : " ", number + 1,
                        as_symbol(node->rule_name()), node->start(), node->end());
    ++number;
    open.emplace_back();
    const std::vector<Tree> daughters = node->daughters();
    if (!std::ranges::all_of(daughters, &Tree::is_word)) {
      open.insert(open.end(), daughters.rbegin(), daughters.rend());
      continue;
    }
    // An entry of several words has one leaf.
    std::string form;
    for (std::size_t i = node->start(); i < node->end(); ++i)
      form.append(i > node->start() ? " " : "").append(data.tokens[i]);
    text += " (" + in_quotes(form) + ')';
  }
  return text;
}

}  // namespace concord
