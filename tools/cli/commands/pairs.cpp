#include "concord/pairs.hpp"

#include <algorithm>
#include <sstream>

#include <fmt/core.h>

#include "command.hpp"
#include "concord/text.hpp"
#include "console.hpp"
#include "corpus.hpp"
#include "settings.hpp"

namespace concord::cli {
namespace {

// Such as 2, 2-4 or 2+.
std::optional<PairOptions::Range> read_range(const std::string& text) {
  const std::size_t sign = std::min(text.find_first_of("-+"), text.size());
  const std::optional<std::size_t> min = read_number(text.substr(0, sign));
  const std::optional<std::size_t> max = sign == text.size()       ? min
                                         : sign + 1 == text.size() ? SIZE_MAX
                                         : text[sign] == '-' ? read_number(text.substr(sign + 1))
                                                             : std::nullopt;
  if (!min || !max || *min > *max) return std::nullopt;
  return PairOptions::Range{*min, *max};
}

void declare_range(Options& options, const std::string& name, PairOptions::Range& range,
                   const std::string& help) {
  const auto read = [&range](const std::string& text) -> std::optional<std::string> {
    range = read_range(text).value_or(range);
    return read_range(text) ? std::nullopt
                            : std::optional("a number or a range, such as 2, 2-4 or 2+");
  };
  options.custom(name, "RANGE", read, help);
}

class PairsCommand : public Command {
 public:
  std::string summary() const override {
    return "Make minimal pairs, in which one word makes a feature clash";
  }

  void declare(Options& options) override {
    grammar_settings_.declare(options);
    options.texts("sentence", "TEXT", sentences_, "Sentences to change (default: random ones)");
    options.texts("-i,--corpus", "FILE", corpora_,
                  "A file of such sentences, one on each line or in CoNLL-U");
    options.number("-n,--max-pairs", most_,
                   "How many pairs to make (default 20, or all of a corpus's)");
    declare_controls(options);
    options.number("--per-sentence", per_sentence_, "The most pairs from each given sentence");
    options.number("--seed", seed_, "The seed for the sentences and the changes");
    options.number("--min-length", settings_.min_length, "The fewest tokens in a random sentence");
    options.number("--max-length", settings_.max_length, "The most tokens (default 12 or more)");
    options.choice("-f,--format", {"json", "csv", "text"}, format_,
                   "BLiMP's JSON Lines, CSV, or a suite with the bad sentences starred");
    declare_parse_options(options, settings_.limits);
    options.footer("Example: concord pairs --feature agr --attractors 1 -n 1000 > pairs.jsonl");
  }

  Status run() override {
    if (per_sentence_ == 0) throw Error("--per-sentence must be at least 1");
    PairMaker maker(grammar_settings_.load(), decoded_settings());
    if (format_ == "csv") write_output(pair_csv_header() + '\n');
    sentences_.empty() && corpora_.empty() ? generate(maker) : change_given(maker);
    return has_met_limit_ ? Status::limit : made_ > 0 || most_ == 0 ? Status::ok : Status::failed;
  }

 private:
  void declare_controls(Options& options) {
    options.text("--feature", "NAME", settings_.feature, "The feature that clashes (default: any)");
    options.texts("--change", "WHAT", settings_.change,
                  "A category or a word that may be the changed one");
    options.texts("--with", "WHAT", settings_.constructions,
                  "A category or a mark that must occur");
    options.texts("--across", "WHAT", settings_.across,
                  "The same, between the changed word and the one that it disagrees with");
    declare_range(options, "--distance", settings_.distance, "How many words lie between the two");
    declare_range(options, "--nouns", settings_.nouns, "How many nouns lie between them");
    declare_range(options, "--attractors", settings_.attractors,
                  "How many of those have another value of the feature");
    options.texts("--noun-category", "WHAT", settings_.noun_categories,
                  "A category that counts as a noun, if its name does not show it");
    options.texts("--words", "LIST", word_lists_,
                  "The only words to use of their categories, with commas between them");
    options.texts("--words-file", "FILE", word_files_, "The same from a file");
  }

  PairOptions decoded_settings() const {
    const Encoding& encoding = *grammar_settings_.encoding;
    PairOptions settings = settings_;
    settings.seed = seed_;
    settings.feature = text_of_argument(settings.feature, encoding);
    for (auto* texts :
         {&settings.change, &settings.constructions, &settings.across, &settings.noun_categories}) {
      for (std::string& text : *texts) text = text_of_argument(text, encoding);
    }
    for (const std::string& list : word_lists_)
      add_words(text_of_argument(list, encoding), settings.words);
    for (const std::string& path : word_files_) {
      LineReader reader(path, encoding);
      while (const std::optional<std::string> line = reader.next())
        add_words(line->substr(0, line->find('#')), settings.words);
    }
    if (settings.words.empty() && !(word_lists_.empty() && word_files_.empty()))
      throw Error("the list of words is empty");
    return settings;
  }

  static void add_words(std::string list, std::vector<std::string>& words) {
    std::ranges::replace(list, ',', ' ');
    std::istringstream stream(list);
    for (std::string word; stream >> word;) words.push_back(word);
  }

  void generate(PairMaker& maker) {
    constexpr std::size_t kUsualCount = 20;
    while (made_ < most_.value_or(kUsualCount)) {
      const std::optional<MinimalPair> pair = maker.next();
      if (!pair) return report_shortage("thousands of random sentences in a row gave no new one");
      show(*pair);
    }
  }

  void change_given(PairMaker& maker) {
    const Encoding& encoding = *grammar_settings_.encoding;
    const auto visit = [&](const DependencyTree& sentence) {
      change(maker, sentence);
      return made_ < most_.value_or(SIZE_MAX);
    };
    const auto visit_argument = [&](const std::string& text) {
      return visit({.text = text_of_argument(text, encoding)});
    };
    if (std::ranges::all_of(sentences_, visit_argument))
      for_each_in_corpus(corpora_, encoding, visit);
    if (made_ < most_.value_or(1))
      report_shortage("a sentence must parse, and have a word whose change meets the options");
  }

  void change(PairMaker& maker, const DependencyTree& sentence) {
    try {
      const std::size_t wanted = std::min(per_sentence_, most_.value_or(SIZE_MAX) - made_);
      for (const MinimalPair& pair : maker.pairs_of(sentence.text, wanted)) show(pair);
    } catch (const LimitError& error) {
      Diagnostic diagnostic = error.diagnostics().front();
      if (diagnostic.location.line == 0) diagnostic.location = sentence.location;
      write_error(describe(diagnostic));
      has_met_limit_ = true;
    }
  }

  void show(const MinimalPair& pair) {
    ++made_;
    write_output(format_ == "json"  ? to_json(pair) + '\n'
                 : format_ == "csv" ? to_csv(pair) + '\n'
                                    : fmt::format("{}\n*{}\n", pair.good, pair.bad));
    flush_output();
  }

  void report_shortage(const std::string& reason) const {
    write_error(describe(Diagnostic{
        .message = made_ == 0 ? "found no pair"
                              : fmt::format("found only {} pair{}", made_, made_ == 1 ? "" : "s"),
        .suggestion = reason,
        .severity = made_ == 0 ? Severity::error : Severity::warning}));
  }

  GrammarSettings grammar_settings_;
  PairOptions settings_;
  std::vector<std::string> sentences_;
  std::vector<std::string> corpora_;
  std::vector<std::string> word_lists_;
  std::vector<std::string> word_files_;
  std::optional<std::size_t> most_;
  std::size_t per_sentence_ = 1;
  std::size_t seed_ = 0;
  std::string format_ = "json";
  std::size_t made_ = 0;
  bool has_met_limit_ = false;
};

}  // namespace

std::unique_ptr<Command> pairs_command() { return std::make_unique<PairsCommand>(); }

}  // namespace concord::cli
