#include "notation/transducers/foma_script.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "notation/characters.hpp"
#include "notation/fault.hpp"
#include "text/spelling.hpp"

namespace concord::detail {
namespace foma_syntax {

using namespace peg;

struct comment : seq<one<'#', '!'>, until<at<eolf>>> {};
struct gap : star<sor<space, comment>> {};
struct name : name_characters<> {};

// The parts of an expression. Only those that have an action need a name.
struct quoted : seq<one<'"'>, until<one<'"'>, not_one<'\n'>>> {};
struct spelled_out : seq<one<'{'>, until<one<'}'>, not_one<'\n'>>> {};
struct file_name : seq<one<'@'>, star<alpha>, one<'"'>> {};
struct word : seq<not_at<one<'_'>>, name> {};
struct other : sor<string<'.', '#', '.'>, seq<one<'%'>, any>, quoted, spelled_out,
                   seq<not_at<comment>, not_one<';'>>> {};
struct expression : until<one<';'>, sor<file_name, word, other, comment>> {};

struct define : seq<sor<TAO_PEGTL_KEYWORD("define"), TAO_PEGTL_KEYWORD("def")>, gap> {};
struct regex : seq<opt<TAO_PEGTL_KEYWORD("read"), plus<blank>>, TAO_PEGTL_KEYWORD("regex")> {};

// Commands that only print, save or try what has been built.
struct aside
    : seq<sor<TAO_PEGTL_KEYWORD("echo"), TAO_PEGTL_KEYWORD("print"), TAO_PEGTL_KEYWORD("save"),
              TAO_PEGTL_KEYWORD("write"), TAO_PEGTL_KEYWORD("apply"), TAO_PEGTL_KEYWORD("down"),
              TAO_PEGTL_KEYWORD("up"), TAO_PEGTL_KEYWORD("clear"), TAO_PEGTL_KEYWORD("quit"),
              TAO_PEGTL_KEYWORD("exit")>,
          until<eolf>> {};

template <typename Rule>
struct action : nothing<Rule> {};
template <>
struct action<other> {
  template <typename Text, typename Reader>
  static void apply(const Text& text, Reader& reader) {
    reader.add_text(text.string_view());
  }
};
template <>
struct action<word> {
  template <typename Text, typename Reader>
  static void apply(const Text& text, Reader& reader) {
    reader.add_word(text.string_view());
  }
};
template <>
struct action<file_name> {
  template <typename Text, typename Reader>
  static void apply(const Text& text, Reader& reader) {
    reader.refuse_file(text.begin());
  }
};

}  // namespace foma_syntax

namespace {

class FomaScriptReader {
 public:
  FomaScriptReader(const Source& source, Faults& faults)
      : source_(source), faults_(faults), in_(source.text().data(), source.text().size(), "") {}

  std::vector<FomaStatement> read() {
    const bool is_read = attempt(faults_, here(), [&] {
      while (take<foma_syntax::gap>() && !in_.empty()) read_statement();
    });
    if (is_read && !has_regex_) {
      faults_.error(here(), "the spelling rules have no regex statement",
                    "end them with one such as: regex Harmony .o. Voicing;");
    }
    return std::move(statements_);
  }

  void add_text(std::string_view text) { statements_.back().expression += text; }

  void add_word(std::string_view word) {
    const auto parameter = std::ranges::find(parameters_, word);
    if (parameter != parameters_.end())
      return add_text(fmt::format("@ARGUMENT{:02}@", parameter - parameters_.begin() + 1));
    add_text(word);
    // foma takes a name that it does not know for a symbol of several letters.
    const Character first = first_character(word);
    const bool looks_like_name = is_upper(first.code) && word.size() > first.size;
    if (!looks_like_name || std::ranges::find(names_, word) != names_.end()) return;
    const std::string near = did_you_mean(word, names_);
    faults_.warning(source_.place_of(word.data()),
                    fmt::format("{} is not defined above, so it is one symbol", word),
                    near.empty() ? "if that is meant, put it in double quotes" : near);
  }

  [[noreturn]] void refuse_file(const char* at) const {
    throw Fault{source_.place_of(at), "spelling rules cannot read another file"};
  }

 private:
  template <typename Rule>
  bool take() {
    return peg::parse<Rule, foma_syntax::action, peg::normal, peg::apply_mode::action,
                      peg::rewind_mode::required>(in_, *this);
  }
  Place here() const { return source_.place_of(in_.current()); }

  std::string_view take_name() {
    take<foma_syntax::gap>();
    const char* begin = in_.current();
    if (!take<foma_syntax::name>()) throw Fault{here(), "expected a name"};
    return {begin, in_.current()};
  }

  void read_statement() {
    const Place place = here();
    parameters_.clear();
    if (take<foma_syntax::define>()) {
      const std::string_view name = take_name();
      if (take<peg::one<'('>>()) read_parameters();
      read_expression(name);
      names_.push_back(name);
    } else if (take<foma_syntax::regex>()) {
      if (std::exchange(has_regex_, true)) {
        throw Fault{place, "the spelling rules have a regex statement already",
                    "define each rule, and join them in one regex with .o."};
      }
      read_expression({});
    } else if (!take<foma_syntax::aside>()) {
      throw Fault{place, "expected define or regex",
                  "for any other command, run foma itself, and load what its `write att` gives "
                  "with :- transducer(File)"};
    }
  }

  void read_parameters() {
    do {
      parameters_.push_back(take_name());
    } while (take<peg::seq<foma_syntax::gap, peg::one<','>>>());
    if (!take<peg::seq<foma_syntax::gap, peg::one<')'>>>()) throw Fault{here(), "expected , or )"};
  }

  void read_expression(std::string_view name) {
    take<foma_syntax::gap>();
    const Place place = here();
    statements_.push_back({place, std::string(name), parameters_.size()});
    if (!take<foma_syntax::expression>()) throw Fault{place, "this expression has no ; at its end"};
  }

  const Source& source_;
  Faults& faults_;
  Input in_;
  std::vector<FomaStatement> statements_;
  std::vector<std::string_view> names_;
  std::vector<std::string_view> parameters_;  // Of the statement at hand.
  bool has_regex_ = false;
};

}  // namespace

std::vector<FomaStatement> read_foma_script(const Source& source, Faults& faults) {
  return FomaScriptReader(source, faults).read();
}

}  // namespace concord::detail
