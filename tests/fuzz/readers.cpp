// A target for each reader. Each goes on to use what was read.
#include <algorithm>

#include "concord/check.hpp"
#include "concord/generate.hpp"
#include "concord/lexicon.hpp"
#include "concord/next.hpp"
#include "concord/parser.hpp"
#include "concord/render.hpp"
#include "concord/suite.hpp"
#include "concord/text.hpp"
#include "concord/treebank.hpp"
#include "fuzz/promises.hpp"
#include "fuzz/targets.hpp"
#include "lexicon/wordnet.hpp"
#include "morphology/morphology.hpp"
#include "scratch_folder.hpp"
#include "text/decode.hpp"
#include "text/tokenizer.hpp"
#include "text/unicode.hpp"

namespace concord::fuzz {
namespace {

const ScratchFolder& scratch() {
  static const ScratchFolder folder;
  return folder;
}

// A few of the words of a text, from all over it.
std::vector<std::string> some_words(const std::string& bytes) {
  constexpr std::size_t kMost = 8;
  const std::string text = detail::decode(bytes, "input");
  const std::vector<std::string_view> all = detail::split_at_space(text);
  std::vector<std::string> words;
  for (std::size_t i = 0; i < all.size(); i += all.size() / kMost + 1) words.emplace_back(all[i]);
  return words;
}

void use_term(const Term& term) {
  if (term.notation() == Notation::nltk && term.kind() == Term::Kind::atom) return;
  const std::string text = to_string(term);
  promise_no_refusal("a printed term reads back", [&] {
    promise(Term::read(text, term.notation()) == term, "a printed term reads as itself", text);
  });
  promise(subsumes(term, term), "a term subsumes itself", text);
  promise_json(to_json(term));
  to_avm(term);
  to_svg(term);
}

void use_terms(std::string_view first, std::string_view second, Notation notation) {
  const Term a = Term::read(first, notation);
  use_term(a);
  const Term b = Term::read(second, notation);
  const std::optional<Term> both = unify(a, b);
  promise(both == unify(b, a), "unification commutes");
  if (both) use_term(*both);
}

void use_grammar(const Grammar& grammar) {
  for (const Finding& finding : check(grammar)) promise_json(to_json(finding));
  for (const UnusedRule& rule : RuleUsage(grammar).unused()) promise_json(to_json(rule));
}

// Tries both, and throws only if both are refused.
template <typename First, typename Second>
void either(First first, Second second) {
  try {
    first();
  } catch (const Error&) {
    return second();
  }
  try {
    second();
  } catch (const Error&) {
    return;
  }
}

}  // namespace

void read_encoded_text(const std::string& input) {
  const std::filesystem::path path = scratch().write("text", input);
  LineReader reader(path);
  std::string lines;
  while (const std::optional<std::string> line = reader.next()) lines += *line + '\n';
  const std::string text = read_text(path);
  promise(detail::decode(text, "text") == text, "decoding twice changes nothing", text);
  promise(lines == text || lines == text + '\n', "a text is its lines", lines);
  promise_json(to_json(text));
  const detail::KnowsWord knows = [](std::string_view word) { return word.size() % 3 == 0; };
  for (const detail::Token& token : detail::tokenize(text, knows)) {
    promise(!token.text.empty(), "no token is empty", text);
  }
}

void read_terms(const std::string& input) {
  const std::size_t end = std::min(input.find('\n'), input.size());
  const std::string first = input.substr(0, end);
  const std::string second = input.substr(end);
  either([&] { use_terms(first, second, Notation::gulp); },
         [&] { use_terms(first, second, Notation::nltk); });
}

void read_gulp(const std::string& input) { use_grammar(load_as("input.glp", input)); }

void read_nltk(const std::string& input) {
  either([&] { use_grammar(load_as("input.cfg", input)); },
         [&] { use_grammar(load_as("input.fcfg", input)); });
}

void read_word_table(const std::string& input) {
  const auto add_to = [&](const std::string& text) {
    LoadOptions options{.lexicons = {"words.csv"}};
    options.read_file = [&](const std::filesystem::path&) { return input; };
    const Grammar grammar = Grammar::from_string(text, options);
    for (const std::string& word : some_words(input)) lookup(grammar, word);
    use_grammar(grammar);
  };
  either([&] { add_to("s --> n(num:N..agr:per:3), v(_, num:N), adv.\n"); },
         [&] { add_to("S[SEM=?s] -> N[NUM=?n, +WH] V[AGR=[NUM=?n], SEM=?s]/NP\n"); });
}

void read_morphology(const std::string& input) {
  const detail::ReadBytes read = [&](const std::filesystem::path& path) {
    if (path != "rules.txt") throw Error("there is no such file");
    return input;
  };
  const detail::Morphology morphology("rules.txt", read);
  for (const std::string& word : some_words(input)) {
    morphology.analyse(word, detail::Strictness::loose);
    morphology.forms(std::string(word).append(" ").append(word));
    for (const detail::Inflected& form : morphology.forms(word)) {
      morphology.analyse(form.form, detail::Strictness::strict);
    }
  }
}

void read_counts_file(const std::string& input) {
  scratch().write("pets.glp", "s --> n, v.\nword(n, (kim ; dogs)).\nword(v, bark).\n");
  scratch().write("pets.counts", input);
  const Grammar grammar = Grammar::load(scratch().path() / "pets.glp");
  const ParseOptions limits{.timeout = std::chrono::seconds(3)};
  promise(Prefix(grammar, limits).next().words.size() == 2, "counts lose and add no word");
  for (const char* pattern : {"", "_ bark"}) {
    const auto sentence =
        Generator(grammar, {.seed = 1, .limits = limits, .pattern = pattern}).next();
    promise(sentence && !Parser(grammar).parse_tokens(sentence->tokens).empty(),
            "what is drawn parses");
  }
}

void read_wordnet(const std::string& input) {
  std::string_view rest = input;
  for (const std::string_view name : kWordNetFiles) {
    scratch().write(name, detail::take_until(rest, '\f'));
  }
  const detail::WordNet wordnet(scratch().path());
  for (const std::string& word : wordnet.words()) {
    wordnet.spellings(word);
    wordnet.tag_count(word);
    for (const detail::Pos pos : detail::kPartsOfSpeech) {
      wordnet.continuations(word.substr(0, word.find(' ')), pos);
      for (const detail::Sense& sense : wordnet.senses(word, pos)) {
        promise(!sense.file().empty(), "a sense has a file");
        wordnet.synset(sense.synset);
      }
    }
  }
  wordnet.frequent_words();
}

void read_suite(const std::string& input) {
  static Parser parser(Grammar::load("bundled:/grammars/agreement.glp"));
  const std::vector<ItemResult> results = run_suite(parser, suite_from_string(input));
  for (const ItemResult& result : results) {
    promise(!result.item.sentence.empty(), "an item has a sentence");
    promise_json(to_json(result));
  }
  promise_json(to_json(summarise(results)));
  to_string(summarise(results));
}

void read_trees(const std::string& input) {
  const std::vector<TreebankTree> trees = treebank_from_string(input);
  for (const TreebankTree& tree : trees) {
    promise_no_refusal("a tree reads back, and can be scored against itself", [&] {
      const std::string text = to_string(tree);
      promise(to_string(treebank_from_string(text).at(0)) == text, "a tree reads as itself", text);
      const Score own = score(tree, tree);
      promise(own.matched_brackets == own.gold_brackets, "a tree matches itself", text);
    });
  }
  const std::size_t choice = input.size();
  const std::string rules =
      induce(trees, {.function_tags = choice % 2 == 0,
                     .empty_elements = choice % 3 == 0,
                     .parents = choice % 5 / 2,
                     .markov = choice % 7 < 3 ? std::optional(choice % 7) : std::nullopt,
                     .rare = choice % 11 / 6});
  promise_no_refusal("an induced grammar loads", [&] { load_as("induced.pcfg", rules); });
}

}  // namespace concord::fuzz
