#include <algorithm>

#include <fmt/core.h>

#include "terms/print.hpp"
#include "terms/printer.hpp"
#include "terms/types.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

std::string quoted_with(char quote, std::string_view text) {
  std::string quoted(1, quote);
  for (const char c : text) {
    if (c == quote || c == '\\') quoted += '\\';
    const bool is_control = static_cast<unsigned char>(c) < ' ';
    quoted += is_control ? fmt::format("\\x{:x}\\", static_cast<int>(c)) : std::string(1, c);
  }
  return quoted + quote;
}

class GulpPrinter : public Printer {
 public:
  using Printer::Printer;

 private:
  void lay_out(TermId term, Position position) override {
    switch (kind_of(term)) {
      case Kind::any:
        return put("_");
      case Kind::atom:
      case Kind::number:
        return put(constant(term, position));
      case Kind::word:
        return put("[" + gulp_atom(store().text(term)) + "]");
      case Kind::compound:
        return lay_out_compound(term, position);
      case Kind::structure:
        return lay_out_structure(term, position);
      case Kind::set:
        return lay_out_set(store().node(term));
      case Kind::shared:
        return lay_out_shared(term, position);
    }
  }

  std::string constant(TermId term, Position position) const {
    const std::string_view text = store().text(term);
    if (kind_of(term) == Kind::atom)
      return is_namesake(term) ? quoted_with('"', text) : gulp_atom(text);
    // A minus sign would run into the operator before it.
    const bool bracketed = text.starts_with('-') && position >= Position::feature_value;
    return bracketed ? fmt::format("({})", text) : std::string(text);
  }

  // Whether the atom, written bare, would be read as a type that is more than that atom.
  bool is_namesake(TermId atom) const {
    const TypeHierarchy* types = store().types();
    const std::optional<Type> type = types != nullptr ? types->find(atom) : std::nullopt;
    return type && types->constraint(*type) != atom;
  }

  // Within a value, a type that follows from the features goes without saying.
  std::vector<Type> types_to_name(Node structure, Position position) const {
    if (!is_typed_label(structure.label())) return {};
    const TypeHierarchy& types = *store().types();
    const Type type = type_of_label(structure.label());
    Type implied = Type::top;
    for (const TermId feature : structure.features())
      implied = types.meet(implied, types.introducer(feature).value_or(Type::top)).value_or(type);
    if (implied == type && position != Position::whole) return {};
    if (!types.is_added_meet(type)) return {type};
    return {types.parents(type).begin(), types.parents(type).end()};
  }

  template <typename LayOut>
  void in_brackets_if(bool needed, LayOut lay_out_inside) {
    if (needed) put("(");
    lay_out_inside();
    if (needed) put(")");
  }

  void lay_out_shared(TermId term, Position position) {
    const auto [number, first] = mention(term);
    const std::string name = letter_name('A', number);
    const TermId value = store().untagged(term);
    if (!first || value == kAny) return put(name);
    in_brackets_if(position >= Position::feature_value, [&] {
      put(name + "=");
      put(value, Position::argument);
    });
  }

  void lay_out_compound(TermId term, Position position) {
    const Node node = store().node(term);
    const std::string functor(store().text(node.label()));
    if (node.label() == kCons && node.size() == 2) return lay_out_list(term);
    if (node.label() == kWaiting) return put(node.arguments()[0], position);
    if (is_hidden_functor(node.label())) return lay_out_hidden(node);
    if (node.label() == kMark) {
      return in_brackets_if(position >= Position::feature_value,
                            [&] { put_each(node.arguments(), "@", Position::operand); });
    }
    const bool is_operator = functor.size() == 1 && functor.find_first_of("+-*/^:") == 0;
    if (is_operator && node.size() == 2) {
      return in_brackets_if(position == Position::operand,
                            [&] { put_each(node.arguments(), functor, Position::operand); });
    }
    if (functor == "-" && node.size() == 1 && kind_of(node.arguments()[0]) == Kind::atom) {
      return in_brackets_if(position >= Position::feature_value,
                            [&] { put("-" + constant(node.arguments()[0], position)); });
    }
    put((node.label() == kNil ? "'[]'" : gulp_atom(functor)) + "(");
    put_each(node.arguments(), ",", Position::argument);
    put(")");
  }

  // As a DCG would write it.
  void lay_out_hidden(Node node) {
    put(node.label() == kToken ? "[" : node.label() == kTokens ? "phrase(" : "ahead(");
    put(node.arguments()[0], Position::argument);
    put(node.label() == kToken ? "]" : ")");
  }

  void lay_out_list(TermId list) {
    const char* before = "[";
    for (; store().is_compound(list, kCons) && store().node(list).size() == 2; before = ",") {
      put(before);
      put(store().node(list).arguments()[0], Position::argument);
      list = store().node(list).arguments()[1];
    }
    if (list != kNil) {
      put("|");
      put(list, Position::argument);
    }
    put("]");
  }

  void lay_out_structure(TermId term, Position position) {
    const auto features = shown_features(store(), term);
    const std::vector<Type> types = types_to_name(store().node(term), position);
    const std::size_t parts = types.size() + features.size();
    if (parts == 0) return put("{}");
    const bool bracketed = (position == Position::operand && !features.empty()) ||
                           (position >= Position::feature_value && parts > 1);
    in_brackets_if(bracketed, [&] {
      const char* before = "";
      for (const Type type : types)
        put(std::exchange(before, "..") + gulp_atom(store().text(store().types()->name(type))));
      for (const auto& [feature, value] : features) {
        put(std::exchange(before, "..") + gulp_atom(store().text(feature)) + ":");
        put(value, Position::feature_value);
      }
    });
  }

  void lay_out_set(Node set) {
    std::vector<std::string> members;
    for (const TermId member : set.arguments())
      members.push_back(constant(member, Position::whole));
    std::ranges::sort(members);
    std::string text = members.front();
    for (std::size_t i = 1; i < members.size(); ++i) text += ";" + members[i];
    if (members.size() > 1) text = "(" + text + ")";
    put(set.label() == kNoneOf ? "(\\+ " + text + ")" : text);
  }
};

bool is_plain_atom(std::string_view text) {
  const auto is_small = [](char byte) { return byte >= 'a' && byte <= 'z'; };
  if (!text.empty() && std::ranges::all_of(text, is_small)) return true;
  const std::u32string codes = to_utf32(text);
  const auto continues = [](char32_t code) { return code == U'_' || is_letter_or_digit(code); };
  return !codes.empty() && is_letter_or_digit(codes[0]) && !is_upper(codes[0]) &&
         (codes[0] < U'0' || codes[0] > U'9') && std::ranges::all_of(codes, continues);
}

}  // namespace

std::string gulp_atom(std::string_view text) {
  return text == "[]" || is_plain_atom(text) ? std::string(text) : quoted_with('\'', text);
}

std::unique_ptr<Printer> make_gulp_printer(const TermStore& store, std::span<const TermId> terms) {
  return std::make_unique<GulpPrinter>(store, terms);
}

}  // namespace concord::detail
