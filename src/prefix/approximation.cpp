#include "prefix/approximation.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "prefix/sign_closure.hpp"
#include "prefix/sign_list.hpp"
#include "terms/access.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

class Approximator {
 public:
  Approximator(const GrammarModel& model, const ParseOptions& limits)
      : model_(model), limits_(limits) {
    unifier_.set_pulse([this] { watch_.check(); });
  }

  Approximation run(const ApproximationOptions& options) {
    if (options.is_coarse) closure_.coarsen();
    SignList list = list_signs(lexicon_, unifier_, options);
    std::ranges::stable_sort(list.signs, {}, length_of);
    for (const ListedSign& word : list.signs) write_word(word);
    const std::optional<std::size_t> sure_length = closure_.close(options.max_length);
    for (const SignClosure::Production& each : closure_.useful_productions()) write(each);
    return {finish(), std::move(lexical_types_), !list.is_complete, sure_length};
  }

 private:
  static std::size_t length_of(const ListedSign& word) { return split_at_space(word.form).size(); }

  TermId atom_of(SignClosure::Symbol symbol) {
    return made_->store.atom(fmt::format("c{}", symbol));
  }

  void write_once(TermId mother, const std::vector<TermId>& daughters) {
    if (written_.emplace(mother, daughters).second)
      made_->rules.add(made_->store, {mother, daughters});
  }

  void write_word(const ListedSign& word) {
    const SignClosure::Symbol symbol = closure_.add_word(word.category, length_of(word));
    const Type type = word.type;
    const std::string name = fmt::format("w{}_{}", symbol, static_cast<std::uint32_t>(type));
    if (!lexical_types_.contains(name))
      lexical_types_.emplace(name, exporter_(store_.structure(label_of(type), {}, {})));
    std::vector<TermId> tokens;
    for (const std::string_view token : split_at_space(word.form))
      tokens.push_back(made_->store.word(token));
    write_once(made_->store.atom(name), tokens);
    write_once(atom_of(symbol), {made_->store.atom(name)});
  }

  void write(const SignClosure::Production& production) {
    std::vector<TermId> daughters{atom_of(production.daughter)};
    if (production.remainder) daughters.insert(daughters.begin(), atom_of(*production.remainder));
    write_once(atom_of(production.mother), daughters);
  }

  Grammar finish() {
    made_->notation = Notation::nltk;
    made_->start = atom_of(SignClosure::kSentence);
    made_->lexical_resources = std::make_shared<LexicalResources>(*made_, LexiconSettings{});
    made_->index = RuleIndex(made_->store, made_->rules, made_->start);
    return GrammarAccess::wrap(made_);
  }

  const GrammarModel& model_;
  const ParseOptions& limits_;
  TermStore store_{&model_.store};
  Unifier unifier_{store_};
  Watch watch_{limits_, [this] { return store_.memory() + closure_.memory(); }};
  Lexicon lexicon_{model_, unifier_};
  SignClosure closure_{model_, unifier_, watch_};
  Exporter exporter_{store_, model_.notation};
  std::shared_ptr<GrammarModel> made_ = std::make_shared<GrammarModel>();
  boost::unordered_flat_set<std::pair<TermId, std::vector<TermId>>> written_;
  std::map<std::string, Term> lexical_types_;
};

}  // namespace

bool is_grammar_of_signs(const GrammarModel& model) {
  if (model.tdl) return true;
  bool suits = model.store.types() != nullptr && name_atom(model.store, model.start) == kAny &&
               !model.has_goals && !model.orthography &&
               !model.lexical_resources->vocabulary().uses_wordnet;
  const auto is_word = [](TermId daughter) { return kind_of(daughter) == Kind::word; };
  model.rules.for_each([&](RuleId, const Rule& rule) {
    const bool is_plain = rule.order == nullptr && rule.weight == 1 && !rule.daughters.empty();
    suits =
        suits && is_plain && (rule.is_lexical() || std::ranges::none_of(rule.daughters, is_word));
  });
  return suits;
}

Approximation approximate(const GrammarModel& model, const ApproximationOptions& options,
                          const ParseOptions& limits) {
  return Approximator(model, limits).run(options);
}

LimitError past_sure_length(std::size_t sure_length) {
  const std::string reach = fmt::format("it has found all those of up to {} tokens", sure_length);
  return {
      Limit::steps,
      Diagnostic{.message = "stopped at the limit on the kinds of phrase that the grammar makes",
                 .suggestion = sure_length > 1 ? reach : ""}};
}

}  // namespace concord::detail
