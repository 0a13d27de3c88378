#include "grammar/marks.hpp"

#include <algorithm>

namespace concord::detail {

Headship headship_of(const TermStore& store, TermId mark) {
  if (mark == kUnmarked) return Headship::unmarked;
  if (mark == kContinuation) return Headship::continuation;
  const std::string_view name = kind_of(mark) == Kind::atom ? store.text(mark) : "";
  return name == "head"    ? Headship::head
         : name == "punct" ? Headship::punctuation
                           : Headship::marked;
}

TermId as_dependent(TermStore& store, TermId mark) {
  if (mark == kContinuation) return store.atom("fixed");
  const bool is_relation =
      kind_of(mark) == Kind::atom && headship_of(store, mark) >= Headship::marked;
  return is_relation ? mark : store.atom("dep");
}

bool is_relation_name(std::string_view text) {
  return !text.empty() &&
         std::ranges::none_of(text, [](unsigned char byte) { return byte <= ' '; });
}

}  // namespace concord::detail
