#include "notation/term_reader.hpp"

#include "notation/fault.hpp"
#include "notation/nltk/reader.hpp"
#include "notation/prolog/gulp_reader.hpp"
#include "terms/access.hpp"

namespace concord {
namespace detail {

TermId read_term(std::string_view text, std::string name, Notation notation, bool has_nltk_features,
                 TermStore& store) {
  Sources sources;
  const Source& source = sources.add(std::move(name), std::string(text));
  Faults faults(sources);
  TermId term = kAny;
  attempt(faults, source.place(0), [&] {
    term = notation == Notation::gulp ? read_gulp_term(source, store)
                                      : read_nltk_term(source, store, has_nltk_features);
  });
  faults.finish();
  return term;
}

}  // namespace detail

Term Term::read(std::string_view text, Notation notation) {
  const auto store = std::make_shared<detail::TermStore>();
  const detail::TermId term = detail::read_term(text, "<term>", notation, true, *store);
  return detail::TermAccess::wrap(store, term, notation);
}

}  // namespace concord
