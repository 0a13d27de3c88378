// The table of targets, with the seeds of each.
#include "fuzz/targets.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "concord/count.hpp"
#include "concord/error.hpp"
#include "concord/render.hpp"
#include "concord/suite.hpp"
#include "concord/text.hpp"
#include "fuzz/promises.hpp"
#include "tdl_example.hpp"

namespace concord::fuzz {
namespace {

namespace fs = std::filesystem;
using Seeds = std::vector<std::string>;

std::vector<fs::path> own_files(std::initializer_list<std::string_view> extensions) {
  std::vector<fs::path> paths;
  for (const char* folder : {"grammars", "lexicons", "tests/cases", "tests/prolog"}) {
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
      const fs::path& path = entry.path();
      if (std::ranges::count(extensions, path.extension().string()) > 0) paths.push_back(path);
    }
  }
  std::ranges::sort(paths);
  return paths;
}

// Mutations inside comments would be wasted.
std::string without_comments(const fs::path& path) {
  const char mark = path.extension() == ".glp" || path.extension() == ".pl" ? '%' : '#';
  std::string text;
  LineReader reader(path);
  while (const std::optional<std::string> line = reader.next()) {
    if (!line->starts_with(mark)) text += *line + '\n';
  }
  return text;
}

// Paragraph by paragraph, since short inputs run many times as fast.
Seeds own_texts(std::initializer_list<std::string_view> extensions, Seeds more = {}) {
  for (const fs::path& path : own_files(extensions)) {
    const std::string text = without_comments(path);
    for (std::size_t start = 0, end = 0; end < text.size(); start = end + 2) {
      end = std::min(text.find("\n\n", start), text.size());
      if (end > start) more.push_back(text.substr(start, end - start));
    }
  }
  return more;
}

Seeds encoded_texts() {
  using namespace std::string_literals;
  return {"\xEF\xBB\xBFone\r\ntwo\xC2\xA0three\r",
          "caf\xE9 \x93quoted\x94\n",
          "cafe\xCC\x81\n",
          "\xFF\xFEo\0\r\0\n\0\x3D\xD8\x00\xDE"s,
          "\0o\0n\0e\0\n\0t\0w\0o"s,
          "\xFF\xFE\0\0o\0\0\0\n\0\0\0"s};
}

Seeds pairs_of_terms() {
  return {"subj:A..agr:A..case:(nom;acc)\nsubj:num:sg..agr:per:3..case:(\\+ nom)",
          "vp([X|Rest], 'New York', -3, 0'a, 1.5e3)\nvp([s/np, f(X, X)], _, Y = {}, Y, \"a\")",
          "NP[AGR=(1)[NUM=?n], SUBJ->(1), +WH]/NP\nNP[AGR=[NUM='sg', PER=3]]/?x",
          "[SEM=<\\P.all x.(dog(x) -> P(x))>, A=(?a + b), B={1, 2}]\n[SEM=?s, C=[a, b]]"};
}

Seeds word_tables() {
  return {"word\tcategory\tnum\tagr:per\n\"a\"\"b\"\tn\tsg|pl\t3\nhot dog\tn(_)\t\\+ pl\t\n",
          "Nouns\n\nWord;Category;NUM;1;2:num;# notes\r\ncat;N;sg;[a, b];+;\"x;y\"\n",
          "word,category,SEM\n# a comment\nbarks,V/NP,<\\x.bark(x)>\n"};
}

Seeds morphologies() {
  return own_texts({".txt"}, {"letters V aeiou\nlist L a *b\nrules n -pl\n  -es z > ces if L also\n"
                              "  never after ^V+\n  -s 0 > &s after V?a* loosely\n"
                              "irregular n -pl\n  *man *men|+\nprefixes n L\n"
                              "head n last before L except L\n"});
}

Seeds wordnets() {
  return {
      "cat n 1 0 1 1 00000000\nhot_dog n 1 0 1 0 00000000\n\f"
      "00000000 05 n 02 Cat 0 hot_dog 1 001 @ 00000000 n 0000 | a gloss\n\f"
      "purr v 1 1 @ 1 0 00000000\n\f00000000 32 v 01 purr 0 000 01 + 02 00 |\n\f"
      "asleep a 1 0 1 0 00000000\n\f00000000 00 s 01 asleep(p) 0 001 & 00000000 a 0000 |\n\f"
      "well r 1 0 1 0 00000000\n\f00000000 02 r 01 well 0 000 |\n\f"
      "asleep%5:00:00:asleep:00 1 2\ncat%1:05:00:: 1 18\n"};
}

Seeds treebanks() {
  return {
      "( (S (NP-SBJ-1 (DT The) (NN dog)) (VP (VBD slept) (NP (-NONE- *T*-1))) (. .)) )\n"
      "(S (NP (NNP Kim) (POS 's) (-LRB- -LRB-) (CD 1\\/2)) (ADVP|PRT (RB up)))\n",
      "*x* a notice\n(TOP (NP=2 (`` ``) (PRP$ her) (# #) ('' '')))\n()\n"};
}

Seeds transducers() {
  return {"0\t1\ta\ta\n1\t2\t+N\t@0@\n2\t3\t+Pl\tb\n2\n3\t0.5\n1\t0\t@_SPACE_@\t \n",
          "0\t1\ta\ta\t0.0\t\n1\t2\tε\t<n>\t0.0\t\n2\t0\tb\t+\t0.0\t\n2\t0.0\n--\n0\t1\tb\n1\n",
          "0\t1\t@U.C.x@\t@U.C.x@\n1\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n"
          "1\t2\t@R.C@\t@R.C@\n2\t3\t[V]\t@_UNKNOWN_SYMBOL_@\n3\n"};
}

Seeds spelling_rules() {
  return {"# Harmony\ndefine V [a | e];\nregex A -> a // V ?* _ .o. [..] -> y || V \"-\" _ V;\n",
          "def Drop(X, Y) X (->) 0 || _ %- Y;\nread regex Drop(a, A) .o. {ab} -> ng || .#. _;\n"};
}

Seeds lattices() {
  return {
      R"([{"from": 0, "to": 1, "word": "ab"}, {"from": 0, "to": 5, "word": "A b", "weight": 0.5},
              {"from": 1, "to": 5, "word": null}, {"from": 5, "to": 6, "word": "."}])",
      R"({"arcs": [{"from": 0, "to": 1, "word": "a"}, {"from": 0, "to": 1, "word": "c"}]})"};
}

Seeds dependency_treebanks() {
  return {
      "# sent_id = 1\n# text = a b\n1\ta\ta\tDET\t_\tA=b|C=d\t2\tdet\t_\t_\n"
      "2\tb\tb\tNOUN\tn\t_\t0\troot\t0:root\t_\n\n"
      "1-2\tau\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n1\tof\t_\tADP\t_\t_\t2\tcase\t_\t_\n"
      "2\tb\t_\tX\t_\t_\t0\troot\t_\t_\n2.1\tb\t_\t_\t_\t_\t_\t_\t_\t_\n"
      "3\t.\t.\tPUNCT\t_\t_\t2\tpunct\t_\t_\n"};
}

Seeds weights_files() {
  return {
      "# A comment\n[arc relation distance]\n1.5\tnmod\t2\n-0.25\tnmod\t5\n\n"
      "[entry category value]\n+1e2\tn\tnum=sg\n[rule rule length]\n2\tpp>[of]@case,np\t2\n",
      "[join relation tag head.tag side]\n1\tconj\tn\tn\tR\n[fragment category]\n2\tnp\n[group "
      "relation first]\n-1\tconj\ta\n"};
}

Seeds counts_files() {
  Counter counter(Grammar::from_string("s --> n, v.\nword(n, (kim ; dogs)).\nword(v, bark).\n"));
  counter.add("Dogs bark.");
  counter.add("kim bark");
  return {counter.text()};
}

// Each grammar that has a suite, under the first sentence of that suite.
Seeds grammars_with_sentences() {
  Seeds seeds{
      "a b a\ns(T) --> x(f:(p;q), T), *(y(_)), ?(s(_)), { weight(0.5) }.\ny(Y) --> [] ; x(_, Y).\n"
      "x(f:(\\+ p), t(W)) --> [W], { t(W) }.\nt(a).\nt(b).\nword(y(b), [b, a]).\n",
      "a b b\ns --> x@filler, (y(R)@R ; [a, b]@p), *(y(_))@conj.\nx --> [a].\n"
      "y(obj) --> [b]@case, e.\ne --> [].\nud_tag(y(_)@_, _, 'X').\n",
      "a b c\nid(s, [x(a), x(B), y(B)]).\nlp(x(a), y(_)).\nword(x(W), W) :- t(W).\n"
      "y(b) --> +([c]).\nt(a).\nt(b).\n:- restrict([f]).\n",
      "a b\nS[SEM=<?f(?x)>, L=(?l + ?m), T={?l}] -> A[SEM=?f, L=?l]/?g B[SEM=?x, L=?m]\n"
      "A[SEM=<\\x.see(x, @y)>, L=(a)]/B -> 'a'\nB[SEM=<kim>, L=()] -> 'b' |\n"};
  seeds.emplace_back("a a a\nS -> S S [0.25] | A [0.5] | [0.25]\nA -> 'a' [0.9] | S [0.1]\n");
  for (const fs::path& path : own_files({".glp", ".cfg", ".fcfg", ".pcfg"})) {
    const fs::path suite = fs::path(path).replace_extension(".suite");
    if (fs::exists(suite))
      seeds.push_back(load_suite(suite).at(0).sentence + '\n' + without_comments(path));
  }
  return seeds;
}

// Each program under its first sentence.
Seeds programs_with_sentences() {
  Seeds seeds;
  for (const fs::path& path : own_files({".pl"})) {
    const std::string text = read_text(path);
    const fs::path suite = fs::path(path).replace_extension(".suite");
    const std::size_t marked = text.find("%? ");
    if (fs::exists(suite)) {
      seeds.push_back(load_suite(suite).at(0).sentence + '\n' + without_comments(path));
    } else if (marked != std::string::npos) {
      seeds.push_back(text.substr(marked + 3, text.find('\n', marked) - marked - 2) +
                      without_comments(path));
    }
  }
  return seeds;
}

Seeds goals() {
  Seeds seeds;
  LineReader reader("tests/prolog/built_ins.txt");
  while (const std::optional<std::string> line = reader.next()) {
    if (!line->empty() && !line->starts_with('%')) seeds.push_back(*line);
  }
  return seeds;
}

Seeds tdl_grammars() {
  return {R"(as b c
:begin :type.
string := *top*. list := *top*. null := list. cons := list & [ FIRST *top*, REST list ].
diff-list := *top* & [ LIST list, LAST list ]. semarg := *top*.
x := *top*. y := *top*. p := x & y. q := x & y & [ G x ] """A docstring.""".
rel := *top* & [ PRED string, LBL semarg, ARG0 semarg ]. mrs := *top* & [ RELS diff-list ].
sign := *top* & [ STEM list, F *top*, CONT mrs, ARGS list ]. #| A comment. |#
word := sign & [ F x ]. phrase := sign. word :+ [ CONT.RELS <! rel & [ PRED "w" ] !> ].
:end :type.
:begin :instance :status lex-entry.
a := word & [ STEM < "a" >, F y ]. b := word & [ STEM < "b", "c" >, F.G p ].
:end :instance.
:begin :instance :status lex-rule.
%(letter-set (!v ae))
s := %suffix (* s) (!vy !vies) sign & [ F #f, CONT #c, ARGS < word & [ F #f, CONT #c ] > ].
:end :instance.
:begin :instance :status rule.
r := phrase & [ CONT #c, ARGS < [ F #f, CONT #c ] . < word & [ F #f ], ... > > ].
:end :instance.
:begin :instance. root := phrase. :end :instance.
)",
          "The hot dogs see Kim.\n" + tdl_example_file("grammar.tdl")};
}

Seeds configurations() {
  return {"the bats bark\n" + tdl_example_file("config.tdl") +
          "parsing-packing-restrictor := RELS HCONS.\northo-max-rules := 2.\nenable-icons := yes.\n"
          "mrs-icons-list := HCONS LIST.\nicons-left := HARG.\nicons-right := LARG.\n"
          "mrs-deleted-roles := BODY.\nsemarg-type := semarg.\nlist-type := list.\n"
          "spanning-only-rules := subject-head.\npreprocessor-modules := \"tokens.rpp\".\n"};
}

Seeds tokenizers() {
  return {
      "(barks K.)\n@1\n=K\\.\n#1\n!([()])(\\S)\t\\1 \\2\n!(\\S)([()])\t\\1 \\2\n#\n>1\n>none\n"
      "!(?<verb>\\w+) (K\\.)\t\\2 \\g<verb>\n![()]\t\n:[ \\t.]+\n",
      "Kïm, barks\n!ï\ti\n!^(.+)$\t \\1 \n!(\\w+)|(x)\t\\2\\0\n:[ ,]\n"};
}

Seeds property_mappings() {
  return {
      "Kim sees the dogs\nevent == e\nsemarg << u\n* >> *\nNUMBER A.B : NUM PERS\n"
      "  singular ! <> sg 3\n  * ! => * !\n  [e] [event] >> none * ; A comment\n"};
}

Seeds meanings() {
  return {R"([ <0:9> "a b" TOP: h0 INDEX: e2 [ e SF: prop ] RELS: < [ _a_v_1<0:1> LBL: h1 ARG0: e2
ARG1: x3 ] [ "named_rel"<@2> LBL: h4 CARG: "B\"" ARG0: x3 ] > HCONS: < h0 qeq h1 >
ICONS: < e2 focus x3 > ])"};
}

Seeds profiles() {
  std::string seed;
  for (const std::string_view name : kProfileFiles)
    seed += tdl_example_file(std::string("gold/").append(name)) + '\f';
  return {seed};
}

constexpr auto kTargets = std::to_array<Target>({
    {"text", read_encoded_text, encoded_texts},
    {"terms", read_terms, pairs_of_terms},
    {"gulp", read_gulp, [] { return own_texts({".glp"}); }},
    {"nltk", read_nltk,
     [] {
       return own_texts({".cfg", ".fcfg"}, {"S -> A 'b' [0.5] | [0.5]\nA -> \"a\" [1]\n"});
     }},
    {"table", read_word_table, word_tables},
    {"morphology", read_morphology, morphologies},
    {"wordnet", read_wordnet, wordnets},
    {"suite", read_suite,
     [] {
       return own_texts({".suite"}, {R"({"sentence_good": "a", "sentence_bad": "b\u00e9"})"});
     }},
    {"treebank", read_trees, treebanks},
    {"transducer", read_transducer, transducers},
    {"spelling", read_spelling_rules, spelling_rules},
    {"lattice", read_lattice, lattices},
    {"conllu", read_dependency_trees, dependency_treebanks},
    {"weights", read_weights_file, weights_files},
    {"counts", read_counts_file, counts_files},
    {"parse", load_and_parse, grammars_with_sentences},
    {"prolog", load_program_and_parse, programs_with_sentences},
    {"goals", run_goal, goals},
    {"tdl", read_tdl, tdl_grammars},
    {"config", read_configuration, configurations},
    {"repp", read_tokenizer, tokenizers},
    {"vpm", read_property_mapping, property_mappings},
    {"mrs", read_meaning, meanings},
    {"profile", read_profile, profiles},
});

}  // namespace

std::span<const Target> targets() { return kTargets; }

bool try_input(const Target& target, const std::string& input) {
  try {
    target.run(input);
    return true;
  } catch (const Error& error) {
    promise(!error.diagnostics().empty(), "a refusal says why");
    for (const Diagnostic& diagnostic : error.diagnostics()) promise_json(to_json(diagnostic));
    return false;
  }
}

}  // namespace concord::fuzz
