// A stem's paradigm: a walk over the words that hold it, in a chart that seeks any category.
#include "concord/paradigm.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "chart/engine.hpp"
#include "generate/fillers.hpp"
#include "generate/sign_paradigm.hpp"
#include "prefix/word_walk.hpp"
#include "text/decode.hpp"

namespace concord {
namespace detail {
namespace {

constexpr std::size_t kMaxParadigmSteps = 50'000;
constexpr std::size_t kMaxTreesOfForm = 1000;

class ParadigmMaker {
 public:
  ParadigmMaker(const std::shared_ptr<const GrammarModel>& model, std::string stem,
                const ParadigmOptions& options)
      : orthography_(*model->orthography),
        stem_(std::move(stem)),
        options_(options),
        table_(*model, kAny),
        engine_(model) {}

  Paradigm make() {
    for (const auto& [length, word] : find_words()) add_forms(word);
    const auto rank = [](const auto& entry) {
      return std::pair(entry.second.words.size(), -entry.second.height);
    };
    if (by_category_.empty()) return std::move(result_);
    result_.category = options_.category.empty()
                           ? std::ranges::max_element(by_category_, {}, rank)->first
                           : options_.category;
    Forms& chosen = by_category_[result_.category];
    for (const auto& [name, other] : by_category_) {
      if (!std::ranges::includes(chosen.words, other.words))
        result_.other_categories.push_back(name);
    }
    result_.forms = std::move(chosen.forms);
    return std::move(result_);
  }

 private:
  struct Forms {
    std::vector<Paradigm::Form> forms;
    std::set<std::string> words;
    std::ptrdiff_t height =
        0;  // Of two categories with the same words, the lower is the word's own.
  };

  // By their numbers of morphemes.
  std::multimap<std::size_t, std::string> find_words() {
    Vocabulary vocabulary(table_);
    std::vector<Word> listed{vocabulary.word(stem_)};
    for (const std::string& spelling : vocabulary.spellings(0)) {
      if (spelling != stem_ && orthography_.is_bound(spelling))
        listed.push_back(vocabulary.word(spelling));
    }
    const auto has_stem = [&](WordWalk::Morphemes morphemes) {
      return std::ranges::count(morphemes, stem_, &Word::text) > 0;
    };
    const auto admits = [&](WordWalk::Morphemes before, const std::string& morpheme) {
      return morpheme == stem_ ? !has_stem(before) : orthography_.is_bound(morpheme);
    };
    PrefixChart chart(table_, watch_);
    std::multimap<std::size_t, std::string> words;
    std::set<std::string> seen;
    const auto visit = [&](WordWalk::Morphemes morphemes,
                           const std::vector<std::string>& spellings) {
      for (const std::string& word : spellings) {
        if (has_stem(morphemes) && chart.is_sentence() && seen.insert(word).second)
          words.emplace(morphemes.size(), word);
      }
      return true;
    };
    result_.complete = WordWalk(orthography_, chart, vocabulary, listed, watch_)
                           .run({{}, options_.max_length, kMaxParadigmSteps, admits}, visit);
    return words;
  }

  void add_forms(const std::string& word) {
    watch_.check();
    const auto read = [&](Lexicon& lexicon, Unifier&) { return read_sentence(word, {}, lexicon); };
    Trees trees = engine_.phrases(read, options_.limits).acyclic_trees();
    for (std::size_t count = 0; std::optional<Tree> tree = trees.next(); ++count) {
      if (count == kMaxTreesOfForm) {
        result_.complete = false;
        return;
      }
      const TreeData& data = ForestAccess::data(*tree);
      const auto is_free = [&](const std::string& each) {
        return each != stem_ && !orthography_.is_bound(each);
      };
      if (std::ranges::count(data.tokens, stem_) == 0 || std::ranges::any_of(data.tokens, is_free))
        continue;
      Forms& forms = by_category_[tree->category().name()];
      if (forms.words.insert(word).second) forms.height += std::ssize(data.nodes);
      forms.forms.push_back({word, std::move(*tree)});
    }
  }

  const Orthography& orthography_;
  std::string stem_;
  const ParadigmOptions& options_;
  PredictionTable table_;
  Watch watch_{options_.limits, [this] { return table_.memory(); }};
  Engine engine_;
  std::map<std::string, Forms> by_category_;
  Paradigm result_;
};

}  // namespace
}  // namespace detail

Paradigm paradigm(const Grammar& grammar, std::string_view stem, const ParadigmOptions& options) {
  const auto& model = detail::GrammarAccess::model(grammar);
  if (model->tdl)
    return detail::sign_paradigm(grammar, detail::decode(std::string(stem), "<stem>"), options);
  if (!detail::has_bound_forms(*model)) {
    throw Error(Diagnostic{.message = "a paradigm needs a grammar with morphemes or a transducer",
                           .suggestion = "for a morphology file, use concord morph --forms"});
  }
  return detail::ParadigmMaker(model, detail::decode(std::string(stem), "<stem>"), options).make();
}

}  // namespace concord
