// The fuzz targets. tools/fuzz/run drives them with libFuzzer, and the tests replay their seeds.
//
// A target may refuse its input by throwing Error. Any other exception, and any broken promise, is
// a fault.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace concord::fuzz {

struct Target {
  std::string_view name;
  void (*run)(const std::string& input);
  /// Good inputs, made from the project's own files. It reads them from the current folder.
  std::vector<std::string> (*seeds)();
};

std::span<const Target> targets();

/// Whether the target accepted the input.
bool try_input(const Target& target, const std::string& input);

void read_encoded_text(const std::string& input);
void read_terms(const std::string& input);
void read_gulp(const std::string& input);
void read_nltk(const std::string& input);
void read_word_table(const std::string& input);
void read_morphology(const std::string& input);
void read_wordnet(const std::string& input);
void read_suite(const std::string& input);
void read_trees(const std::string& input);
void read_transducer(const std::string& input);
void read_spelling_rules(const std::string& input);
void read_lattice(const std::string& input);
void read_dependency_trees(const std::string& input);
void read_weights_file(const std::string& input);
void read_counts_file(const std::string& input);

/// The first line is a sentence, and the rest is a grammar in either notation.
void load_and_parse(const std::string& input);
/// The same for a Prolog program.
void load_program_and_parse(const std::string& input);

/// The first line is a sentence, and the rest takes the place of a file of grammars/tdl.
void read_tdl(const std::string& input);
void read_configuration(const std::string& input);
void read_tokenizer(const std::string& input);
void read_property_mapping(const std::string& input);

void read_meaning(const std::string& input);

/// The input has these files, with a form feed between each and the next.
inline constexpr std::string_view kProfileFiles[] = {"relations", "item", "parse", "result"};
void read_profile(const std::string& input);

/// The input is the text of a goal, which runs as a sentence is parsed.
void run_goal(const std::string& input);

/// The files of a WordNet database, in the order in which `read_wordnet` takes them from its input.
/// A form feed parts each from the next.
inline constexpr std::string_view kWordNetFiles[] = {"index.noun", "data.noun", "index.verb",
                                                     "data.verb",  "index.adj", "data.adj",
                                                     "index.adv",  "data.adv",  "cntlist.rev"};

}  // namespace concord::fuzz
