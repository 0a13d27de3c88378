#include <fmt/core.h>

#include "concord/lexicon.hpp"
#include "console.hpp"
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
    options.text("--wordnet", "DIR", wordnet_, "The folder of WordNet's database");
    options.footer("Each line has a form, its lemma, part of speech and suffix, parted by tabs.");
  }

  Status run() override {
    if (strict_ && settings_.loose) throw Error("--strict and --loose exclude each other");
    settings_.rules = rules_;
    settings_.wordnet = wordnet_;
    const Morphology morphology(settings_);
    return for_each_word(words_, [&](const std::string& word) {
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
  std::vector<std::string> words_;
  std::string rules_;
  std::string wordnet_;
  MorphologyOptions settings_;
  bool lists_forms_ = false;
  bool strict_ = false;
};

}  // namespace

std::unique_ptr<Command> morph_command() { return std::make_unique<MorphCommand>(); }

}  // namespace concord::cli
