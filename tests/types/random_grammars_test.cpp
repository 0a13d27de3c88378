// On random typed grammars, no device and no strategy changes a result.
#include <deque>

#include "chart/engine_fixture.hpp"
#include "concord/types.hpp"
#include "random_grammar.hpp"
#include "textbook/strategy_fixture.hpp"

namespace concord::detail {
namespace {

// Where x and y meet, a constraint comes into force that neither has. So it does for u and v, by
// way of an added meet.
constexpr const char* kRandomTypes = R"(
  :- subtypes(value, [pq, qr]).  :- subtypes(pq, [p, q]).  :- subtypes(qr, [q, r]).
  :- type(sign, f:value..g:_..l:list).
  :- subtypes(sign, [x, y, u, v]).
  :- type(xy, x..y..f:V..g:V).
  :- type(uv, u..v..l:[]).  :- type(vu, u..v..l:[_|_]).  :- type(xu, x..u..f:pq).
  :- start(sign).
)";

class TypedGenerator {
 public:
  explicit TypedGenerator(unsigned seed) : random_(seed), wraps_(seed % 3 == 0) {}

  std::string grammar() {
    std::string text = kRandomTypes + std::string(wraps_ ? ":- start(c(_)).\n" : "");
    for (unsigned i = 0, count = 2 + random_.below(3); i < count; ++i) {
      text += category() + " --> " + category();
      for (unsigned more = 1 + random_.below(2); more > 0; --more) text += ", " + category();
      text += ".\n";
    }
    for (unsigned i = 0; i < 4; ++i)
      text += category() + (i % 2 == 0 ? " --> [a].\n" : " --> [b].\n");
    return text;
  }

  std::string sentence() { return random_.sentence(4); }

 private:
  std::string any_of(std::initializer_list<const char*> texts) {
    return texts.begin()[random_.below(texts.size())];
  }

  std::string category() {
    std::string text = any_of({"sign", "sign", "x", "y", "u", "v", "xy", "uv"});
    text += "..f:" + any_of({"_", "_", "F", "F", "p", "q", "pq", "qr", "(p;r)", "(\\+ q)"});
    text += "..g:" + any_of({"_", "_", "_", "G", "F", "r", "pq", "x", "(y..f:F)", "[F]"});
    text += "..l:" + any_of({"_", "_", "_", "L", "[]", "[G|L]", "[_]"});
    return wraps_ ? "c(" + text + ")" : text;
  }

  random::Generator random_;
  bool wraps_;
};

std::vector<Devices> typed_device_choices(const TermStore& store) {
  const auto atom = [&](const char* name) { return store.find_atom(name).value(); };
  std::vector<Devices> choices(5);
  choices[1].quick_check = false;
  choices[2].subsumption = false;
  choices[3].restrictor = {{atom("f")}, {atom("l")}};
  choices[4].restrictor = {{atom("g"), atom("f")}};
  return choices;
}

// Returns how many strategies gave an answer.
std::size_t expect_strategies_to_agree(const Grammar& grammar, const std::string& sentence,
                                       const Forest& expected) {
  std::size_t answers = 0;
  for (StrategyOptions strategy : textbook_strategies()) {
    strategy.max_steps = strategy.strategy < Strategy::top_down ? 3000 : 200;
    std::optional<Forest> found;
    error_from([&] { found = StrategyParser(grammar, strategy).parse(sentence); });
    if (!found) continue;
    EXPECT_EQ(to_string(found->count()), to_string(expected.count()))
        << to_string(strategy.strategy);
    ++answers;
  }
  return answers;
}

TEST(RandomTypedGrammars, CountAlikeWithAnyDevicesAndStrategies) {
  const Devices none{.cache = false,
                     .quick_check = false,
                     .prediction = false,
                     .subsumption = false,
                     .look_ahead = false,
                     .leo = false};
  const unsigned grammars = random::grammar_count(60);
  std::size_t parsed = 0;
  std::size_t answers = 0;
  for (unsigned seed = 0; seed < grammars && !HasFailure(); ++seed) {
    TypedGenerator generator(seed);
    std::string text;
    std::optional<Grammar> grammar;
    while (!grammar)
      error_from([&] { grammar = Grammar::from_string(text = generator.grammar()); });
    const auto model = GrammarAccess::model(*grammar);
    Engine plain(model, none);
    std::deque<Engine> engines;
    for (const Devices& devices : typed_device_choices(model->store))
      engines.emplace_back(model, devices);
    for (int i = 0; i < 3; ++i) {
      const std::string sentence = generator.sentence();
      SCOPED_TRACE(text + sentence);
      const Forest expected = parse_by(plain, sentence);
      for (Engine& engine : engines)
        EXPECT_EQ(to_string(parse_by(engine, sentence).count()), to_string(expected.count()));
      answers += expect_strategies_to_agree(*grammar, sentence, expected);
      if (const std::optional<Tree> tree = expected.trees().next()) {
        EXPECT_EQ(read_term(*grammar, to_string(tree->category())), tree->category());
        ++parsed;
      }
    }
  }
  EXPECT_GT(parsed, grammars);
  EXPECT_GT(answers, 10 * grammars);
}

}  // namespace
}  // namespace concord::detail
