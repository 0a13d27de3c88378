#include "notation/prolog/label_directive.hpp"

#include <array>

namespace concord::detail {
namespace {

// Extends the path to the first place of the part.
bool find_part(const TermStore& store, TermId whole, TermId part, Path& path) {
  if (whole == part) return true;
  whole = store.untagged(whole);
  if (store.tag_count(whole) < store.tag_count(part) || !is_node(whole)) return false;
  const Node node = store.node(whole);
  for (std::size_t i = 0; i < node.size(); ++i) {
    path.push_back(node.features().empty() ? Labels::argument(i) : node.features()[i]);
    if (find_part(store, node.arguments()[i], part, path)) return true;
    path.pop_back();
  }
  return false;
}

Labels::Slash read_slash(const Syntax& variable, const Syntax& category, ValueReader& values) {
  Unifier& unifier = values.unifier();
  const Value pattern = values.value(category);
  std::array<TermId, 2> terms{};
  unifier.freeze(std::array{pattern, values.value(variable)}, terms);
  Labels::Slash slash{unifier.freeze(pattern)};
  if (!is_node(terms[1]) || !find_part(unifier.store(), terms[0], terms[1], slash.source)) {
    throw Fault{variable.place, "this must stand for a category within the one that is labelled",
                "as in label(_/G, gap:[G|_])"};
  }
  return slash;
}

}  // namespace

void add_label(const Syntax& directive, ValueReader& values, Labels& labels) {
  const Syntax& name = directive[0];
  const auto is_variable = [](const Syntax& part) { return part.type == Syntax::Type::variable; };
  if (name.is("/", 2) && is_variable(name[0]) && is_variable(name[1]))
    return labels.add(read_slash(name[1], directive[1], values));
  if (name.type > Syntax::Type::string || name.text.empty()) {
    throw Fault{name.place, "a label must be an atom",
                "put one that begins with a capital in quotes, as in label('NP', np(_))"};
  }
  labels.add(name.text, values.unifier().freeze(values.value(directive[1])));
}

}  // namespace concord::detail
