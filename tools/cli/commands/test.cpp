#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "batch.hpp"
#include "concord/json.hpp"
#include "concord/lexicon.hpp"
#include "concord/suite.hpp"
#include "console.hpp"
#include "settings.hpp"

namespace concord::cli {
namespace {

class TestCommand : public Command {
 public:
  std::string summary() const override { return "Run suites of sentences, or of minimal pairs"; }

  void declare(Options& options) override {
    grammar_settings_.declare(options);
    options.texts("suite", "FILE", files_,
                  "Suites, minimal pairs in JSON Lines, CSV or TSV, or folders of profiles");
    options.required();
    options.choice("-f,--format", {"text", "json"}, format_, "How to show the results");
    options.flag("-q,--quiet", is_quiet_, "Leave out the single sentences");
    options.flag("--unused", lists_unused_, "List the rules and entries that no sentence used");
    options.texts("--against", "FILE", against_,
                  "Run again with this grammar in place of -g, or this lexicon in place of -l, "
                  "and list the sentences whose results differ");
    options.texts("--against-lexicon", "FILE", against_lexicons_,
                  "The same, where the file is always taken as a lexicon");
    declare_parse_options(options, parse_options_);
    declare_jobs(options, jobs_);
    options.footer(
        "A suite has a sentence on each line: plain (must parse), *sentence (must not), or\n"
        "N: sentence (exactly N parses). A # comment after a blank line names a section.\n"
        "Examples may be numbered, as in (3) a. ...; one marked ? is reported and not scored.\n"
        "An [incr tsdb()] profile's items must have the readings and meanings that it records.");
  }

  Status run() override {
    load_items();
    const Grammar grammar = grammar_settings_.load();
    divides_words_ = divides_words(grammar);
    warn_of_unused_meanings(grammar);
    const std::optional<Grammar> other = load_other(grammar);
    std::optional<RuleUsage> usage;
    if (lists_unused_) usage.emplace(grammar);
    std::vector<ItemResult> results(items_.size());
    Status status = run_items(grammar, usage ? &*usage : nullptr,
                              [&](std::size_t number, ItemResult result, Reply& reply) {
                                results[number] = std::move(result);
                                return show(results[number], reply);
                              });
    if (other) status = std::max(status, compare(results, *other));
    if (usage) show(usage->unused());
    show(summarise(results));
    return status;
  }

 private:
  bool is_json() const { return format_ == "json"; }

  static bool is_named_as_grammar(std::string_view file) {
    return std::ranges::any_of(std::array{".glp", ".pl", ".cfg", ".fcfg", ".pcfg", ".tdl"},
                               [&](const char* extension) { return file.ends_with(extension); });
  }

  void load_items() {
    std::vector<Diagnostic> faults;
    for (const std::string& file : files_) {
      if (is_named_as_grammar(file)) {
        faults.push_back({"this is a grammar, and not a suite", {file}, {}, "put -g before it"});
        continue;
      }
      try {
        std::vector<SuiteItem> items = load_suite(file, *grammar_settings_.encoding);
        if (items.empty()) faults.push_back({"the suite has no sentences", {file}});
        std::ranges::move(items, std::back_inserter(items_));
      } catch (const LimitError&) {
        throw;
      } catch (const Error& error) {
        faults.insert(faults.end(), error.diagnostics().begin(), error.diagnostics().end());
      }
    }
    if (!faults.empty()) throw Error(std::move(faults));
  }

  void warn_of_unused_meanings(const Grammar& grammar) const {
    const auto has_meanings = [](const SuiteItem& item) { return !item.meanings.empty(); };
    if (has_mrs(grammar) || std::ranges::none_of(items_, has_meanings)) return;
    write_error(describe({.message = "the grammar gives no MRS, so only readings are compared",
                          .severity = Severity::warning}));
  }

  static std::ptrdiff_t count_phrase_rules(const Grammar& grammar) {
    return std::ranges::count(RuleUsage(grammar).unused(), false, &UnusedRule::is_entry);
  }

  // Nothing if it cannot be loaded.
  std::optional<Grammar> with_only_lexicon(const std::filesystem::path& file) const {
    LoadOptions options = grammar_settings_.load_options();
    options.lexicons = {file};
    try {
      return grammar_settings_.load_quietly(options);
    } catch (const Error&) {
      return std::nullopt;
    }
  }

  // A table, or a file that has nothing but entries. One that cannot stand alone, as a file of
  // words/2 tables cannot, is a lexicon if it adds no other rules to the grammar.
  bool is_lexicon(const std::filesystem::path& file, const Grammar& grammar) const {
    if (file.extension() == ".tsv" || file.extension() == ".csv") return true;
    try {
      const LoadOptions alone{.wordnet = grammar_settings_.wordnet,
                              .encoding = *grammar_settings_.encoding};
      return count_phrase_rules(Grammar::load(file, alone)) == 0;
    } catch (const Error&) {
      const std::optional<Grammar> joined = with_only_lexicon(file);
      if (!joined || count_phrase_rules(*joined) > count_phrase_rules(grammar)) throw;
      return true;
    }
  }

  std::optional<Grammar> load_other(const Grammar& grammar) const {
    if (against_.empty() && against_lexicons_.empty()) return std::nullopt;
    std::vector<std::string> grammars;
    std::vector<std::string> lexicons = against_lexicons_;
    for (const std::string& file : against_)
      (is_lexicon(file, grammar) ? lexicons : grammars).push_back(file);
    GrammarSettings settings = grammar_settings_;
    if (!grammars.empty()) settings.grammars = grammars;
    if (!lexicons.empty()) settings.lexicons = lexicons;
    return settings.load();
  }

  using TakeResult = std::function<Status(std::size_t number, ItemResult, Reply&)>;

  Status run_items(const Grammar& grammar, RuleUsage* usage, const TakeResult& take) const {
    Sentences turns{std::vector<std::string>(items_.size())};
    return run_batch(turns, jobs_, [&]() -> Job {
      return [&, parser = std::make_shared<Parser>(grammar, parse_options_)](
                 const InputSentence& turn, Reply& reply) {
        return take(turn.number, run_item(*parser, items_[turn.number], usage), reply);
      };
    });
  }

  Status compare(const std::vector<ItemResult>& results, const Grammar& other) const {
    std::vector<ItemResult> others(items_.size());
    const Status status =
        run_items(other, nullptr, [&](std::size_t number, ItemResult result, Reply&) {
          others[number] = std::move(result);
          return others[number].verdict == Verdict::limit ? Status::limit : Status::ok;
        });
    const std::vector<SuiteDifference> found = differences(results, others);
    for (const SuiteDifference& each : found) {
      if (is_quiet_) break;
      write_output(is_json() ? to_json(each) + '\n' : line(each.location, to_string(each)));
    }
    const SuiteSummary summary = summarise(others);
    if (is_json()) {
      JsonWriter json;
      json.open_object().field("type", "against").field("differences", found.size());
      write_output(json.field("summary", summary).close().take() + '\n');
    } else {
      write_output(fmt::format("{} {}; the other passes {} and fails {}\n", found.size(),
                               found.size() == 1 ? "sentence differs" : "sentences differ",
                               summary.total.passed, summary.total.failed));
    }
    return status;
  }

  Status show(const ItemResult& result, Reply& reply) const {
    if (!is_quiet_ && is_json()) reply.output(to_json(result) + '\n');
    if (!is_quiet_ && !is_json()) {
      if (result.verdict != Verdict::passed)
        reply.output(line(result.item.location, to_string(result)));
      reply.error(remarks(result, result.sentence));
      if (result.bad_sentence) reply.error(remarks(result, *result.bad_sentence));
    }
    if (result.verdict == Verdict::limit) return Status::limit;
    return result.verdict == Verdict::failed ? Status::failed : Status::ok;
  }

  // A misspelt word lets a starred sentence pass whatever the rules say. Where words are divided,
  // though, how they are spelled is among the things to test, and so it is in a profile.
  std::string remarks(const ItemResult& result, const SentenceResult& sentence) const {
    if (sentence.limit) return describe(*sentence.limit);
    if (result.verdict != Verdict::passed || sentence.unknown_words.empty() || divides_words_ ||
        result.item.id)
      return {};
    return describe(
        Diagnostic{.message = fmt::format("the sentence is rejected for its unknown word \"{}\"",
                                          sentence.unknown_words.front()),
                   .location = result.item.location,
                   .severity = Severity::warning});
  }

  void show(const std::vector<UnusedRule>& unused) const {
    for (const UnusedRule& rule : unused) {
      const std::string kind = rule.is_entry ? "unused entry: " : "unused rule: ";
      write_output(is_json() ? to_json(rule) + '\n' : line(rule.location, kind + rule.text));
    }
  }

  void show(const SuiteSummary& summary) const {
    if (is_json()) return write_output(to_json(summary) + '\n');
    if (summary.sections.size() > 1 || summary.total.failed > 0) write_output(to_string(summary));
    if (summary.total.unscored > 0)
      write_output(fmt::format("{} not scored\n", summary.total.unscored));
    write_output(fmt::format("{} passed, {} failed\n", summary.total.passed, summary.total.failed));
  }

  static std::string line(const Location& location, const std::string& text) {
    return fmt::format("{}:{}: {}\n", location.file, location.line, text);
  }

  GrammarSettings grammar_settings_;
  bool divides_words_ = false;
  ParseOptions parse_options_;
  std::vector<std::string> files_;
  std::vector<std::string> against_;
  std::vector<std::string> against_lexicons_;
  std::string format_ = "text";
  std::size_t jobs_ = 1;
  bool is_quiet_ = false;
  bool lists_unused_ = false;
  std::vector<SuiteItem> items_;
};

}  // namespace

std::unique_ptr<Command> test_command() { return std::make_unique<TestCommand>(); }

}  // namespace concord::cli
