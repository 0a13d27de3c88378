#include <algorithm>

#include <fmt/core.h>

#include "batch.hpp"
#include "concord/robust.hpp"
#include "console.hpp"
#include "output_file.hpp"
#include "scores.hpp"
#include "settings.hpp"
#include "treebanks.hpp"

namespace concord::cli {
namespace {

class EvalCommand : public Command {
 public:
  std::string summary() const override {
    return "Score parses against a treebank: brackets, or dependencies in CoNLL-U";
  }

  void declare(Options& options) override {
    options.texts(
        "treebank", "FILE", treebanks_,
        "Files or folders of gold trees; without -g, the last of several holds the trees to score");
    options.required();
    grammar_settings_.declare(options);
    options.text("-o,--output", "FILE", output_, "Write the grammar's best trees here");
    options.number("--max-words", max_words_, "Leave out longer sentences");
    options.flag(
        "--oracle", as_oracle_,
        "With CoNLL-U, score the trees that are nearest to the gold, in place of the first");
    options.flag("--robust", is_robust_,
                 "With CoNLL-U, give every sentence a tree, as parse --robust does");
    options.flag("--evalb", as_evalb_,
                 "Score as evalb does: count an outer bracket unless it is TOP, and leave out the "
                 "sentences that evalb leaves out");
    options.choice("-f,--format", {"text", "json"}, format_, "How to show the scores");
    declare_parse_options(options, parse_options_);
    declare_jobs(options, jobs_);
    options.footer(
        "Examples: concord eval gold.mrg parsed.mrg\n"
        "          concord eval -g news.pcfg gold.mrg\n"
        "          concord eval gold.conllu");
  }

  Status run() override {
    const auto holds_dependencies = [&](const std::string& path) {
      return is_conllu(path, *grammar_settings_.encoding);
    };
    if (std::ranges::any_of(treebanks_, holds_dependencies)) return score_dependencies();
    if (as_oracle_ || is_robust_)
      throw Error("--oracle and --robust are for CoNLL-U, and not for bracketed trees");
    if (grammar_settings_.grammars.empty()) {
      read_both();
    } else if (const Status status = read_and_parse(); status != Status::ok) {
      write_error(kNoScores);
      return status;
    }
    const ScoreTotals totals = add_up();
    write_output(format_ == "json" ? score_json(totals) : score_table(totals));
    return Status::ok;
  }

 private:
  static constexpr const char* kNoScores =
      "error: there are no scores, since some parses are unknown\n";

  Status score_dependencies() const {
    if (as_evalb_) throw Error("--evalb is for bracketed trees, and not for CoNLL-U");
    const bool has_parses = grammar_settings_.grammars.empty() && treebanks_.size() > 1;
    if (has_parses && (!output_.empty() || max_words_ || as_oracle_ || is_robust_))
      throw Error(
          "with CoNLL-U, --output, --max-words, --oracle and --robust need a grammar to parse "
          "with");
    const Encoding& encoding = *grammar_settings_.encoding;
    const OutputFile output(output_, inputs());
    std::vector<DependencyTree> gold = read_conllu_files(
        std::span(treebanks_).first(treebanks_.size() - (has_parses ? 1 : 0)), encoding);
    std::erase_if(gold, [&](const DependencyTree& tree) { return !is_scored(tree.words.size()); });
    if (gold.empty()) throw Error("there are no gold trees");
    std::vector<DependencyTree> test(gold.size());
    if (has_parses) {
      test = read_conllu(treebanks_.back(), encoding);
    } else if (parse_for_dependencies(gold, test) != Status::ok) {
      write_error(kNoScores);
      return Status::limit;
    }
    if (!output_.empty()) {
      std::string text;
      for (const DependencyTree& tree : test) text += to_conllu(tree);
      output.write(text);
    }
    const AttachmentScores scores = score(gold, test);
    write_output(format_ == "json" ? score_json(scores) : score_table(scores));
    return Status::ok;
  }

  Status parse_for_dependencies(std::span<const DependencyTree> gold,
                                std::span<DependencyTree> test) const {
    const Grammar grammar = grammar_settings_.load();
    require_marks(grammar);
    Sentences sentences{std::vector<std::string>(gold.size())};
    return run_batch(sentences, jobs_, [&]() -> Job {
      return [&, parser = std::make_shared<Parser>(grammar, parse_options_),
              robust = std::make_shared<RobustParser>(grammar, parse_options_)](
                 const InputSentence& sentence, Reply& reply) {
        const DependencyTree& right = gold[sentence.number];
        DependencyTree& found = test[sentence.number];
        try {
          const RobustParse parse =
              is_robust_ ? robust->parse(right.text) : RobustParse{parser->parse(right.text)};
          const std::optional<Tree> best =
              as_oracle_ && !parse.repaired ? nearest_tree(parse.forest, right) : parse.tree();
          found = best ? dependencies(*best) : without_parse(parse.forest);
          found.repairs = to_string(parse.repairs);
          found.id = right.id.empty() ? std::to_string(sentence.number + 1) : right.id;
          return Status::ok;
        } catch (const LimitError& error) {
          return report_limit(error, right.location, reply);
        }
      };
    });
  }

  static Status report_limit(const LimitError& error, const Location& location, Reply& reply) {
    reply.error(describe({error.diagnostics().front().message, location, "",
                          "raise the limit, or leave long sentences out with --max-words"}));
    return Status::limit;
  }

  std::vector<std::string> inputs() const {
    std::vector<std::string> files = treebanks_;
    for (const auto* more : {&grammar_settings_.grammars, &grammar_settings_.lexicons})
      files.insert(files.end(), more->begin(), more->end());
    if (grammar_settings_.weights) files.push_back(*grammar_settings_.weights);
    return files;
  }

  ScoreTotals add_up() const {
    ScoreTotals totals;
    std::size_t left_out = 0;
    for (std::size_t i = 0; i < gold_.size(); ++i) {
      const std::size_t length = words_of(gold_[i]).size();
      if (!is_scored(length)) continue;
      const std::optional<Score> found =
          as_evalb_ ? score_as_evalb(gold_[i], test_[i]) : score(gold_[i], test_[i]);
      if (found) totals.add(*found, length);
      left_out += found ? 0 : 1;
    }
    if (left_out > 0) {
      write_error(describe(
          Diagnostic{.message = fmt::format("{} sentence{} left out, as by evalb, for having no "
                                            "parse or other words tagged as punctuation",
                                            left_out, left_out == 1 ? " is" : "s are"),
                     .severity = Severity::note}));
    }
    return totals;
  }

  bool is_scored(std::size_t length) const {
    return length > 0 && length <= max_words_.value_or(length);
  }

  void read_gold(std::span<const std::string> paths) {
    gold_ = read_treebanks(paths, *grammar_settings_.encoding);
    if (gold_.empty()) throw Error("there are no gold trees");
  }

  void read_both() {
    if (treebanks_.size() < 2 || !output_.empty()) {
      throw Error(Diagnostic{.message = output_.empty() ? "there is nothing to score"
                                                        : "--output needs a grammar to parse with",
                             .suggestion = "use eval GOLD PARSED, or eval -g GRAMMAR GOLD"});
    }
    read_gold(std::span(treebanks_).first(treebanks_.size() - 1));
    test_ = read_treebank(treebanks_.back(), *grammar_settings_.encoding);
    if (test_.size() == gold_.size()) return;
    throw Error(Diagnostic{
        .message = fmt::format("the gold treebank has {} tree{}, but {} has {}", gold_.size(),
                               gold_.size() == 1 ? "" : "s", treebanks_.back(), test_.size()),
        .suggestion = "write () for a sentence with no parse"});
  }

  Status read_and_parse() {
    const OutputFile output(output_, inputs());
    read_gold(treebanks_);
    const Grammar grammar = grammar_settings_.load();
    test_.resize(gold_.size());
    // A job needs only a sentence's number, since the treebank has already split it into words.
    Sentences sentences(std::vector<std::string>(gold_.size()));
    const Status status = run_batch(sentences, jobs_, [&]() -> Job {
      return [this, parser = std::make_shared<Parser>(grammar, parse_options_)](
                 const InputSentence& sentence, Reply& reply) {
        return parse(*parser, sentence.number, reply);
      };
    });
    if (status == Status::ok && !output_.empty()) {
      std::string lines;
      for (const TreebankTree& tree : test_) lines += to_string(tree) + '\n';
      output.write(lines);
    }
    return status;
  }

  Status parse(Parser& parser, std::size_t number, Reply& reply) {
    const std::vector<std::string> words = words_of(gold_[number]);
    if (!is_scored(words.size())) return Status::ok;
    const auto warn = [&](std::string message) {
      reply.error(
          describe({std::move(message), gold_[number].location, "", "", Severity::warning}));
    };
    try {
      const Forest forest = parser.parse_tokens(words);
      if (const std::optional<Tree> best = forest.trees().next()) {
        test_[number] = to_treebank(*best);
      } else if (const auto unknown = forest.unknown_words(); !unknown.empty()) {
        warn(fmt::format("no parse: unknown word \"{}\"", unknown.front()));
      } else {
        warn("no parse");
      }
      return Status::ok;
    } catch (const LimitError& error) {
      return report_limit(error, gold_[number].location, reply);
    }
  }

  std::vector<std::string> treebanks_;
  GrammarSettings grammar_settings_;
  ParseOptions parse_options_;
  std::string output_;
  std::optional<std::size_t> max_words_;
  std::string format_ = "text";
  std::size_t jobs_ = 1;
  bool as_evalb_ = false;
  bool as_oracle_ = false;
  bool is_robust_ = false;
  std::vector<TreebankTree> gold_;
  std::vector<TreebankTree> test_;  // Each job writes only the tree of its own sentence.
};

}  // namespace

std::unique_ptr<Command> eval_command() { return std::make_unique<EvalCommand>(); }

}  // namespace concord::cli
