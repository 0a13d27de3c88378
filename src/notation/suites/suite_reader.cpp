// Reads test suites: a sentence on each line, or a minimal pair as a JSON object on each line.
#include <algorithm>

#include <boost/json/parse.hpp>
#include <fmt/core.h>

#include "concord/suite.hpp"
#include "notation/suites/example_line.hpp"
#include "notation/suites/pair_table.hpp"
#include "notation/suites/profile_reader.hpp"
#include "text/file.hpp"
#include "text/source.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

// The number before a colon, well formed or not, and the text after the colon.
struct CountPrefix {
  std::string_view count;
  std::string_view rest;
};

std::optional<CountPrefix> count_prefix(std::string_view line) {
  constexpr std::string_view kDigits = "0123456789";
  const std::size_t colon = line.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  const std::string_view count = trim(line.substr(0, colon));
  const std::string_view rest = line.substr(colon + 1);
  const bool is_numeric = count.find_first_of(kDigits) != std::string_view::npos &&
                          count.find_first_not_of("0123456789+-.,") == std::string_view::npos;
  const bool is_time_of_day = count.size() == colon && rest.find_first_of(kDigits) == 0;
  if (count != "inf" && (!is_numeric || is_time_of_day)) return std::nullopt;
  return CountPrefix{count, trim(rest)};
}

class SuiteReader {
 public:
  SuiteReader(std::string name, std::string bytes, const Encoding& encoding)
      : source_(sources_.add(std::move(name), std::move(bytes), encoding)) {}

  std::vector<SuiteItem> read() {
    if (std::optional<std::vector<SuiteItem>> pairs = read_pair_table(source_, faults_)) {
      items_ = std::move(*pairs);
    } else {
      for (; !rest_.empty(); ++line_number_) read_line(trim(take_until(rest_, '\n')));
    }
    faults_.finish();
    return std::move(items_);
  }

 private:
  void read_line(std::string_view line) {
    if (line.empty()) {
      awaits_heading_ = true;
    } else if (line.front() == '#') {
      read_comment(line);
    } else {
      awaits_heading_ = false;
      const bool is_object = line.front() == '{' && trim(line.substr(1)).starts_with('"');
      has_pairs_ = has_pairs_ || (is_object && items_.empty()) || is_named_as_pairs();
      has_pairs_ || is_object ? read_pair(line) : read_sentence(line);
    }
  }

  bool is_named_as_pairs() const {
    return source_.name().ends_with(".jsonl") || source_.name().ends_with(".json");
  }

  void read_comment(std::string_view line) {
    const std::size_t first = line.find_first_not_of("#=- \t");
    if (!awaits_heading_ || first == std::string_view::npos) return;
    section_ = line.substr(first, line.find_last_not_of("#=- \t") + 1 - first);
    awaits_heading_ = false;
  }

  void read_sentence(std::string_view line) {
    if (heads_examples(line, trim(rest_.substr(0, rest_.find('\n'))))) return;
    SuiteItem whole;
    const bool is_starred = line.front() == '*';
    if (!read_expectation(line, is_starred, trim(line.substr(is_starred ? 1 : 0)), whole)) return;
    const ExampleLine example = read_example(line);
    SuiteItem item{.section = section_, .location = {source_.name(), line_number_}};
    if (!read_expectation(line, example.judgement == Judgement::bad, example.text, item)) return;
    if (item.sentence != whole.sentence) {
      item.is_doubtful = example.judgement == Judgement::doubtful;
      item.as_written = std::move(whole.sentence);
      item.parses_as_written = std::move(whole.parses);
    }
    items_.push_back(std::move(item));
  }

  // Fills in the sentence and its count. False if there is a fault.
  bool read_expectation(std::string_view line, bool is_starred, std::string_view sentence,
                        SuiteItem& item) {
    const auto refused = [&](std::string_view at, std::string message, std::string suggestion) {
      refuse(at, std::move(message), std::move(suggestion));
      return false;
    };
    if (is_starred) item.parses = 0;
    if (const std::optional<CountPrefix> prefix = count_prefix(sentence)) {
      if (is_starred || prefix->rest.starts_with('*')) {
        return refused(line, "a sentence has both a star and a count", "keep one of them");
      }
      try {
        item.parses = Count::read(prefix->count);
      } catch (const Error& error) {
        return refused(line, error.diagnostics().front().message, "write a whole number, or inf");
      }
      sentence = prefix->rest;
    }
    if (sentence.empty()) return refused(line.substr(line.size()), "expected a sentence", {});
    item.sentence = sentence;
    return true;
  }

  void read_pair(std::string_view line) {
    boost::json::error_code error;
    const boost::json::value value = boost::json::parse({line.data(), line.size()}, error);
    if (error || !value.is_object()) {
      return refuse(line, "expected a minimal pair as one JSON object on this line",
                    R"(write {"sentence_good": "...", "sentence_bad": "..."})");
    }
    const auto field = [&](const char* name, bool is_required) -> std::string {
      const boost::json::value* found = value.get_object().if_contains(name);
      const bool is_text = found != nullptr && found->is_string();
      const std::string_view text = is_text ? trim(found->get_string()) : "";
      const bool has_controls =
          std::ranges::any_of(text, [](unsigned char byte) { return byte < ' ' && byte != '\t'; });
      if (is_required && text.empty()) {
        refuse(line, fmt::format("the pair has no sentence in \"{}\"", name));
      } else if (has_controls || (found != nullptr && !is_text && !found->is_null())) {
        refuse(line, fmt::format("\"{}\" must be one line of text", name));
      }
      return std::string(text);
    };
    items_.push_back({.sentence = field("sentence_good", true),
                      .bad_sentence = field("sentence_bad", true),
                      .section = field("UID", false),
                      .phenomenon = field("linguistics_term", false),
                      .location = {source_.name(), line_number_}});
    if (items_.back().section.empty()) items_.back().section = section_;
  }

  void refuse(std::string_view at, std::string message, std::string suggestion = {}) {
    faults_.error(source_.place_of(at.data()), std::move(message), std::move(suggestion));
  }

  Sources sources_;
  const Source& source_;
  Faults faults_{sources_};
  std::string_view rest_ = source_.text();
  std::vector<SuiteItem> items_;
  std::string section_;
  std::size_t line_number_ = 1;
  bool awaits_heading_ = true;
  bool has_pairs_ = false;  // Then a line that is no pair is a fault, and not a sentence.
};

}  // namespace
}  // namespace detail

std::vector<SuiteItem> load_suite(const std::filesystem::path& file, const Encoding& encoding) {
  if (const auto folder = detail::profile_at(file)) return detail::read_profile(*folder, encoding);
  return detail::SuiteReader(file == "-" ? "<stdin>" : file.string(), detail::read_bytes(file),
                             encoding)
      .read();
}

std::vector<SuiteItem> suite_from_string(std::string text, std::string name) {
  return detail::SuiteReader(std::move(name), std::move(text), {}).read();
}

}  // namespace concord
