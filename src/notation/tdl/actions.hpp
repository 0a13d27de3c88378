// What the parser does at each piece of TDL. Only parser.cpp includes this.
#pragma once

#include <fmt/core.h>

#include "notation/fault.hpp"
#include "notation/tdl/parser.hpp"
#include "notation/tdl/syntax.hpp"
#include "text/unicode.hpp"

namespace concord::detail {

class TdlParser::Actions {
 public:
  using Text = std::string_view;
  using Verb = Statement::Verb;

  Actions(TdlParser& parser, const Source& source, TdlSettings* settings = nullptr)
      : parser_(parser), store_(parser.store_), source_(source), settings_(settings) {}

  void begin_statement() {
    statements_.clear();
    changes_.clear();
    levels_.clear();
    is_addendum_ = false;
    setting_ = {};
  }
  std::vector<Statement> description() const { return statements_; }

  // Values.

  void type_name(Text text) { say(Verb::has_type, store_.atom(lower_case(unescaped(text))), text); }
  void string(Text text) { say_string(unescaped(inside(text)), text); }
  void symbol(Text text) { say_string(unescaped(text.substr(1)), text); }
  void pattern(Text text) { say_string(text, text); }
  void tag(Text text) { say(Verb::has_tag, store_.atom(lower_case(text)), text); }
  void feature(Text text) { enter(store_.atom(feature_spelling(unescaped(text))), text); }

  void open(Text text) {
    if (levels_.size() == kMaxNesting) throw nesting_fault(place(text));
    levels_.emplace_back();
  }
  void close(Text text) {
    for (; levels_.back().features > 0; --levels_.back().features) say(Verb::leave, kAny, text);
    levels_.pop_back();
  }

  void open_member(Text text) {
    go_to_tail(text);
    say(Verb::has_type, parser_.list_types().cons, text);
    levels_.back().has_members = true;
    open(text);
    enter(first_, text);
  }
  void go_to_tail(Text text) {
    if (levels_.back().has_members) enter(rest_, text);
  }
  void open_end(Text text) { end_list(Verb::has_type, parser_.list_types().list, text); }
  void closed_end(Text text) { end_list(Verb::has_type, parser_.list_types().null, text); }

  // The tag of its end is one that no name can be.
  void open_difference_list(Text text) {
    say(Verb::has_type, parser_.list_types().diff_list, text);
    open(text);
    levels_.back().end = make_term(Kind::any, static_cast<std::uint32_t>(statements_.size()));
    say(Verb::enter, store_.atom("LAST"), text);
    say(Verb::has_tag, levels_.back().end, text);
    say(Verb::leave, kAny, text);
    enter(store_.atom("LIST"), text);
  }
  void close_difference_list(Text text) {
    end_list(Verb::has_tag, levels_.back().end, text);
    close(text);
  }

  // Spelling.

  void affix_kind(Text text) { is_prefix_ = lower_case(text) == "prefix"; }
  void letters_before(Text text) {
    changes_.push_back({is_prefix_, std::string(text), {}, place(text)});
  }
  void letters_after(Text text) { changes_.back().after = text; }
  void set_letters(Text text) {
    parser_.text_.letter_sets[to_utf32(name_)] = to_utf32(lower_case(unescaped(text)));
  }

  // Statements.

  void name(Text text) { name_ = text; }
  void adds(Text) { is_addendum_ = true; }
  void definition(Text text) {
    const std::string written = unescaped(name_);
    if (const std::optional<std::string>& status = parser_.environments_.back().status) {
      return parser_.define_instance(
          {store_.atom(written), place(text), *status, statements_, changes_}, is_addendum_);
    }
    if (!changes_.empty()) {
      throw Fault{changes_.front().place, "a type cannot have a spelling rule",
                  "put this in :begin :instance :status lex-rule."};
    }
    TypeDefinition type{store_.atom(lower_case(written)),
                        {{place(text), source_.place_of(text.data() + text.size())}},
                        statements_};
    is_addendum_ ? parser_.addenda_.push_back(std::move(type))
                 : parser_.define_type(std::move(type));
  }

  void open_environment(Text text) {
    parser_.environments_.push_back(
        {is_of_types(text) ? std::nullopt : std::optional(""), place(text)});
  }
  void status(Text text) {
    if (std::optional<std::string>& own = parser_.environments_.back().status)
      own = lower_case(text);
  }
  void close_environment(Text text) {
    const Environment& open = parser_.environments_.back();
    if (open.place == Place::nowhere || is_of_types(text) == open.status.has_value())
      throw Fault{place(text), fmt::format("there is no :begin {} for this to end", text)};
    parser_.environments_.pop_back();
  }
  void include(Text text) {
    attempt(parser_.faults_, place(text), [&] {
      parser_.include(source_, unescaped(inside(text)), [this](const Source& source) {
        settings_ != nullptr ? parser_.read_settings(source, *settings_) : parser_.read(source);
      });
    });
  }

  void setting_name(Text text) {
    name_ = text;
    setting_.place = place(text);
  }
  void setting_value(Text text) {
    setting_.values.emplace_back(text.starts_with('"') ? inside(text) : text);
  }
  void end_setting(Text) {
    if (setting_.place != Place::nowhere) settings_->set(lower_case(name_), setting_);
  }

 private:
  /// Something in brackets, or a path with its value.
  struct Level {
    std::size_t features = 0;  // That have been entered, and are left when it ends.
    bool has_members = false;
    TermId end = kAny;
  };

  static bool is_of_types(Text environment) { return lower_case(environment) == ":type"; }
  static Text inside(Text quoted) { return quoted.substr(1, quoted.size() - 2); }
  static std::string unescaped(Text text) {
    std::string plain(text);
    for (auto i = plain.find('\\'); i != std::string::npos; i = plain.find('\\', i + 1))
      plain.erase(i, 1);
    return plain;
  }

  Place place(Text text) const { return source_.place_of(text.data()); }
  void say(Verb verb, TermId operand, Text text) {
    statements_.push_back({verb, operand, place(text)});
  }
  void say_string(Text value, Text text) {
    say(Verb::is, store_.atom(string_spelling(value)), text);
  }
  void enter(TermId feature, Text text) {
    if (++levels_.back().features > kMaxNesting) throw nesting_fault(place(text));
    say(Verb::enter, feature, text);
  }
  void end_list(Verb verb, TermId end, Text text) {
    go_to_tail(text);
    say(verb, end, text);
  }

  TdlParser& parser_;
  TermStore& store_;
  const Source& source_;
  TdlSettings* settings_;  // Null unless a configuration is read.
  TermId first_ = store_.atom("FIRST");
  TermId rest_ = store_.atom("REST");

  // For the statement at hand.
  Text name_;
  bool is_addendum_ = false;
  bool is_prefix_ = false;
  std::vector<Statement> statements_;
  std::vector<TdlText::Change> changes_;
  std::vector<Level> levels_;
  TdlSettings::Setting setting_;
};

namespace tdl {

using Actions = TdlParser::Actions;

template <void (Actions::*Method)(std::string_view)>
struct on {
  static void apply(const auto& in, Actions& actions) { (actions.*Method)(in.string_view()); }
};

// clang-format off
template <typename Rule> struct action : nothing<Rule> {};
template <> struct action<type_name> : on<&Actions::type_name> {};
template <> struct action<string_value> : on<&Actions::string> {};
template <> struct action<symbol_value> : on<&Actions::symbol> {};
template <> struct action<pattern_value> : on<&Actions::pattern> {};
template <> struct action<tag> : on<&Actions::tag> {};
template <> struct action<feature> : on<&Actions::feature> {};
template <> struct action<open_pair> : on<&Actions::open> {};
template <> struct action<pair> : on<&Actions::close> {};
template <> struct action<open_list> : on<&Actions::open> {};
template <> struct action<open_member> : on<&Actions::open_member> {};
template <> struct action<member> : on<&Actions::close> {};
template <> struct action<open_end> : on<&Actions::open_end> {};
template <> struct action<dot_before_tail> : on<&Actions::go_to_tail> {};
template <> struct action<closed_end> : on<&Actions::closed_end> {};
template <> struct action<plain_list> : on<&Actions::close> {};
template <> struct action<open_difference_list> : on<&Actions::open_difference_list> {};
template <> struct action<close_difference_list> : on<&Actions::close_difference_list> {};
template <> struct action<affix_kind> : on<&Actions::affix_kind> {};
template <> struct action<letters_before> : on<&Actions::letters_before> {};
template <> struct action<letters_after> : on<&Actions::letters_after> {};
template <> struct action<set_name> : on<&Actions::name> {};
template <> struct action<set_letters> : on<&Actions::set_letters> {};
template <> struct action<defined_name> : on<&Actions::name> {};
template <> struct action<adds> : on<&Actions::adds> {};
template <> struct action<definition> : on<&Actions::definition> {};
template <> struct action<opened_environment> : on<&Actions::open_environment> {};
template <> struct action<status> : on<&Actions::status> {};
template <> struct action<closed_environment> : on<&Actions::close_environment> {};
template <> struct action<included_file> : on<&Actions::include> {};
template <> struct action<setting_name> : on<&Actions::setting_name> {};
template <> struct action<setting_value> : on<&Actions::setting_value> {};
template <> struct action<setting> : on<&Actions::end_setting> {};
// clang-format on

}  // namespace tdl
}  // namespace concord::detail
