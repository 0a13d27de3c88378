#include "terms/tdl_lists.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

class ListWalker {
 public:
  ListWalker(const TermStore& store, ListTypes wanted)
      : store_(store), types_(*store.types()), wanted_(wanted) {}

  TdlList walk(TermId term) const {
    TdlList list;
    for (; is_only(term, types_.introducer(first_)); term = value_of(term, rest_))
      list.members.push_back(value_of(term, first_));
    list.tail = term;
    if (is_only(term, types_.find(atom("null"))) || is_only(term, types_.find(atom("*null*")))) {
      list.end = TdlList::End::closed;
    } else if (term == types_.usual_value(rest_)) {
      list.end = TdlList::End::open;
    }
    return list;
  }

  bool has_lists() const {
    return types_.introducer(first_) && types_.introducer(first_) == types_.introducer(rest_);
  }

 private:
  TermId atom(std::string_view name) const { return store_.find_atom(name).value_or(kNone); }

  TermId value_of(TermId cell, TermId feature) const {
    return types_.value_of(store_, cell, feature).value_or(kAny);
  }

  // Whether it has the type, no tag, and no other features than those of lists.
  bool is_only(TermId term, std::optional<Type> type) const {
    if (!type || kind_of(term) == Kind::shared) return false;
    const Type own = types_.type_of(store_, term);
    if (wanted_ == ListTypes::exact ? own != *type : !types_.is_subtype(own, *type)) return false;
    return !is_node(term) || std::ranges::all_of(store_.node(term).features(), [&](TermId each) {
      return each == first_ || each == rest_;
    });
  }

  const TermStore& store_;
  const TypeHierarchy& types_;
  ListTypes wanted_;
  TermId first_ = atom("FIRST");
  TermId rest_ = atom("REST");
};

}  // namespace

std::optional<TdlList> as_tdl_list(const TermStore& store, TermId term, ListTypes wanted) {
  if (store.types() == nullptr) return std::nullopt;
  const ListWalker walker(store, wanted);
  if (!walker.has_lists()) return std::nullopt;
  TdlList list = walker.walk(term);
  if (list.members.empty() && list.end != TdlList::End::closed) return std::nullopt;
  return list;
}

}  // namespace concord::detail
