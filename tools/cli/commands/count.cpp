#include "concord/count.hpp"

#include <fmt/core.h>

#include "command.hpp"
#include "console.hpp"
#include "corpus.hpp"
#include "output_file.hpp"
#include "settings.hpp"

namespace concord::cli {
namespace {

class CountCommand : public Command {
 public:
  std::string summary() const override {
    return "Count a corpus's words and phrases, for generate, next and pairs to go by";
  }

  void declare(Options& options) override {
    options.texts("corpus", "FILE", corpora_, "Files of CoNLL-U, or with a sentence on each line");
    options.required();
    options.text("-o,--output", "FILE", output_, "The .counts to write (default: standard output)");
    grammar_settings_.declare(options);
    options.number("--min-count", min_count_, "Leave out the words that are rarer than this");
    declare_parse_options(options, parse_options_);
    options.footer("Example: concord count -g my.glp corpus.txt -o my.counts");
  }

  Status run() override {
    std::vector<std::string> inputs = grammar_settings_.grammars;
    inputs.insert(inputs.end(), grammar_settings_.lexicons.begin(),
                  grammar_settings_.lexicons.end());
    inputs.insert(inputs.end(), corpora_.begin(), corpora_.end());
    const OutputFile output(output_, inputs);
    const Grammar grammar = grammar_settings_.load();
    Counter counter(grammar, parse_options_);
    std::size_t sentences = 0;
    std::size_t trees = 0;
    for_each_in_corpus(corpora_, *grammar_settings_.encoding, [&](const DependencyTree& sentence) {
      const bool is_gold = !sentence.words.empty() && marks_heads(grammar);
      trees += (is_gold ? counter.add(sentence) : counter.add(sentence.text)) ? 1 : 0;
      ++sentences;
      return true;
    });
    if (trees == 0) {
      throw Error(Diagnostic{.message = "the grammar gives a tree for none of the sentences",
                             .suggestion = "concord explain says why a sentence has no parse"});
    }
    output.write(counter.text(min_count_));
    write_error(fmt::format("{} sentences, with the trees of {}\n", sentences, trees));
    return Status::ok;
  }

 private:
  std::vector<std::string> corpora_;
  std::string output_;
  std::size_t min_count_ = 1;
  GrammarSettings grammar_settings_;
  ParseOptions parse_options_;
};

}  // namespace

std::unique_ptr<Command> count_command() { return std::make_unique<CountCommand>(); }

}  // namespace concord::cli
