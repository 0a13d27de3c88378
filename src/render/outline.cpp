#include "render/outline.hpp"

#include <boost/unordered/unordered_flat_map.hpp>

#include "concord/types.hpp"
#include "render/category.hpp"
#include "render/script.hpp"
#include "terms/paths.hpp"
#include "terms/tdl_lists.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

using Form = Shape::Form;

bool is_bare_text(const Shape& shape) { return shape.form == Form::text && shape.tag == 0; }

bool is_open_list(const Term& term) {
  return term.kind() == Term::Kind::compound && term.name() == "[|]" &&
         term.arguments().size() == 2;
}

// Makes the shapes of one picture. Whether a tag occurs twice is known only when all are made, so
// each is then passed to `settle`, in the same order.
class Shaper {
 public:
  explicit Shaper(Sharing sharing) : sharing_(sharing) {}

  Shape value(const Term& term) {
    size_ = 0;
    return shape(term, 0);
  }

  // What the category says besides its name. One with a label has not said its name yet.
  std::optional<Shape> body(const Term& category, bool is_labelled) {
    if (!type_of(category).empty() && category.features().empty()) return std::nullopt;
    const std::vector<Term> arguments = category.arguments();
    const bool is_compound = category.kind() == Term::Kind::compound;
    if (!is_compound && category.kind() != Term::Kind::structure) return std::nullopt;
    const bool is_wrapper =
        arguments.size() == 1 && (arguments[0].kind() == Term::Kind::structure ||
                                  arguments[0].kind() == Term::Kind::variable);
    Shape made = value(is_wrapper ? arguments[0] : category);
    if (is_wrapper) return made;
    if (is_labelled) return made;
    if (made.form == Form::row) made.text = "(";
    if (made.form == Form::matrix) made.text = made.type = "";
    return made;
  }

  void settle(Shape& shape) {
    if (shape.tag != 0) {
      Uses& uses = uses_[shape.tag - 1];
      if (uses.count > 1 && uses.number == 0) uses.number = ++tags_shown_;
      shape.tag = uses.number;
    }
    if (is_bare_text(shape) && shape.text.empty()) shape.text = "_";
    for (Shape& part : shape.parts) settle(part);
    if (shape.form != Form::row || !std::ranges::all_of(shape.parts, is_bare_text)) return;
    for (std::size_t i = 0; i < shape.parts.size(); ++i)
      shape.text += (i > 0 ? shape.separator : "") + shape.parts[i].text;
    shape = {.text = shape.text + shape.closer, .feature = shape.feature, .tag = shape.tag};
  }

 private:
  static constexpr std::size_t kDeepestShape = 32;
  static constexpr std::size_t kLargestShape = 200'000;

  struct Uses {
    std::size_t count = 0;
    std::size_t number = 0;
  };

  Shape shape(const Term& term, std::size_t depth) {
    if (++size_ > kLargestShape)
      throw LimitError(Limit::size, "a value is over the limit of 200,000 parts for a picture");
    std::size_t tag = 0;
    if (term.tag() && sharing_ == Sharing::tagged) {
      const auto [entry, is_first] = tags_.try_emplace(TermAccess::id(term), uses_.size() + 1);
      if (is_first) uses_.emplace_back();
      tag = entry->second;
      if (++uses_[tag - 1].count > 1) return {.tag = tag};
    }
    Shape made = depth < kDeepestShape ? untagged(term, depth + 1)
                                       : Shape{.text = printable(to_string(term))};
    made.tag = tag;
    return made;
  }

  Shape untagged(const Term& term, std::size_t depth) {
    using enum Term::Kind;
    const TermStore& store = TermAccess::store(term);
    if (term.notation() == Notation::tdl) {
      const TermId value = store.untagged(TermAccess::id(term));
      if (const auto cells = as_tdl_list(store, value, ListTypes::any))
        return tdl_row(term, *cells, depth);
    }
    switch (term.kind()) {
      case variable:
        return {};
      case structure:
        if (!type_of(term).empty() && term.features().empty())
          return {.text = printable(term.name())};
        return matrix(term, depth);
      case list:
        return row("⟨", term.arguments(), ", ", "⟩", depth);
      case tuple:
        return row("(", term.arguments(), ", ", ")", depth);
      case set:
        return row("{", term.arguments(), ", ", "}", depth);
      case compound:
        return application(term, depth);
      case one_of:
      case none_of:
        return {.text = printable(to_string(term))};
      default:
        return {.text = term.name().empty() ? "''" : printable(term.name())};
    }
  }

  Shape matrix(const Term& term, std::size_t depth) {
    const TermStore& store = TermAccess::store(term);
    Shape made{Form::matrix};
    (type_of(term).empty() ? made.text : made.type) = printable(term.name());
    for (const auto& [feature, each] : term.features()) {
      Shape& part = made.parts.emplace_back(shape(each, depth));
      part.feature = printable(feature);
      const TermId id = TermAccess::id(each);
      if ((id == kTrue || id == kFalse) && store.is_signed(store.find_atom(feature).value_or(kNil)))
        part.text = id == kTrue ? "+" : "-";
    }
    return made;
  }

  Shape application(const Term& term, std::size_t depth) {
    const std::string name = term.name();
    if (is_open_list(term)) {
      std::vector<Term> members;
      Term rest = term;
      for (; is_open_list(rest); rest = rest.arguments()[1]) members.push_back(rest.arguments()[0]);
      return open_row(members, rest, depth);
    }
    const std::vector<Term> arguments = term.arguments();
    const bool is_operator =
        arguments.size() == 2 && name.size() == 1 && name.find_first_of("+-*/^") == 0;
    return is_operator ? row("(", arguments, name, ")", depth)
                       : row(printable(name) + "(", arguments, ", ", ")", depth);
  }

  Shape tdl_row(const Term& whole, const TdlList& list, std::size_t depth) {
    std::vector<Term> members;
    for (const TermId member : list.members) members.push_back(part_of(whole, member));
    return list.end == TdlList::End::closed ? row("⟨", members, ", ", "⟩", depth)
                                            : open_row(members, part_of(whole, list.tail), depth);
  }

  Shape open_row(const std::vector<Term>& members, const Term& rest, std::size_t depth) {
    Shape made{Form::row, "⟨", " | ", "⟩"};
    made.parts.push_back(row("", members, ", ", "", depth));
    made.parts.push_back(shape(rest, depth));
    return made;
  }

  Shape row(std::string opener, const std::vector<Term>& members, std::string separator,
            std::string closer, std::size_t depth) {
    Shape made{Form::row, std::move(opener), std::move(separator), std::move(closer)};
    for (const Term& member : members) made.parts.push_back(shape(member, depth));
    return made;
  }

  Sharing sharing_;
  boost::unordered_flat_map<TermId, std::size_t> tags_;
  std::vector<Uses> uses_;
  std::size_t tags_shown_ = 0;
  std::size_t size_ = 0;
};

// Takes out of a node's body what its name has said, and drops the body if nothing is left.
void trim_body(OutlineNode& node) {
  if (!node.body) return;
  Shape& body = *node.body;
  std::erase_if(body.parts, [](const Shape& part) {
    return part.feature == "*slash*" && part.form == Form::matrix && part.tag == 0 &&
           part.parts.empty() && !part.text.empty();
  });
  const bool is_empty = body.form == Form::matrix
                            ? body.parts.empty()
                            : body.text == "_" || body.text == "(" + node.name + ")";
  if (is_empty && body.tag == 0) node.body.reset();
}

}  // namespace

Outline outline_of(const Tree& tree, const RenderOptions& options, Sharing sharing) {
  using Role = OutlineNode::Role;
  FeatureChoice choice(tree.category(), options);
  Shaper shaper(sharing);
  Outline outline;
  const auto add = [&](Role role, std::string_view name, std::size_t mother) {
    const std::size_t index = outline.size();
    outline.push_back({role, printable(name), {}, mother, index ? outline[mother].depth + 1 : 0});
    if (index > 0) outline[mother].daughters.push_back(index);
    return index;
  };
  for (std::vector<std::pair<Tree, std::size_t>> stack{{tree, 0}}; !stack.empty();) {
    const auto [node, mother] = std::move(stack.back());
    stack.pop_back();
    if (node.is_word()) {
      add(Role::word, node.word(), mother);
      continue;
    }
    const std::string name = phrase_name(node);
    const std::size_t index = add(Role::phrase, name, mother);
    outline[index].body =
        shaper.body(choice(node.category()), name != category_name(node.category()));
    std::vector<Tree> daughters = node.daughters();
    if (daughters.empty()) add(Role::gap, "ε", index);
    std::ranges::reverse(daughters);
    for (const Tree& each : daughters) stack.emplace_back(each, index);
  }
  for (OutlineNode& node : outline) {
    if (node.body) shaper.settle(*node.body);
    trim_body(node);
  }
  return outline;
}

Shape shape_of(const Term& term, const RenderOptions& options) {
  Shaper shaper(Sharing::tagged);
  Shape shape = shaper.value(FeatureChoice(term, options)(term));
  shaper.settle(shape);
  // np(num:sg) is drawn as NLTK's NP[NUM=sg] is.
  const bool is_wrapper = shape.form == Form::row && shape.text.size() > 1 &&
                          shape.text.ends_with('(') && shape.parts.size() == 1 &&
                          shape.parts[0].form == Form::matrix && shape.parts[0].text.empty();
  if (!is_wrapper) return shape;
  shape.parts[0].text = shape.text.substr(0, shape.text.size() - 1);
  return shape.parts[0];
}

bool runs_right_to_left(const Outline& outline) {
  std::vector<std::string> words;
  for (const OutlineNode& node : outline) {
    if (node.role == OutlineNode::Role::word) words.push_back(node.name);
  }
  return runs_right_to_left(words);
}

Columns place_columns(const Outline& outline, const std::vector<std::size_t>& widths,
                      std::size_t gap) {
  // How far each subtree reaches on either side of its top node, and where that node is from the
  // left edge of its mother's first daughter.
  struct Reach {
    std::size_t left = 0;
    std::size_t right = 0;
    std::size_t offset = 0;
    std::size_t middle = 0;  // The offset, among its daughters, of the node itself.
  };
  std::vector<Reach> reach(outline.size());
  for (std::size_t i = outline.size(); i-- > 0;) {
    const std::vector<std::size_t>& daughters = outline[i].daughters;
    std::size_t end = 0;
    for (const std::size_t each : daughters) {
      reach[each].offset = (each == daughters.front() ? 0 : end + gap) + reach[each].left;
      end = reach[each].offset + reach[each].right;
    }
    if (!daughters.empty())
      reach[i].middle = (reach[daughters.front()].offset + reach[daughters.back()].offset) / 2;
    const std::size_t width = std::max<std::size_t>(widths[i], 1);
    reach[i].left = std::max((width - 1) / 2, reach[i].middle);
    reach[i].right = std::max(width - (width - 1) / 2, end - reach[i].middle);
  }
  Columns columns{{reach[0].left}, reach[0].left + reach[0].right};
  for (std::size_t i = 1; i < outline.size(); ++i) {
    const std::size_t mother = outline[i].mother;
    columns.centres.push_back(columns.centres[mother] - reach[mother].middle + reach[i].offset);
  }
  return columns;
}

}  // namespace concord::detail
