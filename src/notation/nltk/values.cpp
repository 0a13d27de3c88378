#include "notation/nltk/values.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "notation/fault.hpp"
#include "notation/nltk/logic_reader.hpp"
#include "notation/prolog/lexer.hpp"
#include "terms/evaluate.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// The character that a numeric escape begins `text` with, which is then taken off it.
std::optional<char32_t> take_numeric_escape(std::string_view& text) {
  const std::size_t hex_size = text[0] == 'x' ? 2 : text[0] == 'u' ? 4 : text[0] == 'U' ? 8 : 0;
  const std::string_view digits = hex_size > 0 ? text.substr(1, hex_size) : text.substr(0, 3);
  std::uint32_t code = 0;
  const char* end = std::from_chars(digits.begin(), digits.end(), code, hex_size > 0 ? 16 : 8).ptr;
  const bool is_whole = hex_size == 0 || end == digits.begin() + hex_size;
  if (!is_whole || !is_text_character(code)) return std::nullopt;
  text = {end, text.end()};
  return code;
}

// As Python reads it: an escape that is none of its own keeps the backslash.
std::string unescaped(std::string_view body, Place place) {
  constexpr std::string_view kLetters = "abfnrtv\\'\"";
  constexpr std::string_view kMeanings = "\a\b\f\n\r\t\v\\'\"";
  std::string text(take_until(body, '\\'));
  for (; !body.empty(); text += take_until(body, '\\')) {
    if (const std::size_t known = kLetters.find(body[0]); known != std::string_view::npos) {
      text += kMeanings[known];
      body.remove_prefix(1);
    } else if (std::string_view("xuUN01234567").find(body[0]) == std::string_view::npos) {
      text += '\\';
    } else if (const std::optional<char32_t> code = take_numeric_escape(body)) {
      append_utf8(text, *code);
    } else {
      throw Fault{place, "this holds an escape that cannot be read",
                  "write the character itself, or \\\\ for a backslash"};
    }
  }
  return text;
}

}  // namespace

void NltkValues::begin_line() {
  unifier_.clear();
  stack_.clear();
  nodes_.clear();
  variables_.clear();
  tags_.clear();
}

Value NltkValues::variable(std::string_view name) {
  const auto [entry, is_new] = variables_.try_emplace(name);
  if (is_new) entry->second = unifier_.variable();
  return entry->second;
}

void NltkValues::push_variable(std::string_view text) { stack_.push_back({kAny, variable(text)}); }

void NltkValues::push_integer(std::string_view text) {
  push(store_.number(canonical_integer(text)));
}

void NltkValues::push_symbol(std::string_view text) {
  push(text == "True"    ? kTrue
       : text == "False" ? kFalse
       : text == "None"  ? kNone
                         : store_.atom(text));
  if (text == "True" || text == "False") {
    if (!nodes_.empty() && nodes_.back().feature != kAny) store_.mark_signed(nodes_.back().feature);
  }
}

void NltkValues::push_string(std::string_view text) {
  const std::size_t quote = text.find_first_of("'\"");
  const std::size_t marks = text.substr(quote).starts_with(std::string(3, text[quote])) ? 3 : 1;
  const std::string_view body = text.substr(quote + marks, text.size() - quote - 2 * marks);
  const bool is_raw = text.substr(0, quote).find_first_of("rR") != std::string_view::npos;
  push(is_raw ? store_.atom(body) : store_.atom(unescaped(body, place(text))));
}

void NltkValues::push_logic(std::string_view text) {
  const Formula formula = read_logic(text.substr(1, text.size() - 2), place(text), unifier_,
                                     [this](std::string_view name) { return variable(name); });
  if (!formula.is_understood && !unknown_logic_) unknown_logic_ = place(text);
  stack_.push_back({kAny, formula.value});
}

void NltkValues::push_reference(std::string_view tag) {
  const auto found = tags_.find(tag);
  if (found == tags_.end()) {
    throw Fault{place(tag), fmt::format("no earlier value in this category has the tag {}", tag)};
  }
  stack_.push_back({kAny, found->second});
}

void NltkValues::open(std::string_view at) {
  // Each level takes several frames of the stack in PEGTL.
  constexpr std::size_t kMaxOpenNodes = 200;
  if (nodes_.size() == kMaxOpenNodes) {
    throw Fault{place(at), fmt::format("this nests past the limit of {} levels", kMaxOpenNodes)};
  }
  nodes_.push_back({stack_.size(), place(at)});
}

void NltkValues::tag(std::string_view text) {
  if (tags_.contains(text)) {
    throw Fault{place(text), fmt::format("the tag {} is given twice", text),
                fmt::format("refer to it with ->{}", text)};
  }
  nodes_.back().tagged = tags_[text] = unifier_.variable();
}

void NltkValues::name(std::string_view text) {
  stack_.push_back({kType, text.starts_with('?') ? variable(text) : Value{store_.atom(text)}});
}

TermId NltkValues::feature(std::string_view name) {
  const TermId atom = store_.atom(name);
  if (name.starts_with('*') && name.ends_with('*') && atom != kType && atom != kSlash) {
    throw Fault{place(name), "the only special features are *type* and *slash*"};
  }
  return atom;
}

void NltkValues::signed_feature(std::string_view text) {
  stack_.push_back({feature(text.substr(1)), {text[0] == '+' ? kTrue : kFalse}});
  store_.mark_signed(stack_.back().feature);
}

void NltkValues::begin_feature(std::string_view name) { nodes_.back().feature = feature(name); }

void NltkValues::end_feature() {
  stack_.back().feature = std::exchange(nodes_.back().feature, kAny);
}

void NltkValues::end_slash() { stack_.back().feature = kSlash; }

std::span<const Value> NltkValues::entry_values() {
  values_.clear();
  const std::size_t first = nodes_.empty() ? 0 : nodes_.back().first_entry;
  for (std::size_t i = first; i < stack_.size(); ++i) values_.push_back(stack_[i].value);
  return values_;
}

void NltkValues::close(Value value) {
  const OpenNode node = nodes_.back();
  nodes_.pop_back();
  if (node.tagged && !unifier_.unify(*node.tagged, value)) {
    throw Fault{node.place, "this value contains itself, and cyclic values are not allowed"};
  }
  stack_.resize(node.first_entry);
  stack_.push_back({kAny, node.tagged.value_or(value)});
}

void NltkValues::close_structure() {
  const auto own = [&] { return std::span(stack_).subspan(nodes_.back().first_entry); };
  if (std::ranges::find(own(), kSlash, &Entry::feature) == own().end()) {
    stack_.push_back({kSlash, {kFalse}});
  }
  std::ranges::sort(own(), {}, &Entry::feature);
  terms_.clear();
  for (const Entry& entry : own()) {
    if (!terms_.empty() && terms_.back() == entry.feature) {
      throw Fault{nodes_.back().place, fmt::format("this structure has the feature {} twice",
                                                   store_.text(entry.feature))};
    }
    terms_.push_back(entry.feature);
  }
  close(unifier_.structure(kNltkStructure, terms_, entry_values()));
}

void NltkValues::close_list() { close(unifier_.list(entry_values())); }

// A set is pending even without a sum, since its members must be put in order.
void NltkValues::close_collection(bool is_set) {
  if (nodes_.back().is_sum)
    return close(unifier_.compound(is_set ? kUnion : kConcatenation, entry_values()));
  const Value members = unifier_.compound(is_set ? kValueSet : kTuple, entry_values());
  close(is_set ? unifier_.compound(kUnion, {&members, 1}) : members);
}

std::span<const TermId> NltkValues::take(std::size_t keep) {
  terms_.resize(stack_.size());
  unifier_.freeze(entry_values(), terms_);
  if (std::ranges::any_of(terms_, [&](TermId term) { return store_.is_pending(term); })) {
    const Node evaluated = store_.node(evaluate(unifier_, store_.compound(kGroup, terms_)));
    terms_.assign(evaluated.arguments().begin(), evaluated.arguments().end());
  }
  stack_.resize(keep);
  return terms_;
}

}  // namespace concord::detail
