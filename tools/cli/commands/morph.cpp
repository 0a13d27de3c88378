#include <fmt/core.h>

#include "concord/lexicon.hpp"
#include "console.hpp"
#include "settings.hpp"
#include "words.hpp"

namespace concord::cli {
namespace {

class MorphCommand : public Command {
 public:
  std::string summary() const override {
    return "Analyse inflected words, or list a lemma's forms";
  }

  void declare(Options& options) override {
    options.texts("words", "WORD", words_, "The words (default: each line of standard input)");
    options.flag("--forms", lists_forms_, "Take each word as a lemma, and list its forms");
    options.flag("--strict", strict_, "Accept only the forms that a lemma takes (the default)");
    options.flag("--loose", settings_.loose, "Also accept forms such as \"goed\"");
    options.flag("--any-lemma", settings_.any_lemma, "Accept lemmas that WordNet does not have");
    options.text("--morphology", "FILE", rules_,
                 "Spelling rules and irregular forms (default: English)");
    options.texts("-g,--grammar", "FILE", grammar_settings_.grammars,
                  "Use this grammar's morphology, and its words as lemmas");
    options.texts("-l,--lexicon", "FILE", grammar_settings_.lexicons,
                  "More lemmas: a grammar file, or a table in TSV or CSV");
    options.text("--wordnet", "DIR", grammar_settings_.wordnet, "The folder of WordNet's database");
    grammar_settings_.declare_reading(options);
    options.footer("Each line has a form, its lemma, part of speech and suffix, parted by tabs.");
  }

  Status run() override {
    if (strict_ && settings_.loose) throw Error("--strict and --loose exclude each other");
    const Morphology morphology = load();
    return for_each_word({words_, grammar_settings_.encoding}, [&](const std::string& word) {
      const auto found = lists_forms_ ? morphology.forms(word) : morphology.analyse(word);
      for (const auto& [form, lemma, part_of_speech, suffix] : found) {
        write_output(fmt::format("{}\t{}\t{}\t{}\n", form, lemma, part_of_speech, suffix));
      }
      if (found.empty()) {
        write_error(describe(Diagnostic{
            fmt::format("no {} \"{}\"", lists_forms_ ? "such lemma as" : "analysis of", word)}));
      }
      return !found.empty();
    });
  }

 private:
  Morphology load() {
    settings_.rules = rules_;
    settings_.encoding = *grammar_settings_.encoding;
    if (!grammar_settings_.grammars.empty() || !grammar_settings_.lexicons.empty()) {
      return Morphology(grammar_settings_.load(), settings_);
    }
    settings_.wordnet = grammar_settings_.wordnet;
    return Morphology(settings_);
  }

  std::vector<std::string> words_;
  std::string rules_;
  GrammarSettings grammar_settings_;
  MorphologyOptions settings_;
  bool lists_forms_ = false;
  bool strict_ = false;
};

}  // namespace

std::unique_ptr<Command> morph_command() { return std::make_unique<MorphCommand>(); }

}  // namespace concord::cli
