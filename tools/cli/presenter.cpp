#include "presenter.hpp"

#include <algorithm>
#include <limits>

#include <fmt/core.h>

#include "concord/gloss.hpp"
#include "concord/json.hpp"
#include "concord/mrs.hpp"
#include "concord/probability.hpp"
#include "concord/treebank.hpp"
#include "console.hpp"

namespace concord::cli {
namespace {

// A document is held in memory, and nobody could look through more.
constexpr std::size_t kMaxTreesInDocument = 1000;

// The line is made whole before any of it is written, so a limit leaves no half of an object.
std::string json_line(const InputSentence& sentence, const std::string& result,
                      const Guesses& guesses) {
  JsonWriter json;
  json.open_object().field("sentence", sentence.text).fields_of(result);
  if (guesses) json.field("guesses", *guesses);
  return with_offsets(sentence, json.close().take()) + '\n';
}

// The words of a phrase, without the middle of a long one.
std::string words_between(const std::vector<std::string>& tokens, std::size_t start,
                          std::size_t end, std::string_view gap) {
  const std::size_t kept = gap.empty() ? 30 : 6;  // At each end.
  std::string text;
  for (std::size_t i = start; i < end; ++i) {
    const bool is_gap = i == start + kept && end - i > kept + 1;
    text.append(i > start ? gap : "").append(is_gap ? "..." : tokens[i]);
    if (is_gap) i = end - kept - 1;
  }
  return to_json(text);
}

std::vector<std::string> characters_of(const std::string& text) {
  std::vector<std::string> characters;
  for (const char byte : text) {
    const bool goes_on = (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U && !characters.empty();
    (goes_on ? characters.back() : characters.emplace_back()) += byte;
  }
  return characters;
}

bool has_path(const Tree& tree, const std::string& path) {
  for (std::vector<Tree> stack{tree}; !stack.empty();) {
    const Tree node = std::move(stack.back());
    stack.pop_back();
    if (node.category().at(path)) return true;
    std::ranges::copy(node.daughters(), std::back_inserter(stack));
  }
  return false;
}

std::string conllu_of(DependencyTree tree, const InputSentence& sentence, std::size_t rank = 0) {
  tree.id = std::to_string(sentence.number + 1) + (rank > 0 ? fmt::format("-{}", rank + 1) : "");
  return to_conllu(tree);
}

std::string warning_line(std::string message, const Location& location = {}) {
  return describe(
      {.message = std::move(message), .location = location, .severity = Severity::warning});
}

}  // namespace

void declare_render_options(Options& options, RenderOptions& settings) {
  settings.colour = has_colour(Stream::output);
  settings.width = terminal_width(Stream::output).value_or(settings.width);
  const auto read = [&settings](const std::string& text) -> std::optional<std::string> {
    settings.features = read_features(text);
    return std::nullopt;
  };
  options.custom("--features", "PATHS", read,
                 "The features to show, such as agr:num,case; or all, none or auto (default)");
  const auto read_width = [&settings](const std::string& text) -> std::optional<std::string> {
    settings.width = read_number(text).value_or(0);
    return settings.width > 0 ? std::nullopt : std::optional("a number of columns");
  };
  options.custom("--width", "N", read_width,
                 "Columns to draw in (default: the terminal's, or 100)");
}

std::optional<std::vector<std::string>> read_features(const std::string& text) {
  if (text == "auto") return std::nullopt;
  if (text == "all") return std::vector<std::string>{""};
  std::vector<std::string> paths;
  for (std::size_t start = 0; start < text.size() && text != "none";) {
    const std::size_t end = std::min(text.find_first_of(", ", start), text.size());
    if (end > start) paths.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return paths;
}

std::string in_words(const Count& count) {
  return count.is_infinite() ? "infinitely many" : to_string(count);
}

std::string plain_text(const Term& value) {
  using enum Term::Kind;
  const auto word = [](const Term& term) {
    return term.kind() == atom || term.kind() == expression ? term.name() : to_string(term);
  };
  if (value.kind() != tuple) return word(value);
  std::string text;
  for (const Term& member : value.arguments()) {
    const std::string next = word(member);
    text += (text.empty() || next.empty() ? "" : " ") + next;
  }
  return text;
}

void Presenter::declare(Options& options) {
  options.choice("-f,--format",
                 {"tree", "brackets", "avm", "count", "json", "svg", "latex", "dot", "treebank",
                  "conllu", "gloss", "gloss-latex", "mrs", "derivation"},
                 format_, "How to show each result");
  const auto read = [this](const std::string& text) -> std::optional<std::string> {
    const std::optional<std::size_t> most =
        text == "all" ? std::numeric_limits<std::size_t>::max() : read_number(text);
    max_trees_ = most.value_or(0);
    has_max_trees_ = true;
    return most ? std::nullopt : std::optional("a whole number, or all");
  };
  options.custom("--max-trees", "N", read, "Trees to show for each sentence, or all (default 10)");
  options.text("--show", "PATH", path_, "Show only this feature of each parse, such as SEM");
  options.flag("--dependencies", shows_dependencies_,
               "With svg or json, show the dependencies between words");
  declare_render_options(options, render_options_);
}

void Presenter::check(const Grammar& grammar) const {
  if (shows_dependencies_ && format_ != "svg" && format_ != "json" && format_ != "conllu")
    throw Error("--dependencies needs --format svg, json or conllu");
  if (shows_dependencies_ || format_ == "conllu") require_marks(grammar);
  if (format_ == "mrs") require_mrs(grammar);
  if (format_ == "derivation" && grammar.notation() != Notation::tdl)
    throw Error("--format derivation needs a grammar in TDL, whose rules have names");
}

void Presenter::require_plain_format(std::string_view option) const {
  if (is_document() || format_ == "dot" || format_ == "treebank" || format_ == "conllu" ||
      is_delphin())
    throw Error(fmt::format("{} cannot be used with --format {}", option, format_));
}

void Presenter::show(const InputSentence& sentence, const Forest& forest, const Guesses& guesses,
                     Reply& reply) const {
  if (!path_.empty()) require_plain_format("--show");
  if (format_ == "count") return reply.output(to_string(forest.count()) + '\n');
  if (format_ == "json") {
    const ParseChoice choice{.max_trees = max_trees_, .path = path_};
    JsonWriter json;
    json.open_object().fields_of(to_json(forest, render_options_, choice));
    if (shows_dependencies_) json.field("dependencies", dependencies_in(forest));
    return reply.output(json_line(sentence, json.close().take(), guesses));
  }
  if (format_ == "conllu" || shows_dependencies_) return show_dependencies(sentence, forest, reply);
  if (format_ == "treebank") {
    const std::optional<Tree> best = forest.trees().next();
    return reply.output(to_string(best ? to_treebank(*best) : TreebankTree{}) + '\n');
  }
  if (forest.empty()) return;
  if (format_ == "dot") return reply.output(to_dot(forest, render_options_));

  const std::size_t shown = show_trees(sentence, forest, reply);
  const std::string gap = is_for_people() && shown > 0 ? "\n" : "";
  if (render_options_.probability && !is_document() && !is_delphin())
    return reply.output(gap + "total probability " + probability_text(log_probability(forest)) +
                        '\n');
  const Count count = forest.count();
  if (count == shown || (render_options_.probability && shown == max_trees_)) return;
  const std::string note = fmt::format("showing {} of {} parses{}\n", shown, in_words(count),
                                       shown == max_trees_ ? "; --max-trees shows more" : "");
  if (is_for_people()) return reply.output(gap + note);
  const std::string place = to_string(sentence.location);
  reply.error((place.empty() ? "" : place + ": ") + "note: " + note);
}

void Presenter::show(const InputSentence& sentence, const RobustParse& parse, Reply& reply) const {
  if (!path_.empty()) require_plain_format("--show");
  const Tree tree = parse.repaired.value();
  if (format_ == "json") {
    JsonWriter json;
    json.open_object().fields_of(to_json(parse, render_options_, {max_trees_, path_}));
    if (shows_dependencies_) json.field("dependencies", std::vector{dependencies(tree)});
    return reply.output(json_line(sentence, json.close().take(), {}));
  }
  if (format_ == "count") return reply.output("0\n");
  if (format_ == "conllu") {
    DependencyTree found = dependencies(tree);
    found.repairs = to_string(parse.repairs);
    return reply.output(conllu_of(std::move(found), sentence));
  }
  const std::string note = "no strict parse: " + to_string(parse.repairs) + '\n';
  const std::string place = to_string(sentence.location);
  is_for_people() ? reply.output((sentence.number > 0 ? "\n" : "") + note)
                  : reply.error((place.empty() ? "" : place + ": ") + "note: " + note);
  if (format_ == "treebank") return reply.output(to_string(to_treebank(tree)) + '\n');
  if (format_ == "dot" || max_trees_ == 0) return;
  if (!is_document()) return reply.output(text_of(tree, sentence, reply));
  const std::scoped_lock lock(mutex_);
  shows_dependencies_ ? void(held_dependencies_.emplace(sentence.number, dependencies(tree)))
                      : void(held_.emplace(sentence.number, tree));
}

// CoNLL-U has one tree for each sentence, unless more are asked for.
std::vector<DependencyTree> Presenter::dependencies_in(const Forest& forest) const {
  const std::size_t most =
      format_ == "conllu" && !has_max_trees_ ? 1 : std::min(max_trees_, kMaxTreesInDocument);
  std::vector<DependencyTree> found;
  for (Trees trees = forest.trees(); found.size() < most;) {
    const std::optional<Tree> tree = trees.next();
    if (!tree) break;
    found.push_back(dependencies(*tree));
  }
  return found;
}

void Presenter::show_dependencies(const InputSentence& sentence, const Forest& forest,
                                  Reply& reply) const {
  if (format_ == "conllu" && forest.empty())
    return reply.output(conllu_of(without_parse(forest), sentence));
  std::vector<DependencyTree> trees = dependencies_in(forest);
  for (std::size_t rank = 0; rank < trees.size(); ++rank) {
    if (format_ == "conllu") {
      reply.output(conllu_of(std::move(trees[rank]), sentence, rank));
    } else {
      const std::scoped_lock lock(mutex_);
      held_dependencies_.emplace(sentence.number, std::move(trees[rank]));
    }
  }
  if (trees.size() == kMaxTreesInDocument && forest.count() != trees.size())
    reply.error(
        fmt::format("note: showing {} of {} parses\n", trees.size(), in_words(forest.count())));
}

// Returns how many there were.
std::size_t Presenter::show_trees(const InputSentence& sentence, const Forest& forest,
                                  Reply& reply) const {
  const std::string total = is_for_people() ? in_words(forest.count()) : "";
  const std::size_t most = is_document() ? std::min(max_trees_, kMaxTreesInDocument) : max_trees_;
  Trees trees = forest.trees();
  std::size_t shown = 0;
  for (; shown < most; ++shown) {
    const std::optional<Tree> tree = trees.next();
    if (!tree) break;
    if (sentence.number == 0 && shown == 0) check_features(*tree, reply);
    if (is_document()) {
      const std::scoped_lock lock(mutex_);
      held_.emplace(sentence.number, *tree);
      continue;
    }
    if (is_for_people()) {
      if (shown > 0 || sentence.number > 0) reply.output("\n");
      if (total != "1") reply.output(fmt::format("parse {} of {}\n", shown + 1, total));
    }
    reply.output(text_of(*tree, sentence, reply));
  }
  return shown;
}

std::string Presenter::text_of(const Tree& tree, const InputSentence& sentence,
                               Reply& reply) const {
  if (path_.empty()) {
    if (format_ == "brackets") return to_brackets(tree, render_options_) + '\n';
    if (format_ == "mrs") return to_string(mrs_of(tree)) + '\n';
    if (format_ == "derivation") return to_derivation(tree) + '\n';
    if (format_ == "gloss") return to_gloss(tree, render_options_);
    return format_ == "avm" ? to_avm(tree, render_options_) : to_drawing(tree, render_options_);
  }
  // A feature that is absent is unconstrained, so it is shown as a variable.
  const std::optional<Term> value = tree.category().at(path_);
  if (!value) reply.error(warning_line("the parse has no feature " + path_, sentence.location));
  const std::string probability =
      render_options_.probability ? probability_text(tree.log_probability()) : std::string();
  if (format_ == "avm") {
    return (probability.empty() ? "" : "probability " + probability + '\n') +
           to_avm(value.value_or(Term()), render_options_);
  }
  return plain_text(value.value_or(Term())) + (probability.empty() ? "" : '\t' + probability) +
         '\n';
}

// A misspelt path would otherwise show nothing, and say nothing.
void Presenter::check_features(const Tree& tree, Reply& reply) const {
  if (!render_options_.features || !path_.empty()) return;
  for (const std::string& path : *render_options_.features) {
    if (!has_path(tree, path))
      reply.error(warning_line("no category of the first tree has the path " + path));
  }
}

void Presenter::show(const InputSentence& sentence, const Forest& forest,
                     const std::vector<Constituent>& constituents, ConstituentUnits units,
                     const Guesses& guesses, Reply& reply) const {
  require_plain_format("--constituents");
  if (!path_.empty()) throw Error("--show and --constituents exclude each other");
  if (format_ == "count") return reply.output(fmt::format("{}\n", constituents.size()));
  if (format_ == "json")
    return reply.output(
        json_line(sentence, to_json(constituents, forest, render_options_), guesses));
  if (is_for_people() && sentence.number > 0) reply.output("\n");
  const bool counts_tokens = units == ConstituentUnits::tokens;
  const std::vector<std::string> pieces =
      counts_tokens ? forest.tokens() : characters_of(sentence.text);
  for (const Constituent& each : constituents)
    reply.output(
        text_of(each, words_between(pieces, each.start, each.end, counts_tokens ? " " : "")));
}

std::string Presenter::text_of(const Constituent& constituent, const std::string& words) const {
  const auto& [category, start, end] = constituent;
  const std::string text = to_brackets(category, render_options_);
  if (format_ == "brackets") return fmt::format("{}\t{}\t{}\n", start, end, text);
  const std::string span = fmt::format("{}-{}", start, end);
  if (format_ == "avm")
    return fmt::format("{} {}\n{}", span, words, to_avm(category, render_options_));
  return fmt::format("{:<6} {}  {}\n", span, text, words);
}

void Presenter::show(const InputSentence& sentence, const LimitError& error, Reply& reply) const {
  if (format_ == "count") reply.output("limit\n");
  if (format_ == "treebank") reply.output("()\n");
  if (format_ == "conllu") reply.output(conllu_of(without_parse(sentence.text), sentence));
  if (format_ != "json") return;
  JsonWriter json;
  json.open_object().field("sentence", sentence.text).field("status", "limit").key("count").null();
  json.field("limit", to_string(error.limit())).field("error", error.diagnostics().front());
  reply.output(with_offsets(sentence, json.close().take()) + '\n');
}

void Presenter::finish() const {
  std::vector<DependencyTree> diagrams;
  diagrams.reserve(held_dependencies_.size());
  for (const auto& [sentence, tree] : held_dependencies_) diagrams.push_back(tree);
  if (!diagrams.empty()) write_output(to_svg(diagrams));
  std::vector<Tree> trees;
  trees.reserve(held_.size());
  for (const auto& [sentence, tree] : held_) trees.push_back(tree);
  if (trees.empty()) return;
  if (format_ == "gloss-latex") return write_output(to_gloss_latex(trees));
  write_output(format_ == "svg" ? to_svg(trees, render_options_)
                                : to_latex(trees, render_options_));
}

}  // namespace concord::cli
