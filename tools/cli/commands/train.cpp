#include <fmt/core.h>

#include "command.hpp"
#include "console.hpp"
#include "output_file.hpp"
#include "progress.hpp"
#include "settings.hpp"
#include "treebanks.hpp"

namespace concord::cli {
namespace {

class TrainCommand : public Command {
 public:
  std::string summary() const override {
    return "Fit weights to a CoNLL-U treebank, so that the right tree comes first";
  }

  void declare(Options& options) override {
    options.texts("treebank", "FILE", treebanks_, "Files of gold trees, in CoNLL-U");
    options.required();
    options.text("-o,--output", "FILE", output_,
                 "The .weights to write (default: standard output)");
    grammar_settings_.declare(options);
    options.number("--passes", settings_.passes, "Times to go through the treebank (default 4)");
    options.number("--max-weights", settings_.max_weights, "Weights to keep (default 60000)");
    options.text("--templates", "FILE", templates_,
                 "Use the headings of this file of weights, in place of the usual features");
    options.texts("--comment", "TEXT", comments_,
                  "A line for the top of the file, such as a credit");
    declare_parse_options(options, settings_.parsing);
    options.footer("Example: concord train -g my.glp train.conllu -o my.weights");
  }

  Status run() override {
    if (settings_.passes == 0) throw Error("--passes must be at least 1");
    if (grammar_settings_.weights)
      throw Error(Diagnostic{.message = "training begins with no weights",
                             .suggestion = "--output names the file to write"});
    std::vector<std::string> inputs = treebanks_;
    for (const auto* files : {&grammar_settings_.grammars, &grammar_settings_.lexicons})
      inputs.insert(inputs.end(), files->begin(), files->end());
    const OutputFile output(output_, inputs);
    grammar_settings_.weights.emplace();  // The grammar may name the file that is yet to be made.
    const Grammar grammar = grammar_settings_.load();
    require_marks(grammar);
    const std::vector<DependencyTree> treebank =
        read_conllu_files(treebanks_, *grammar_settings_.encoding);
    const TrainedWeights trained = train_with_progress(grammar, treebank);
    output.write(comment_lines() + trained.text);
    const std::string limits =
        trained.at_limits > 0 ? fmt::format(", and {} met a limit", trained.at_limits) : "";
    write_error(fmt::format("{} weights; {} of {} sentences parse{}\n", trained.weights,
                            trained.parsed, treebank.size(), limits));
    return Status::ok;
  }

 private:
  TrainedWeights train_with_progress(const Grammar& grammar,
                                     std::span<const DependencyTree> treebank) const {
    ProgressBar bar;
    TrainOptions settings = settings_;
    settings.templates = templates_;
    settings.progress = [&bar](std::size_t done, std::size_t total) {
      bar.update(done, static_cast<double>(done) / static_cast<double>(total));
    };
    return train(grammar, treebank, settings);
  }

  std::string comment_lines() const {
    std::string lines;
    for (const std::string& comment : comments_) {
      lines += "# ";
      for (const char byte : text_of_argument(comment, *grammar_settings_.encoding))
        lines += byte == '\n' ? "\n# " : std::string(1, byte);
      lines += '\n';
    }
    return lines;
  }

  std::vector<std::string> treebanks_;
  std::string output_;
  std::string templates_;
  std::vector<std::string> comments_;
  GrammarSettings grammar_settings_;
  TrainOptions settings_;
};

}  // namespace

std::unique_ptr<Command> train_command() { return std::make_unique<TrainCommand>(); }

}  // namespace concord::cli
