#include "shell_session.hpp"

#include <algorithm>
#include <limits>

#include <fmt/core.h>

#include "concord/gloss.hpp"
#include "concord/lexicon.hpp"
#include "concord/mrs.hpp"
#include "console.hpp"
#include "output_file.hpp"
#include "presenter.hpp"
#include "words.hpp"

namespace concord::cli {
namespace {

std::string without_margins(const std::string& text) {
  const std::size_t first = std::min(text.find_first_not_of(" \t"), text.size());
  return text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

std::string entries_text(const Grammar& grammar, const std::string& word,
                         const std::string& label) {
  if (grammar.notation() == Notation::tdl) {
    const auto [analyses, refusals] = sign_lines(grammar, word);
    return analyses + refusals;
  }
  std::string text;
  for (const LexicalEntry& entry : lookup(grammar, word)) {
    text += fmt::format("{}{}  {}{}\n", label, to_string(entry.category), to_string(entry.location),
                        entry.row.file.empty() ? "" : "  from " + to_string(entry.row));
  }
  for (const Location& rule : rules_with_word(grammar, word))
    text += fmt::format("{}(in a rule)  {}\n", label, to_string(rule));
  return text;
}

bool is_usual_format(const std::string& format) {
  return format == "tree" || format == "avm" || format == "brackets" || format == "gloss";
}

std::string text_in(const std::string& format, const Tree& tree, const RenderOptions& options) {
  if (format == "tree") return to_drawing(tree, options);
  if (format == "gloss") return to_gloss(tree, options);
  if (format == "avm") return to_avm(tree, options);
  if (format == "mrs") return to_string(mrs_of(tree)) + '\n';
  return (format == "derivation" ? to_derivation(tree) : to_brackets(tree, options)) + '\n';
}

template <typename Value>
Value& present(std::optional<Value>& value) {
  if (!value) throw std::logic_error("the shell has no grammar");
  return *value;
}

}  // namespace

ShellSession::ShellSession(GrammarSettings grammar, ParseOptions parsing, RenderOptions rendering)
    : grammar_settings_(std::move(grammar)),
      parse_options_(std::move(parsing)),
      render_options_(std::move(rendering)),
      follows_terminal_(terminal_width(Stream::output) == render_options_.width) {
  load();
}

// An abbreviation stands for the first order that it fits.
std::span<const ShellSession::Order> ShellSession::orders() {
  using Self = ShellSession;
  static constexpr Order kOrders[] = {
      {"next", "", "Show the next tree; so does an empty line", &Self::next},
      {"previous", "", "Show the tree before", &Self::previous},
      {"tree", "N", "Show the tree with this number", &Self::choose_tree},
      {"explain", "[SENTENCE]", "Say why it fails, or where its parses part", &Self::explain},
      {"format", "NAME", "Show tree, avm, brackets, gloss, mrs or derivation",
       &Self::choose_format},
      {"features", "PATHS", "Show these features; or all, none or auto", &Self::choose_features},
      {"show", "PATH", "Print one feature of this parse", &Self::show_path},
      {"lookup", "WORD", "List a word's entries", &Self::look_up},
      {"save", "FILE", "Write this tree as .svg or .tex, or the forest as .dot", &Self::save},
      {"reload", "", "Load the grammar again, and parse the last sentence", &Self::reload},
      {"help", "", "List these commands", &Self::help},
      {"quit", "", "Leave; so does Ctrl-D", &Self::quit},
  };
  return kOrders;
}

bool ShellSession::answer(const std::string& line) {
  try {
    obey(without_margins(line));
  } catch (const Error& error) {
    write_error(describe(error));
  }
  flush_output();
  return !is_over_;
}

void ShellSession::obey(const std::string& line) {
  if (line.empty()) {
    if (load_if_changed() && !sentence_.empty()) return parse(sentence_);
    if (tree_ && forest().count() != number_) go_to(number_ + 1);
    return;
  }
  // A sentence may begin with a colon, if a space follows it.
  if (line[0] != ':' || line.size() == 1 || line[1] == ' ') {
    load_if_changed();
    parse(line);
    const bool is_order = std::ranges::find(orders(), line, &Order::name) != orders().end();
    if (is_order && !tree_) write_error(fmt::format("for the command, write :{}\n", line));
    return;
  }
  const std::size_t end = std::min(line.find_first_of(" \t"), line.size());
  const std::string name = line.substr(1, end - 1);
  const std::string argument = without_margins(line.substr(end));
  if (read_number(name)) return choose_tree(name);
  for (const Order& order : orders()) {
    if (!order.name.starts_with(name)) continue;
    const bool fits = order.argument.starts_with('[') || order.argument.empty() == argument.empty();
    if (!fits)
      throw Error(without_margins(fmt::format("write :{} {}", order.name, order.argument)));
    return (this->*order.run)(argument);
  }
  throw Error(
      Diagnostic{.message = "no such command as :" + name, .suggestion = ":help lists them"});
}

ShellSession::Stamp ShellSession::stamp_of(const std::string& file) {
  std::error_code ignored;
  return {std::filesystem::last_write_time(file, ignored),
          std::filesystem::file_size(file, ignored)};
}

void ShellSession::load() {
  const Grammar grammar = grammar_settings_.load();
  stamps_.clear();
  for (const SourceFile& file : grammar.files()) stamps_[file.path] = stamp_of(file.path);
  parser_.emplace(grammar, parse_options_);
  explainer_.reset();
}

// While the grammar has faults this throws, so that no answer comes from an outdated one.
bool ShellSession::load_if_changed() {
  const auto changed = std::ranges::find_if(
      stamps_, [](const auto& entry) { return stamp_of(entry.first) != entry.second; });
  if (changed == stamps_.end()) return false;
  const std::string file = changed->first;
  load();
  write_error(fmt::format("reloaded, since {} has changed\n", file));
  return true;
}

void ShellSession::parse(const std::string& sentence) {
  sentence_ = sentence;
  forest_.reset();
  trees_.reset();
  tree_.reset();
  number_ = 0;
  if (forest_.emplace(present(parser_).parse(sentence_)).empty()) return explain("");
  go_to(1);
}

const Forest& ShellSession::forest() const {
  if (!forest_ || forest_->empty()) throw Error("there is no tree: type a sentence that parses");
  return *forest_;
}

const Tree& ShellSession::tree() const {
  if (!tree_) throw Error("there is no tree: type a sentence that parses");
  return *tree_;
}

// Trees are made in order and not kept, so going back begins again from the first.
void ShellSession::go_to(std::size_t number) {
  const Count count = forest().count();
  if (number == 0 || number > count.value().value_or(std::numeric_limits<std::uint64_t>::max())) {
    throw Error(count == 1 ? "there is only one parse"
                           : fmt::format("the parses are numbered from 1 to {}", to_string(count)));
  }
  if (!trees_ || number < number_) {
    trees_ = forest().trees();
    number_ = 0;
  }
  for (; number_ < number; ++number_) {
    if (parse_options_.interrupted()) throw LimitError(Limit::interrupted, "interrupted");
    tree_ = present(trees_).next();
  }
  draw();
}

void ShellSession::draw() {
  if (!tree_) return;
  if (follows_terminal_)
    render_options_.width = terminal_width(Stream::output).value_or(render_options_.width);
  write_output(text_in(format_, tree(), render_options_));
  const Count count = forest().count();
  if (count == 1) return;
  write_output(
      fmt::format("parse {} of {}{}\n", number_, in_words(count),
                  number_ == 1 ? "; Enter shows the next, and :explain where they part" : ""));
}

void ShellSession::next(const std::string& /*argument*/) { go_to(number_ + 1); }

void ShellSession::previous(const std::string& /*argument*/) {
  go_to(std::max<std::size_t>(number_, 1) - 1);
}

void ShellSession::choose_tree(const std::string& argument) {
  go_to(read_number(argument).value_or(0));
}

void ShellSession::explain(const std::string& sentence) {
  const std::string& text = sentence.empty() ? sentence_ : sentence;
  if (text.empty()) throw Error("type a sentence first, or write :explain SENTENCE");
  load_if_changed();
  if (!explainer_) explainer_.emplace(present(parser_).grammar(), parse_options_);
  write_output(to_string(present(explainer_).explain(text), render_options_.colour) + '\n');
}

void ShellSession::choose_format(const std::string& format) {
  const Grammar& grammar = present(parser_).grammar();
  if (grammar.notation() == Notation::tdl) {
    if (!is_usual_format(format) && format != "mrs" && format != "derivation")
      throw Error("the formats are tree, avm, brackets, gloss, mrs and derivation");
    if (format == "mrs") require_mrs(grammar);
  } else if (!is_usual_format(format)) {
    throw Error("the formats are tree, avm, brackets and gloss");
  }
  format_ = format;
  draw();
}

void ShellSession::choose_features(const std::string& paths) {
  render_options_.features = read_features(paths);
  draw();
}

void ShellSession::show_path(const std::string& path) {
  const std::optional<Term> value = tree().category().at(path);
  if (!value) throw Error("the parse has no feature " + path);
  write_output(plain_text(*value) + '\n');
}

void ShellSession::look_up(const std::string& word) {
  load_if_changed();
  const Grammar& grammar = present(parser_).grammar();
  const auto [divisions, morphemes] = parts_of(grammar, word);
  std::string text = entries_text(grammar, word, "");
  for (const auto& [division, label] : divisions) text += fmt::format("{}  {}\n", label, division);
  for (const std::string& each : morphemes) text += entries_text(grammar, each, each + "  ");
  if (text.empty()) throw Error(unknown_word(grammar, word));
  write_output(text);
}

void ShellSession::save(const std::string& file) {
  const std::string kind = std::filesystem::path(file).extension();
  if (kind != ".svg" && kind != ".tex" && kind != ".dot")
    throw Error("the name must end in .svg, .tex or .dot");
  const std::string text = kind == ".svg"   ? to_svg(tree(), render_options_)
                           : kind == ".tex" ? to_latex(tree(), render_options_)
                                            : to_dot(forest(), render_options_);
  std::error_code ignored;
  if (exists(std::filesystem::symlink_status(file, ignored)))
    throw Error(fmt::format("{} exists already: choose another name", file));
  OutputFile(file).write(text);
  write_output(fmt::format("wrote {}\n", file));
}

void ShellSession::reload(const std::string& /*argument*/) {
  load();
  write_error("reloaded\n");
  if (!sentence_.empty()) parse(sentence_);
}

void ShellSession::help(const std::string& /*argument*/) {
  write_output("Type a sentence to parse it. A command may be cut short, as in :q.\n");
  for (const Order& order : orders()) {
    write_output(
        fmt::format("  {:<21}{}\n", fmt::format(":{} {}", order.name, order.argument), order.help));
  }
}

void ShellSession::quit(const std::string& /*argument*/) { is_over_ = true; }

}  // namespace concord::cli
