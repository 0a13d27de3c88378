#include <fmt/core.h>

#include "concord/lexicon.hpp"
#include "console.hpp"
#include "settings.hpp"
#include "words.hpp"

namespace concord::cli {
namespace {

class LookupCommand : public Command {
 public:
  std::string summary() const override { return "Show a word's entries, and where they come from"; }

  void declare(Options& options) override {
    grammar_settings_.declare(options);
    options.texts("words", "WORD", words_, "The words (default: each line of standard input)");
    options.flag("--signs", shows_signs_, "In a TDL grammar, add each word's whole structure");
    options.footer(
        "Each line has a word, a category and its file and line, parted by tabs.\n"
        "In a TDL grammar, the entry, its type and the lexical rules stand for the category.");
  }

  Status run() override {
    const Grammar grammar = grammar_settings_.load();
    return for_each_word({words_, grammar_settings_.encoding}, [&](const std::string& word) {
      return grammar.notation() == Notation::tdl ? show_signs(grammar, word) : show(grammar, word);
    });
  }

 private:
  bool show_signs(const Grammar& grammar, const std::string& word) const {
    const auto [analyses, refusals] = sign_lines(grammar, word, shows_signs_);
    write_output(analyses + refusals);
    if (analyses.empty() && refusals.empty()) write_error(describe(unknown_word(grammar, word)));
    return !analyses.empty();
  }

  static bool show(const Grammar& grammar, const std::string& word) {
    const auto [divisions, morphemes] = parts_of(grammar, word);
    for (const auto& [text, label] : divisions)
      write_output(fmt::format("{}\t{}\t{}\n", word, label, text));
    const bool is_known = show_entries(grammar, word) || !divisions.empty();
    for (const std::string& morpheme : morphemes) show_entries(grammar, morpheme);
    if (!is_known) write_error(describe(unknown_word(grammar, word)));
    return is_known;
  }

  static bool show_entries(const Grammar& grammar, const std::string& word) {
    const std::vector<LexicalEntry> entries = lookup(grammar, word);
    for (const LexicalEntry& entry : entries) {
      const std::string row =
          entry.row.file.empty() ? "" : fmt::format("\tfrom {}:{}", entry.row.file, entry.row.line);
      write_output(fmt::format("{}\t{}\t{}:{}{}{}\n", entry.word, to_string(entry.category),
                               entry.location.file, entry.location.line,
                               entry.weight == 1 ? "" : fmt::format("\tweight {:g}", entry.weight),
                               row));
    }
    const std::vector<Location> rules = rules_with_word(grammar, word);
    for (const Location& rule : rules) {
      write_output(fmt::format("{}\t(part of a rule)\t{}:{}\n", word, rule.file, rule.line));
    }
    return !entries.empty() || !rules.empty();
  }

  GrammarSettings grammar_settings_;
  std::vector<std::string> words_;
  bool shows_signs_ = false;
};

}  // namespace

std::unique_ptr<Command> lookup_command() { return std::make_unique<LookupCommand>(); }

}  // namespace concord::cli
