#include "tree_json.hpp"

#include <array>
#include <set>

#include "concord/json.hpp"
#include "concord/types.hpp"

namespace concord::workbench {
namespace {

class TypedTreeWriter {
 public:
  std::string write(const Tree& tree) {
    write_node(tree);
    return json_.take();
  }

 private:
  void write_node(const Tree& node) {
    json_.open_object().field("start", node.start()).field("end", node.end());
    node.is_word() ? void(json_.field("word", node.word())) : write_phrase(node);
    json_.close();
  }

  void write_phrase(const Tree& phrase) {
    const std::string rule_name = phrase.rule_name();
    std::string label = phrase.label();
    if (label.empty()) label = rule_name.empty() ? phrase.category().name() : rule_name;
    json_.field("label", label).field("rule", phrase.rule()).field("rule_name", rule_name);
    json_.key("category");
    write_term(phrase.category());
    json_.key("daughters").open_array();
    for (const Tree& daughter : phrase.daughters()) write_node(daughter);
    json_.close();
  }

  void write_term(const Term& term) {
    const std::optional<std::size_t> tag = term.tag();
    json_.open_object();
    if (tag) json_.field("tag", *tag);
    if (!tag || written_.insert(*tag).second) write_value(term);
    json_.close();
  }

  void write_value(const Term& term) {
    const Term::Kind kind = term.kind();
    json_.field("kind", kind_name(kind)).field("name", term.name());
    if (const std::string type = type_of(term); !type.empty()) json_.field("type", type);
    if (kind == Term::Kind::structure) {
      json_.key("features").open_object();
      for (const auto& [feature, value] : term.features()) {
        json_.key(feature);
        write_term(value);
      }
      json_.close();
    } else if (kind >= Term::Kind::compound) {
      json_.key("arguments").open_array();
      for (const Term& argument : term.arguments()) write_term(argument);
      json_.close();
    }
  }

  // The other kinds are NLTK's, which has no types.
  static const char* kind_name(Term::Kind kind) {
    constexpr std::array kKinds{"variable", "atom",   "number",  "compound",
                                "list",     "one_of", "none_of", "structure"};
    return kKinds.at(static_cast<std::size_t>(kind));
  }

  JsonWriter json_;
  std::set<std::size_t> written_;
};

}  // namespace

std::string tree_json(const Tree& tree, bool is_typed) {
  return is_typed ? TypedTreeWriter().write(tree)
                  : to_json(tree, {.features = std::vector<std::string>{""}});
}

}  // namespace concord::workbench
