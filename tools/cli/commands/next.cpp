#include "concord/next.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "console.hpp"
#include "settings.hpp"
#include "words.hpp"

namespace concord::cli {
namespace {

class NextCommand : public Command {
 public:
  std::string summary() const override {
    return "List the words that can follow a prefix, the likeliest first";
  }

  void declare(Options& options) override {
    grammar_settings_.declare(options);
    options.texts("prefix", "TEXT", pieces_, "The beginning of a sentence (default: nothing yet)");
    options.choice("-f,--format", {"text", "words", "categories", "json"}, format_,
                   "Words by category, a word on each line, a category on each line, or JSON");
    options.text("--starting-with", "LETTERS", next_options_.starting_with,
                 "Only the words that begin so");
    options.number("--max-words", max_words_,
                   "The most words to list (default 1000; as text, 12 of each category)");
    declare_parse_options(options, parse_options_);
  }

  Status run() override {
    const Grammar grammar = grammar_settings_.load();
    std::string text;
    const Encoding& encoding = *grammar_settings_.encoding;
    for (const std::string& piece : pieces_) text += text_of_argument(piece, encoding) + ' ';
    next_options_.starting_with = text_of_argument(next_options_.starting_with, encoding);
    Prefix prefix(grammar, parse_options_);
    prefix.assign(text);
    const Continuations next = continuations_of(prefix);
    show(next);
    if (next.is_sentence || next.has_more_words || !next.words.empty()) return Status::ok;
    report_dead_end(grammar, next);
    return Status::failed;
  }

 private:
  static constexpr std::size_t kWordsShown = 12;

  static bool is_ranked(const Continuations& next) {
    return !next.words.empty() && next.words.front().probability;
  }

  // Text shows a few words of each category. If they are not ranked, any of all may be among them.
  Continuations continuations_of(Prefix& prefix) const {
    constexpr std::size_t kLikeliestWords = 200;
    NextOptions options = next_options_;
    const bool shows_few = !max_words_ && (format_ == "text" || format_ == "categories");
    options.max_words = shows_few ? kLikeliestWords : max_words_.value_or(options.max_words);
    Continuations next = prefix.next(options);
    if (!shows_few || is_ranked(next) || !next.has_more_words) return next;
    options.max_words = SIZE_MAX;
    return prefix.next(options);
  }

  void show(const Continuations& next) const {
    if (format_ == "json") return write_output(to_json(next) + '\n');
    if (format_ == "text") return show_by_category(next);
    if (format_ == "categories") {
      for (const Term& category : next.categories) write_output(to_string(category) + '\n');
      return;
    }
    for (const NextWord& each : next.words) write_output(each.word + '\n');
    if (next.has_more_words) write_error("other words may follow too\n");
  }

  // A large grammar has hundreds of goals at a position, so those of one name share a line.
  void show_by_category(const Continuations& next) const {
    std::map<std::string, std::vector<Term>> goals;
    for (const Term& category : next.categories) goals[category.name()].push_back(category);
    std::map<std::string, std::vector<std::string>> words;
    std::vector<std::string> named_by_rules;
    std::vector<std::string> names;
    for (const NextWord& each : next.words) {
      if (each.categories.empty()) named_by_rules.push_back(each.word);
      for (const Term& category : each.categories) {
        std::vector<std::string>& namesakes = words[category.name()];
        if (namesakes.empty()) names.push_back(category.name());
        if (namesakes.empty() || namesakes.back() != each.word) namesakes.push_back(each.word);
      }
    }
    if (!is_ranked(next)) std::ranges::sort(names);
    if (is_ranked(next) && names.size() + (named_by_rules.empty() ? 0 : 1) > 1)
      show_likeliest(next.words);
    for (const std::string& name : names) show_group(label(name, goals[name]), words[name]);
    if (!named_by_rules.empty()) show_group("(in a rule)", named_by_rules);
    if (next.has_more_words) write_output("(and other words)\n");
    if (next.is_sentence) write_output("(end of sentence)\n");
  }

  void show_likeliest(std::span<const NextWord> words) const {
    std::vector<std::string> first;
    for (const NextWord& each : words.first(std::min(words.size(), kWordsShown)))
      first.push_back(each.word);
    show_group("(likeliest)", first);
  }

  static std::string label(const std::string& name, const std::vector<Term>& goals) {
    constexpr std::size_t kMaxLabelLength = 100;
    std::string text;
    for (const Term& goal : goals) text += (text.empty() ? "" : " or ") + to_string(goal);
    if (!text.empty() && text.size() <= kMaxLabelLength) return text;
    return name.empty() ? "(no name)" : name;
  }

  void show_group(const std::string& label, const std::vector<std::string>& words) const {
    const std::size_t shown = max_words_ ? words.size() : std::min(words.size(), kWordsShown);
    std::string text = label + "\n ";
    for (std::size_t i = 0; i < shown; ++i) {
      const bool has_spaces = words[i].find(' ') != std::string::npos;
      text += has_spaces ? fmt::format(" \"{}\"", words[i]) : ' ' + words[i];
    }
    if (shown < words.size()) text += fmt::format(" (and {} more)", words.size() - shown);
    write_output(text + '\n');
  }

  static void report_dead_end(const Grammar& grammar, const Continuations& next) {
    if (!next.unknown_words.empty())
      return write_error(describe_unknown_words(grammar, next.unknown_words));
    if (next.viable_tokens == next.tokens.size()) {
      return write_error(describe(Diagnostic{"no such word can follow"}));
    }
    std::string text = next.tokens.front();
    for (std::size_t i = 1; i <= next.viable_tokens; ++i) text += ' ' + next.tokens[i];
    write_error(describe(Diagnostic{fmt::format("no sentence begins with \"{}\"", text)}));
  }

  GrammarSettings grammar_settings_;
  ParseOptions parse_options_;
  NextOptions next_options_;
  std::optional<std::size_t> max_words_;
  std::vector<std::string> pieces_;
  std::string format_ = "text";
};

}  // namespace

std::unique_ptr<Command> next_command() { return std::make_unique<NextCommand>(); }

}  // namespace concord::cli
