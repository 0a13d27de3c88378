#include "notation/term_reader.hpp"

#include "concord/types.hpp"
#include "notation/fault.hpp"
#include "notation/nltk/reader.hpp"
#include "notation/prolog/gulp_reader.hpp"
#include "notation/tdl/reader.hpp"
#include "terms/access.hpp"

namespace concord {
namespace detail {

namespace {

template <typename Read>
TermId read_located(std::string_view text, std::string name, Read read) {
  Sources sources;
  const Source& source = sources.add(std::move(name), std::string(text));
  Faults faults(sources);
  TermId term = kAny;
  attempt(faults, source.place(0), [&] { term = read(source); });
  faults.finish();
  return term;
}

}  // namespace

TermId read_term(std::string_view text, std::string name, Notation notation, bool has_nltk_features,
                 TermStore& store) {
  return read_located(text, std::move(name), [&](const Source& source) {
    return notation == Notation::gulp ? read_gulp_term(source, store)
                                      : read_nltk_term(source, store, has_nltk_features);
  });
}

TermId read_term(std::string_view text, std::string name, const GrammarModel& model,
                 TermStore& store) {
  if (model.tdl) {
    return read_located(text, std::move(name), [&](const Source& source) {
      return read_tdl_term(source, *model.tdl, store);
    });
  }
  if (!model.is_plain_prolog)
    return read_term(text, std::move(name), model.notation, model.has_nltk_features, store);
  return read_located(text, std::move(name),
                      [&](const Source& source) { return read_gulp_term(source, store, true); });
}

}  // namespace detail

Term read_term(const Grammar& grammar, std::string_view text) {
  const detail::GrammarModel& model = *detail::GrammarAccess::model(grammar);
  const auto store = std::make_shared<detail::TermStore>(model.store.base_for_copies());
  return detail::TermAccess::wrap(store, detail::read_term(text, "<term>", model, *store),
                                  model.notation);
}

Term Term::read(std::string_view text, Notation notation) {
  if (notation == Notation::tdl) throw Error("a term in TDL needs the types of a grammar");
  const auto store = std::make_shared<detail::TermStore>();
  const detail::TermId term = detail::read_term(text, "<term>", notation, true, *store);
  return detail::TermAccess::wrap(store, term, notation);
}

}  // namespace concord
