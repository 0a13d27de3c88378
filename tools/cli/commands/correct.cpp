#include "concord/correct.hpp"

#include <fmt/core.h>

#include "batch.hpp"
#include "concord/json.hpp"
#include "console.hpp"
#include "passages.hpp"
#include "settings.hpp"

namespace concord::cli {
namespace {

class CorrectCommand : public Command {
 public:
  std::string summary() const override { return "Say what a sentence should have been"; }

  void declare(Options& options) override {
    grammar_settings_.declare(options);
    passages_.declare(options);
    options.choice("-f,--format", {"report", "text", "json"}, format_,
                   "Marked words with reasons, the corrected text, or both as data");
    declare_parse_options(options, parse_options_);
    declare_jobs(options, jobs_);
    options.footer(R"(The exit status is 1 if there was something to correct.

Examples:
  concord correct "The geese has eaten."
  concord correct --paragraphs -f text -i essay.txt > corrected.txt)");
  }

  Status run() override {
    const Grammar grammar = grammar_settings_.load();
    return run_batch(passages_, jobs_, [&]() -> Job {
      return [this, corrector = std::make_shared<Corrector>(grammar, parse_options_)](
                 const InputSentence& passage, Reply& reply) {
        return correct(*corrector, passage, reply);
      };
    });
  }

 private:
  Status correct(Corrector& corrector, const InputSentence& passage, Reply& reply) const {
    const std::string text = passages_.text_of(passage);
    try {
      const CorrectedText result = corrector.correct(text);
      reply.output(shown(passage, result, std::nullopt));
      if (!result.complete) {
        reply.error(describe({.message = "a sentence is too long or too ambiguous to check in full",
                              .location = passage.location,
                              .severity = Severity::note}));
      }
      return result.corrections.empty() ? Status::ok : Status::failed;
    } catch (const LimitError& error) {
      reply.output(shown(passage, {text, text, {}, false, false}, error));
      reply.error(describe(error) + describe({.message = "this text is left as it was",
                                              .location = passage.location,
                                              .severity = Severity::note}));
      return Status::limit;
    }
  }

  std::string shown(const InputSentence& passage, const CorrectedText& result,
                    const std::optional<LimitError>& error) const {
    if (format_ == "text") return passages_.corrected(passage, result.corrections);
    if (format_ == "report") return to_string(result, has_colour(Stream::output), passage.location);
    JsonWriter json;
    json.open_object();
    if (passage.location.line > 0) json.field("line", passage.location.line);
    json.fields_of(to_json(result));
    if (error)
      json.field("limit", to_string(error->limit())).field("error", error->diagnostics().front());
    return with_offsets(passage, json.close().take()) + '\n';
  }

  GrammarSettings grammar_settings_;
  Passages passages_;
  std::string format_ = "report";
  ParseOptions parse_options_;
  std::size_t jobs_ = 1;
};

}  // namespace

std::unique_ptr<Command> correct_command() { return std::make_unique<CorrectCommand>(); }

}  // namespace concord::cli
