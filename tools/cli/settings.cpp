#include "settings.hpp"

#include <sched.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <thread>

#include "console.hpp"

namespace concord::cli {
namespace {

// A number above 0, and the text after it.
std::optional<std::pair<double, std::string>> read_quantity(const std::string& text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || !(value > 0 && value < 1e18)) return std::nullopt;
  std::string unit = end;
  for (char& letter : unit)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return std::pair(value, unit);
}

std::optional<std::size_t> read_bytes(const std::string& text) {
  const auto quantity = read_quantity(text);
  if (!quantity) return std::nullopt;
  const std::string unit = quantity->second.empty() ? "m" : quantity->second;
  const std::size_t power = std::string_view("kmg").find(unit[0]);
  const std::string rest = unit.substr(1);
  if (power == std::string::npos || (!rest.empty() && rest != "b" && rest != "ib"))
    return std::nullopt;
  return static_cast<std::size_t>(
      std::min(quantity->first * static_cast<double>(1ULL << (10 * (power + 1))), 1e18));
}

std::size_t usable_cores() {
  cpu_set_t cores;
  if (::sched_getaffinity(0, sizeof cores, &cores) == 0)
    return static_cast<std::size_t>(CPU_COUNT(&cores));
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace

void GrammarSettings::declare(Options& options) {
  options.texts("-g,--grammar", "FILE", grammars,
                "A grammar in GULP, NLTK notation or TDL (default: the bundled English)");
  options.texts("-l,--lexicon", "FILE", lexicons,
                "More words: a grammar file, or a table in TSV or CSV");
  options.text("--start", "CATEGORY", start, "The start category, in place of the grammar's own");
  options.text("--wordnet", "DIR", wordnet, "The folder of WordNet's database");
  const auto read_weights = [this](const std::string& text) -> std::optional<std::string> {
    weights = text == "none" ? "" : text;
    return text.empty() ? std::optional("a file, or none") : std::nullopt;
  };
  options.custom("--weights", "FILE", read_weights,
                 "Trained weights that rank the trees, or none (default: the grammar's own)");
  declare_reading(options);
}

void GrammarSettings::declare_reading(Options& options) {
  const auto read_notation = [this](const std::string& text) -> std::optional<std::string> {
    notation = text == "gulp" ? PrologNotation::gulp : PrologNotation::prolog;
    return text == "gulp" || text == "prolog" ? std::nullopt : std::optional("gulp or prolog");
  };
  options.custom("--notation", "NAME", read_notation,
                 "How to read a file in Prolog's syntax: gulp, prolog (default: as it shows)");
  encoding = options.encoding();
  limits = options.limits();
}

LoadOptions GrammarSettings::load_options() const {
  return {{lexicons.begin(), lexicons.end()},
          start,
          wordnet,
          {},
          *encoding,
          notation,
          limits->timeout,
          limits->max_memory,
          weights};
}

Grammar GrammarSettings::load() const { return load(load_options()); }

Grammar GrammarSettings::load_quietly(const LoadOptions& options) const {
  const std::vector<std::filesystem::path> files(grammars.begin(), grammars.end());
  return files.empty() ? Grammar::english(options) : Grammar::load(files, options);
}

Grammar GrammarSettings::load(const LoadOptions& options) const {
  Grammar grammar = load_quietly(options);
  for (const Diagnostic& warning : grammar.warnings()) write_error(describe(warning));
  return grammar;
}

void declare_parse_options(Options& options, ParseOptions& settings) {
  options.flag("--exact-tokens", settings.exact_tokens,
               "Split at white space only, and keep letter case");
  const auto read_timeout = [&settings, limits = options.limits()](
                                const std::string& text) -> std::optional<std::string> {
    const auto quantity = read_quantity(text);
    const std::string unit = quantity ? quantity->second : "?";
    if (!unit.empty() && unit != "s" && unit != "ms") return "seconds above 0, such as 2.5";
    limits->timeout = settings.timeout =
        std::chrono::duration<double>(quantity->first / (unit == "ms" ? 1000 : 1));
    return std::nullopt;
  };
  options.custom("--timeout", "SECONDS", read_timeout, "The time allowed for each sentence");
  const auto read_memory = [&settings, limits = options.limits()](
                               const std::string& text) -> std::optional<std::string> {
    limits->max_memory = settings.max_memory = read_bytes(text).value_or(0);
    return settings.max_memory > 0 ? std::nullopt
                                   : std::optional("megabytes, or a size such as 500M or 2G");
  };
  options.custom("--max-memory", "SIZE", read_memory,
                 "The memory allowed for each job, in MB or as 2G (default 2G)");
}

void declare_jobs(Options& options, std::size_t& jobs) {
  constexpr std::size_t kMaxJobs = 1024;
  jobs = usable_cores();
  const auto read = [&jobs](const std::string& text) -> std::optional<std::string> {
    jobs = read_number(text).value_or(0);
    return jobs >= 1 && jobs <= kMaxJobs ? std::nullopt : std::optional("a number from 1 to 1024");
  };
  options.custom("-j,--jobs", "N", read, "Sentences to work on at once (default: all cores)");
}

}  // namespace concord::cli
