// What the public may know of a grammar's types.
#include <algorithm>

#include "concord/types.hpp"
#include "grammar/labels.hpp"
#include "terms/access.hpp"
#include "terms/types.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

std::string text_of_passage(const Sources& sources, TypeHierarchy::Passage passage) {
  const auto offset = [](Place place) { return static_cast<std::size_t>(place); };
  for (const Source& source : sources.all()) {
    if (passage.begin < source.place(0) || passage.end > source.place(source.text().size()))
      continue;
    return std::string(trim(source.text().substr(offset(passage.begin) - offset(source.place(0)),
                                                 offset(passage.end) - offset(passage.begin))));
  }
  return {};
}

class TypeReporter {
 public:
  explicit TypeReporter(const std::shared_ptr<const GrammarModel>& model)
      : model_(model), store_(model->store), types_(*store_.types()) {}

  TypeInfo report(Type type) const {
    TypeInfo info{.name = name_of(type), .constraint = term_for(types_.constraint(type))};
    for (const Type parent : types_.parents(type)) info.parents.push_back(name_of(parent));
    for (std::uint32_t i = 0; i < types_.size(); ++i) {
      if (!types_.is_added_meet(Type{i}) && std::ranges::count(types_.parents(Type{i}), type) > 0)
        info.children.push_back(name_of(Type{i}));
    }
    std::ranges::sort(info.children);
    for (const TermId feature : types_.features(type))
      info.features.push_back(use_of(feature, type));
    for (const TypeHierarchy::Passage passage : types_.definitions(type)) {
      info.definitions.push_back(
          {model_->sources.locate(passage.begin), text_of_passage(model_->sources, passage)});
    }
    return info;
  }

 private:
  std::string name_of(Type type) const { return std::string(store_.text(types_.name(type))); }
  Term term_for(TermId id) const {
    return TermAccess::wrap({model_, &store_}, id, model_->notation);
  }

  TypeInfo::Feature use_of(TermId feature, Type type) const {
    return {std::string(store_.text(feature)), name_of(types_.introducer(feature).value_or(type)),
            term_for(types_.value_of(store_, types_.constraint(type), feature).value_or(kAny))};
  }

  const std::shared_ptr<const GrammarModel>& model_;
  const TermStore& store_;
  const TypeHierarchy& types_;
};

}  // namespace
}  // namespace detail

std::vector<std::string> type_names(const Grammar& grammar) {
  const detail::TermStore& store = detail::GrammarAccess::model(grammar)->store;
  std::vector<std::string> names;
  for (std::uint32_t i = 0; store.types() != nullptr && i < store.types()->size(); ++i)
    names.emplace_back(store.text(store.types()->name(detail::Type{i})));
  return names;
}

std::optional<TypeInfo> find_type(const Grammar& grammar, std::string_view name) {
  const auto& model = detail::GrammarAccess::model(grammar);
  const std::optional<detail::TermId> atom =
      model->store.find_atom(model->tdl ? detail::lower_case(name) : std::string(name));
  if (!atom || model->store.types() == nullptr) return std::nullopt;
  const std::optional<detail::Type> type = model->store.types()->find(*atom);
  return type ? std::optional(detail::TypeReporter(model).report(*type)) : std::nullopt;
}

std::string type_of(const Term& term) {
  const detail::TermStore& store = detail::TermAccess::store(term);
  if (store.types() == nullptr) return {};
  const detail::Type type = store.types()->type_of(store, detail::TermAccess::id(term));
  const std::string name(store.text(store.types()->name(type)));
  return name == term.name() ? name : "";
}

bool has_types_of(const Grammar& grammar, const Term& term) {
  const detail::TypeHierarchy* types = detail::GrammarAccess::model(grammar)->store.types();
  return types != nullptr && types == detail::TermAccess::store(term).types();
}

std::string label_of(const Grammar& grammar, const Term& category) {
  return detail::label_for(*detail::GrammarAccess::model(grammar), category);
}

}  // namespace concord
