#include <algorithm>
#include <cctype>

#include <fmt/core.h>

#include "concord/clash.hpp"
#include "concord/json.hpp"
#include "concord/types.hpp"
#include "console.hpp"
#include "presenter.hpp"

namespace concord::cli {
namespace {

// NLTK writes NP[...], [NUM=sg], [+AUX] or ?x. A GULP list such as [X=a] begins in the same way,
// but is much the rarer thing to unify.
bool looks_like_nltk(std::string_view text) {
  const auto is_in_name = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c >= 0x80;
  };
  const auto skip = [&text](const auto& is_skipped) {
    const auto size =
        static_cast<std::size_t>(std::ranges::find_if_not(text, is_skipped) - text.begin());
    text.remove_prefix(size);
    return size > 0;
  };
  const auto is_blank = [](char c) { return c == ' '; };
  skip(is_blank);
  if (text.starts_with('?')) return true;
  if (skip(is_in_name)) return text.starts_with('[');
  if (!text.starts_with('[')) return false;
  text.remove_prefix(1);
  skip(is_blank);
  if (text.starts_with('+') || text.starts_with('-'))
    return text.size() > 1 && std::isalpha(static_cast<unsigned char>(text[1])) != 0;
  skip(is_in_name);
  skip(is_blank);
  return text.starts_with('=');
}

// Where typed values clash, it is their types that do.
std::string name_of(const Term& value) {
  return type_of(value).empty() ? to_string(value) : type_of(value);
}

class UnifyCommand : public Command {
 public:
  std::string summary() const override { return "Unify terms, or say where they clash"; }

  void declare(Options& options) override {
    options.texts("terms", "TERM", texts_, "Two or more terms, which share no variables");
    options.texts("-g,--grammar", "FILE", grammars_,
                  "A grammar whose types and notation the terms have");
    options.choice("--notation", {"auto", "gulp", "nltk"}, notation_, "How the terms are written");
    options.choice("-f,--format", {"text", "avm", "json", "svg"}, format_,
                   "How to show the result");
    declare_render_options(options, render_options_);
    encoding_ = options.encoding();
    options.footer(
        "Examples:\n  concord unify 'num:sg..case:(nom;acc)' 'case:acc'\n"
        "  concord unify 'NP[NUM=?n]' 'NP[NUM=pl, +WH]'\n"
        "  concord unify -g grammars/hpsg.glp agreeing form:fin");
  }

  Status run() override {
    if (texts_.size() < 2) {
      throw Error(Diagnostic{.message = "unify needs at least two terms",
                             .suggestion = "for example: concord unify num:sg per:3"});
    }
    if (!render_options_.features) render_options_.features = {""};
    const std::vector<Term> terms = read_terms();
    Term result = terms[0];
    for (std::size_t i = 1; i < terms.size(); ++i) {
      if (const std::optional<Term> next = unify(result, terms[i])) {
        result = *next;
      } else if (const std::optional<Clash> clash = find_clash(result, terms[i])) {
        report(*clash, i + 1);
        return Status::failed;
      }
    }
    write_output(text_of(result));
    return Status::ok;
  }

 private:
  std::optional<Grammar> load_grammar() const {
    if (grammars_.empty()) return std::nullopt;
    if (notation_ != "auto") throw Error("with --grammar, the terms are in the grammar's notation");
    const std::vector<std::filesystem::path> files(grammars_.begin(), grammars_.end());
    return Grammar::load(files, {.encoding = *encoding_});
  }

  std::vector<Term> read_terms() const {
    const std::optional<Grammar> grammar = load_grammar();
    const bool is_nltk =
        notation_ == "auto" ? std::ranges::any_of(texts_, looks_like_nltk) : notation_ == "nltk";
    std::vector<Term> terms;
    std::vector<Diagnostic> faults;
    for (std::size_t i = 0; i < texts_.size(); ++i) {
      try {
        terms.push_back(grammar ? read_term(*grammar, texts_[i])
                                : Term::read(texts_[i], is_nltk ? Notation::nltk : Notation::gulp));
      } catch (const LimitError&) {
        throw;
      } catch (const Error& error) {
        for (Diagnostic fault : error.diagnostics()) {
          fault.location.file = fmt::format("<term {}>", i + 1);
          if (fault.suggestion.empty() && notation_ == "auto" && !grammar) {
            fault.suggestion = fmt::format("the terms were read as {}; --notation chooses",
                                           is_nltk ? "NLTK's" : "GULP");
          }
          faults.push_back(std::move(fault));
        }
      }
    }
    if (!faults.empty()) throw Error(std::move(faults));
    return terms;
  }

  std::string text_of(const Term& result) const {
    if (format_ == "avm") return to_avm(result, render_options_);
    if (format_ == "svg") return to_svg(result, render_options_);
    if (format_ == "text") return to_brackets(result, render_options_) + '\n';
    JsonWriter json;
    json.open_object().field("unifies", true).key("result").raw(to_json(result, render_options_));
    return json.close().take() + '\n';
  }

  // `number` is that of the term that would not join those before it.
  void report(const Clash& clash, std::size_t number) const {
    if (format_ == "json") {
      JsonWriter json;
      json.open_object().field("unifies", false).key("clash").open_object();
      json.field("term", number).field("path", clash.path);
      json.field("left", clash.left).field("right", clash.right).field("cycle", clash.is_cycle);
      return write_output(json.close().close().take() + '\n');
    }
    const std::string values = fmt::format(
        fmt::runtime(clash.is_cycle ? "{} and {} would make a value that contains itself"
                                    : "{} clashes with {}"),
        name_of(clash.left), name_of(clash.right));
    write_error(describe(Diagnostic{
        fmt::format("{}: {}{}",
                    texts_.size() == 2
                        ? "the terms do not unify"
                        : fmt::format("term {} does not unify with what comes before it", number),
                    clash.path.empty() ? "" : "at " + clash.path + ", ", values)}));
  }

  std::vector<std::string> texts_;
  std::vector<std::string> grammars_;
  std::shared_ptr<const Encoding> encoding_;
  std::string notation_ = "auto";
  std::string format_ = "text";
  RenderOptions render_options_;
};

}  // namespace

std::unique_ptr<Command> unify_command() { return std::make_unique<UnifyCommand>(); }

}  // namespace concord::cli
