#include <fmt/core.h>

#include "terms/print.hpp"
#include "terms/printer.hpp"
#include "terms/tdl_lists.hpp"

namespace concord::detail {
namespace {

class TdlPrinter : public Printer {
 public:
  using Printer::Printer;

 private:
  void lay_out(TermId term, Position position) override {
    if (kind_of(term) == Kind::shared) return lay_out_shared(term, position);
    if (const auto list = as_tdl_list(store(), term, ListTypes::exact)) return lay_out_list(*list);
    if (kind_of(term) == Kind::structure) return lay_out_structure(term);
    if (is_node(term)) return put(detail::print(store(), term, Notation::gulp));
    put(term == kAny ? "*top*" : escaped(store().text(term)));
  }

  // A string is kept in its quotes, but without backslashes.
  static std::string escaped(std::string_view atom) {
    if (!atom.starts_with('"')) return std::string(atom);
    std::string text = "\"";
    for (const char c : atom.substr(1, atom.size() - 2))
      text.append(c == '"' || c == '\\' ? 1 : 0, '\\') += c;
    return text + '"';
  }

  void lay_out_list(TdlList list) {
    // A tail may have a tag that nothing else in this term has.
    while (const auto more = as_tdl_list(store(), without_lone_tag(list.tail), ListTypes::exact)) {
      list.members.insert(list.members.end(), more->members.begin(), more->members.end());
      list.end = more->end;
      list.tail = more->tail;
      if (list.end != TdlList::End::other) break;
    }
    put(list.members.empty() ? "<" : "< ");
    put_each(list.members, ", ", Position::argument);
    if (list.end == TdlList::End::open) put(", ...");
    if (list.end == TdlList::End::other) {
      put(" . ");
      put(list.tail, Position::argument);
    }
    put(" >");
  }

  // What --features leaves of a structure has no types on the way to a value.
  std::pair<std::string, TermId> longest_path(TermId feature, TermId value) const {
    std::string path(store().text(feature));
    for (value = without_lone_tag(value); kind_of(value) == Kind::structure;) {
      const Node node = store().node(value);
      if (is_typed_label(node.label()) || node.size() != 1) break;
      path.append(".").append(store().text(node.features()[0]));
      value = without_lone_tag(node.arguments()[0]);
    }
    return {path, value};
  }

  void lay_out_shared(TermId term, Position position) {
    const auto [number, first] = mention(term);
    put(fmt::format("#{}", number + 1));
    if (!first || store().untagged(term) == kAny) return;
    put(" & ");
    put(store().untagged(term), position);
  }

  void lay_out_structure(TermId term) {
    const TermId label = store().node(term).label();
    const auto features = shown_features(store(), term);
    if (is_typed_label(label)) {
      put(std::string(store().text(store().types()->name(type_of_label(label)))));
      if (features.empty()) return;
      put(" & ");
    }
    const char* before = "[ ";
    for (const auto& [feature, value] : features) {
      const auto [path, end] = longest_path(feature, value);
      put(fmt::format("{}{} ", std::exchange(before, ", "), path));
      put(end, Position::feature_value);
    }
    put(features.empty() ? "[ ]" : " ]");
  }
};

}  // namespace

std::unique_ptr<Printer> make_tdl_printer(const TermStore& store, std::span<const TermId> terms) {
  return std::make_unique<TdlPrinter>(store, terms);
}

}  // namespace concord::detail
