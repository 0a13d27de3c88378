#include "explain/clash_text.hpp"

#include <algorithm>

#include "lexicon/signs.hpp"
#include "terms/print.hpp"

namespace concord::detail {
namespace {

// Lists clash in their lengths, and a member that is a sign would fill the line.
std::string shape_of(const TermStore& store, TermId list) {
  std::string text;
  for (; store.is_compound(list, kCons); list = store.untagged(store.arguments(list)[1]))
    text += text.empty() ? "[_" : ",_";
  return text + (list == kNil ? "]" : "|_]");
}

}  // namespace

std::string path_text(const TermStore& store, const RelaxedClash& clash, Notation notation) {
  const std::vector<PathStep>& path = clash.path;
  std::string text;
  for (std::size_t i = 0; i < path.size(); ++i) {
    const auto [feature, position] = path[i];
    const bool is_before_feature = i + 1 < path.size() && path[i + 1].feature != kAny;
    if (feature == kAny && position == 0 && is_before_feature) continue;
    if (!text.empty()) text += notation == Notation::gulp ? ':' : '.';
    text += feature != kAny ? std::string(store.text(feature))
                            : std::to_string(std::max<std::size_t>(position, 1));
  }
  return text;
}

std::string value_text(const TermStore& store, const RelaxedClash& clash, TermId value,
                       Notation notation) {
  const bool has_type =
      kind_of(value) == Kind::structure && is_typed_label(store.node(value).label());
  if (has_type || notation == Notation::tdl) return type_text(store, value);
  if (store.types() != nullptr && store.is_compound(value, kCons)) return shape_of(store, value);
  const TermId feature = clash.path.empty() ? kAny : clash.path.back().feature;
  if (feature == kSlash && value == kFalse) return "absent";
  if (feature != kAny && store.is_signed(feature) && (value == kTrue || value == kFalse)) {
    return value == kTrue ? "+" : "-";
  }
  return print(store, value, notation);
}

}  // namespace concord::detail
