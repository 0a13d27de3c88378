#include "notation/foreign_format.hpp"

#include <regex.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <new>
#include <string>
#include <tuple>
#include <vector>

#include <fmt/core.h>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// The patterns are POSIX's extended ones, and are sought in single lines.
struct ForeignFormat {
  std::string_view name;
  std::string_view extensions;
  const char* telling;  // One such line names the format.
  const char* typical;  // Other formats have these too, or a slip might make one.
};

// Of formats that fit equally well, the first is taken.
constexpr auto kForeignFormats = std::to_array<ForeignFormat>({
    {"a PDF document", ".pdf", "^%PDF-", "^[0-9]+ [0-9]+ obj|^endobj|^xref|^trailer"},
    {"an RTF document", ".rtf", R"(^\{\\rtf)", R"(^\{?\\(par|fonttbl|colortbl))"},
    {"an HTML page", ".html .htm", "^<(!(DOCTYPE|doctype) (HTML|html)|html)", "^$"},
    {"XML", ".xml .grxml", R"(^<\?xml|^<!DOCTYPE|^\s*</[[:alnum:]:_-]+>$)",
     R"(^\s*<[[:alpha:]].*(</.*|/|")>$)"},
    {"JSON", ".json .jsonl .ipynb", R"(^\[?\{ *"[^"]*" *:)", R"(^\s*"[^"]*" *:)"},
    {"CoNLL", ".conll .conllu .conllx", "^[0-9]+(\t[^\t]+){9}$", "^[0-9]+(\t[^\t]+){5}"},
    {"a treebank", ".mrg .ptb", "^$", R"(^\s*\( ?\(?[[:upper:]][^ ()]* *(\(|$|[^ ()]+\)))"},
    {"an XLE grammar", ".lfg",
     R"((CONFIG|RULES|LEXICON|TEMPLATES) +\(1\.0\)|\((\^|↑) *[[:upper:]]+[^()]*\) *=|(\^|↑) ?= ?(!|↓))",
     R"(^----$|@\(?[[:upper:]]{2})"},
    {"a PC-PATR grammar", ".grm .patr",
     R"(^\s*([Rr]ule|RULE)\s+(\{.*\}|[^-[ ].*(->|→))|^(Let|LET) .* (be|BE)\b|^Parameter .* is\b)",
     R"(^\s*<[^<>]+> *= *(<.*>|[^ ;]+)$|^\s*([Rr]ule|RULE)\b)"},
    {"a PC-PATR or Toolbox lexicon", ".lex", R"(^\\(w|lx) )", R"(^\\[a-z]+ )"},
    {"TDL", ".tdl", R"(^\s*:(begin|include) |^[^ ]+ +:[=+] .*&)", R"(^[^ ]+ +:[=<+]( |$))"},
    {"a Grammatical Framework module", ".gf", R"(^(abstract|concrete|resource) \w+ .*=)",
     R"(^\s*(cat|fun|lincat|lin|oper|param)\b)"},
    {"a lexc or foma transducer", ".lexc .foma .xfst", R"(^(LEXICON \w+$|Multichar_Symbols))",
     R"(^(define|regex) .*;| # *;$)"},
    {"a JSGF or SRGS grammar", ".jsgf .gram", R"(^#(JSGF|ABNF)|^public +[<$][^ ]+ *=)",
     R"(^(<[^<> ]+>|\$\w+) *=.*;)"},
    {"an ANTLR grammar", ".g4 .g", R"(^((lexer|parser) +)?grammar +\w+ *;|-> *skip *;)",
     R"(^(fragment +)?[[:alpha:]]\w*\s*:( |'|$)|^\s+[:|;])"},
    {"a Lark grammar", ".lark", R"(^%(import|ignore|declare) |^\??start *:[^-;]*$)",
     R"(^[?!]?[[:alpha:]_]\w*(\.[0-9]+)? *:[^-:=][^;]*$|^\s+\| [^;]*$)"},
    {"a yacc or Bison grammar", ".y .yy .ypp", R"(^%(%$|\{|token\b|union\b))",
     R"(^[[:alpha:]_]\w*\s*:([^-:=]|$)|^\s+[:|;])"},
    {"BNF or EBNF", ".bnf .ebnf .abnf", R"(^\s*(<[^<>]+>|[[:alnum:]_-]+)\s*::=)",
     R"(^([[:lower:]][[:alnum:]_ -]*\s*=/?\s|\w+\s*=.*;$))"},
    {"a parsing expression grammar", ".peg", "^$", R"(^\w+\s*(<-|←) )"},
    {"a Python program", ".py", R"(^(import \w+$|from [[:alnum:]_.]+ import )|\.fromstring\()",
     R"(^\s*(def|class) \w+.*:$)"},
});

// A clause of GULP, or a rule of NLTK's, perhaps with a word processor's arrow.
constexpr const char* kOwnRule =
    R"(-->|:-|^[[:lower:]]\w*\(|^[^|:;]+((-|–|—|=)>|→|⟶|⇒)[^;]*$|^[^ ]+\[.*->)";

class LinePattern {
 public:
  explicit LinePattern(const char* pattern) {
    if (::regcomp(&compiled_, pattern, REG_EXTENDED | REG_NOSUB) != 0) throw std::bad_alloc();
  }
  LinePattern(const LinePattern&) = delete;
  LinePattern& operator=(const LinePattern&) = delete;
  ~LinePattern() { ::regfree(&compiled_); }

  bool is_in(const std::string& line) const {
    return ::regexec(&compiled_, line.c_str(), 0, nullptr, 0) == 0;
  }

 private:
  regex_t compiled_{};
};

struct SampledLine {
  std::string text;  // Never empty, so that the pattern ^$ stands for no line.
  bool is_comment;   // In Concord's notations.
  bool is_own_rule;
};

std::vector<SampledLine> first_lines(std::string_view text) {
  constexpr std::size_t kLines = 1000;
  constexpr std::size_t kLongestLine = 300;
  const LinePattern own_rule(kOwnRule);
  std::vector<SampledLine> lines;
  while (!text.empty() && lines.size() < kLines) {
    const std::string_view line = take_until(text, '\n').substr(0, kLongestLine);
    const std::string_view content = trim(line);
    if (content.empty()) continue;
    std::string kept(line.data(), content.data() + content.size());
    const bool is_comment = content.starts_with('%') || content.starts_with('#');
    const bool is_own_rule = !is_comment && own_rule.is_in(kept);
    lines.push_back({std::move(kept), is_comment, is_own_rule});
  }
  return lines;
}

// What speaks for one format, and against it.
struct FormatEvidence {
  FormatEvidence(const ForeignFormat& format, const std::vector<SampledLine>& lines,
                 std::string_view extension)
      : is_named(std::ranges::count(split_at_space(format.extensions), extension) > 0) {
    const LinePattern telling_line(format.telling);
    const LinePattern typical_line(format.typical);
    for (const SampledLine& line : lines) {
      const bool tells = telling_line.is_in(line.text);
      is_told = is_told || tells;
      if (line.is_comment) continue;
      ++(tells                           ? telling
         : typical_line.is_in(line.text) ? typical
         : line.is_own_rule              ? own
                                         : other);
    }
  }

  // A file of Concord's with a few stray lines must keep its errors.
  bool suffices() const {
    constexpr std::size_t kMargin = 3;
    const std::size_t fitting = telling + typical;
    if (own == 0 && is_named) return true;
    if (telling > 0) return fitting * (is_named ? kMargin : 1) >= own;
    return fitting > kMargin * own && (is_told || (fitting > 1 && fitting * kMargin > other));
  }

  auto strength() const { return std::tuple(is_named, is_told, telling + typical); }

  bool is_named;
  bool is_told = false;  // By a telling line, which may be one that Concord takes for a comment.
  std::size_t telling = 0;
  std::size_t typical = 0;
  std::size_t own = 0;
  std::size_t other = 0;
};

bool has_no_own_rule(const Source& source) {
  constexpr std::ptrdiff_t kFewestLines = 5;
  const std::vector<SampledLine> lines = first_lines(source.text());
  return std::ranges::count(lines, false, &SampledLine::is_comment) >= kFewestLines &&
         std::ranges::none_of(lines, &SampledLine::is_own_rule);
}

}  // namespace

std::optional<std::string_view> foreign_format_of(const Source& source) {
  const std::vector<SampledLine> lines = first_lines(source.text());
  const std::string extension =
      lower_case(std::filesystem::path(source.name()).extension().string());
  std::optional<std::string_view> name;
  std::optional<FormatEvidence> best;
  for (const ForeignFormat& format : kForeignFormats) {
    const FormatEvidence evidence(format, lines, extension);
    if (!evidence.suffices() || (best && evidence.strength() <= best->strength())) continue;
    best = evidence;
    name = format.name;
  }
  return name;
}

bool refuse_foreign_format(const Source& source, Faults& faults, std::size_t errors_before) {
  constexpr std::size_t kFewErrors = 3;
  const std::optional<std::string_view> format = foreign_format_of(source);
  const bool has_many_errors = faults.error_count() > errors_before + kFewErrors;
  if (!format && !(has_many_errors && has_no_own_rule(source))) return false;
  faults.forget_errors_after(errors_before);
  Diagnostic error{
      .message = "this file is in no notation that Concord reads",
      .location = {source.name(), 1, 1},
      .suggestion =
          R"(it reads GULP, as in "s --> np, vp.", NLTK's notation, as in "S -> NP VP", and TDL)"};
  if (format == "TDL") {
    error.message = "this file looks like TDL, which does not mix with other notations";
    error.suggestion = "end its name in .tdl, and give its grammar's config.tdl as the grammar";
  } else if (format) {
    error.message =
        fmt::format("this file looks like {}, which Concord does not read as a grammar", *format);
  }
  faults.add(Error(std::move(error)), source.place(0));
  return true;
}

}  // namespace concord::detail
