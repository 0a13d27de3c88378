#include "prefix/approximation.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "lexicon/sentence.hpp"
#include "lexicon/word_builder.hpp"
#include "prefix/sign_closure.hpp"
#include "terms/access.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// The entries share these, but each has a few.
constexpr std::size_t kMostListedWords = 100'000;
constexpr std::size_t kFewestWordsOfEntry = 20;

// The first of each type in turn, and then the second, so that no small class is lost.
std::vector<const TdlGrammar::Stem*> stems_of_all_types(const GrammarModel& model,
                                                        std::size_t most) {
  std::vector<std::pair<std::size_t, const TdlGrammar::Stem*>> ranked;
  std::map<Type, std::size_t> counts;
  for (const TdlGrammar::Stem& stem : model.tdl->stems)
    ranked.emplace_back(counts[lexical_type(model, stem.entry)]++, &stem);
  std::ranges::sort(ranked);
  ranked.resize(std::min(most, ranked.size()));
  std::vector<const TdlGrammar::Stem*> stems;
  stems.reserve(ranked.size());
  for (const auto& [rank, stem] : ranked) stems.push_back(stem);
  std::ranges::sort(stems, {}, [](const TdlGrammar::Stem* stem) { return stem->entry.place; });
  return stems;
}

class Approximator {
 public:
  Approximator(const GrammarModel& model, const ParseOptions& limits)
      : model_(model), limits_(limits) {
    unifier_.set_pulse([this] { watch_.check(); });
  }

  Approximation run(const ApproximationOptions& options) {
    const bool has_all_words = list_words(options.max_entries);
    add_words_of(options.tokens);
    std::ranges::stable_sort(words_, {}, length_of);
    for (const BuiltWord& word : words_) write_word(word);
    const std::optional<std::size_t> sure_length = closure_.close(options.max_length);
    for (const SignClosure::Production& each : closure_.useful_productions()) write(each);
    return {finish(), std::move(lexical_types_), !has_all_words, sure_length};
  }

 private:
  static std::size_t length_of(const BuiltWord& word) { return split_at_space(word.form).size(); }

  bool list_words(std::size_t max_entries) {
    const std::vector<const TdlGrammar::Stem*> stems = stems_of_all_types(model_, max_entries);
    bool is_complete = stems.size() == model_.tdl->stems.size();
    for (const TdlGrammar::Stem* stem : stems) {
      watch_.check();
      WordBuilder::Forms forms =
          builder_.inflect(*stem, std::max(kFewestWordsOfEntry, kMostListedWords / stems.size()));
      is_complete = is_complete && forms.is_complete;
      std::ranges::move(forms.words, std::back_inserter(words_));
    }
    const std::vector<std::string> forms = forms_in(words_);
    std::set<std::string> lost;
    std::ranges::copy_if(forms, std::inserter(lost, lost.end()),
                         [&](const std::string& form) { return !can_be_typed(form); });
    std::erase_if(words_, [&](const BuiltWord& word) { return lost.contains(word.form); });
    return is_complete;
  }

  // The tokenizer may cut a word in two, or drop a letter of it.
  bool can_be_typed(const std::string& form) {
    if (std::ranges::all_of(to_utf32(form), is_letter_or_digit)) return true;
    const auto is_same = [](const Token& token, std::string_view word) {
      return lower_case(token.text) == word;
    };
    return std::ranges::equal(read_sentence(form, limits_, lexicon_).tokens, split_at_space(form),
                              is_same);
  }

  void add_words_of(std::span<const std::string> tokens) {
    const Sentence sentence = read_tokens(tokens, limits_, lexicon_);
    std::set<std::string> texts;
    for (const LexicalEdge& edge : sentence.entries) {
      std::string text;
      for (const std::string& token : tokens.subspan(edge.start, edge.size))
        text.append(text.empty() ? "" : " ").append(token);
      texts.insert(lower_case(text));
    }
    for (const std::string& text : texts)
      std::ranges::move(builder_.analyse(text).words, std::back_inserter(words_));
  }

  TermId atom_of(SignClosure::Symbol symbol) {
    return made_->store.atom(fmt::format("c{}", symbol));
  }

  void write_once(TermId mother, const std::vector<TermId>& daughters) {
    if (written_.emplace(mother, daughters).second)
      made_->rules.add(made_->store, {mother, daughters});
  }

  void write_word(const BuiltWord& word) {
    const SignClosure::Symbol symbol = closure_.add(word.category, length_of(word));
    const Type type = lexical_type(model_, word.stem->entry);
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
  WordBuilder builder_{lexicon_, WordBuilder::Detail::survey};
  SignClosure closure_{model_, unifier_, watch_};
  Exporter exporter_{store_, model_.notation};
  std::vector<BuiltWord> words_;
  std::shared_ptr<GrammarModel> made_ = std::make_shared<GrammarModel>();
  boost::unordered_flat_set<std::pair<TermId, std::vector<TermId>>> written_;
  std::map<std::string, Term> lexical_types_;
};

}  // namespace

Approximation approximate(const GrammarModel& model, const ApproximationOptions& options,
                          const ParseOptions& limits) {
  return Approximator(model, limits).run(options);
}

LimitError past_sure_length(std::size_t sure_length) {
  return {Limit::steps,
          fmt::format("stopped at the limit on the kinds of phrase that the grammar makes, having "
                      "found all those of up to {} tokens",
                      sure_length)};
}

}  // namespace concord::detail
