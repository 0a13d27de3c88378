#include "concord/explain.hpp"

#include <fmt/core.h>

#include "batch.hpp"
#include "concord/json.hpp"
#include "concord/render.hpp"
#include "console.hpp"
#include "settings.hpp"

namespace concord::cli {
namespace {

class ExplainCommand : public Command {
 public:
  std::string summary() const override {
    return "Say why a sentence has no parse, or where its parses part";
  }

  void declare(Options& options) override {
    grammar_settings_.declare(options);
    sentences_.declare(options);
    options.choice("-f,--format", {"text", "json"}, format_, "How to show each result");
    options.number("--max-clashes", max_clashes_, "The most feature clashes to overlook");
    declare_parse_options(options, parse_options_);
    declare_jobs(options, jobs_);
  }

  Status run() override {
    const Grammar grammar = grammar_settings_.load();
    sentences_.begin(grammar);
    return run_batch(sentences_, jobs_, [&]() -> Job {
      return [this, explainer = std::make_shared<Explainer>(grammar, parse_options_)](
                 const InputSentence& sentence, Reply& reply) {
        return explain(*explainer, sentence, reply);
      };
    });
  }

 private:
  Status explain(Explainer& explainer, const InputSentence& sentence, Reply& reply) const {
    try {
      const Explanation explanation = explainer.explain(sentence.text, max_clashes_);
      if (format_ == "json") {
        reply.output(with_offsets(sentence, to_json(explanation)) + '\n');
      } else {
        reply.output(fmt::format("{}{}\n", sentence.number > 0 ? "\n" : "",
                                 to_string(explanation, has_colour(Stream::output))));
      }
      return explanation.count == 0 ? Status::failed : Status::ok;
    } catch (const LimitError& error) {
      if (format_ == "json") {
        JsonWriter json;
        json.open_object().field("verdict", "limit").field("limit", to_string(error.limit()));
        json.field("error", error.diagnostics().front());
        reply.output(with_offsets(sentence, json.close().take()) + '\n');
      }
      reply.error(fmt::format("{}  in: {:.200}\n", describe(error), sentence.text));
      return Status::limit;
    }
  }

  GrammarSettings grammar_settings_;
  Sentences sentences_;
  std::string format_ = "text";
  std::size_t max_clashes_ = Explainer::kMaxClashes;
  ParseOptions parse_options_;
  std::size_t jobs_ = 1;
};

}  // namespace

std::unique_ptr<Command> explain_command() { return std::make_unique<ExplainCommand>(); }

}  // namespace concord::cli
