// The targets for transducers, spelling rules and lattices.
#include "concord/explain.hpp"
#include "concord/gloss.hpp"
#include "concord/next.hpp"
#include "concord/paradigm.hpp"
#include "fuzz/promises.hpp"
#include "fuzz/targets.hpp"

namespace concord::fuzz {
namespace {

// The seeds must stay far within it, even in an unoptimised build with sanitizers.
constexpr std::chrono::seconds kTimeLimit{3};

Grammar load_with_file(const std::string& grammar, const std::string& file) {
  // AddressSanitizer holds back up to 256 MB of what libfoma frees.
  LoadOptions options{.timeout = kTimeLimit, .max_memory = std::size_t{512} << 20U};
  options.read_file = [&](const std::filesystem::path&) { return file; };
  return Grammar::from_string(grammar, options);
}

void use_divided_words(const Grammar& grammar) {
  const ParseOptions limits{.timeout = kTimeLimit};
  Parser parser(grammar, limits);
  for (const NextWord& next : Prefix(grammar, limits).next({.max_words = 4}).words) {
    const Forest forest = parser.parse(next.word);
    promise_json(to_json(forest));
    if (const std::optional<Tree> tree = forest.trees().next()) to_gloss(*tree);
  }
  promise_json(to_json(Explainer(grammar, limits).explain("ab-a ba")));
  paradigm(grammar, "a", {.max_length = 2, .limits = limits});
}

}  // namespace

void read_transducer(const std::string& input) {
  use_divided_words(load_with_file(":- transducer('input.att').\ns --> +([_]).", input));
}

void read_spelling_rules(const std::string& input) {
  use_divided_words(load_with_file(
      ":- spelling('input.foma').\ns --> ?(['b-']), ([a] ; [ab]), *(['-A']), ?(['=b']).", input));
}

void read_lattice(const std::string& input) {
  static const Grammar kGrammar =
      Grammar::from_string(":- morphemes.\ns --> s, s ; [a], ?(['-b']) ; [a, b] ; ['.'].");
  const Forest forest =
      Parser(kGrammar, {.timeout = kTimeLimit}).parse_lattice(Lattice::from_json(input));
  promise_json(to_json(forest, {.probability = true}));
  if (const std::optional<Tree> tree = forest.trees().next()) {
    promise(tree->characters().begin < tree->characters().end, "a tree runs between two nodes");
    to_gloss(*tree);
  }
}

}  // namespace concord::fuzz
