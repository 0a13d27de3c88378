// Test suites: sentences that must or must not parse, minimal pairs, and [incr tsdb()] profiles.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "concord/mrs.hpp"
#include "concord/parser.hpp"

namespace concord {

/// A line of a suite.
struct SuiteItem {
  std::string sentence;
  /// The number of parses that it must have, which is 0 if it is starred. Nothing: at least one.
  std::optional<Count> parses;
  /// Of a minimal pair: the sentence that must not parse.
  std::optional<std::string> bad_sentence;
  std::string section;     ///< The heading that it stands under, or a pair's paradigm.
  std::string phenomenon;  ///< Of a minimal pair.
  Location location;
  /// Whether it has a mark of doubt, such as `?`. It is then parsed but not scored.
  bool is_doubtful = false;
  /// The text of the line, if an example's number, a mark of doubt or a remark was taken off it.
  /// Where the grammar parses this, those were words, and the result is for this sentence.
  std::optional<std::string> as_written;
  /// What `parses` is in that case.
  std::optional<Count> parses_as_written;
  std::optional<std::int64_t> id;  ///< Its number in a profile.
  /// Each must be the meaning of a parse of its own, if the grammar has meanings.
  std::vector<Mrs> meanings;
};

/// Reads a suite; minimal pairs in BLiMP's JSON Lines form, CSV or TSV; or the folder of an
/// [incr tsdb()] profile. Throws Error with every bad line.
std::vector<SuiteItem> load_suite(const std::filesystem::path& file, const Encoding& encoding = {});
std::vector<SuiteItem> suite_from_string(std::string text, std::string name = "<suite>");

/// A meaning that an item has recorded, and no parse has.
struct MissingMeaning {
  Mrs recorded;
  std::optional<Mrs> nearest;  ///< Among those of the parses that are left over.
  std::string difference;      ///< One way in which that differs, in words.
};

struct SentenceResult {
  Count count;  ///< It means nothing if there is a limit.
  std::vector<std::string> unknown_words;
  std::optional<LimitError> limit;
  std::vector<MissingMeaning> missing_meanings;  ///< They are sought only if the count is right.
};

enum class Verdict { passed, failed, limit, unscored };

/// The name of the enumerator.
std::string to_string(Verdict verdict);

struct ItemResult {
  SuiteItem item;
  Verdict verdict = Verdict::passed;
  SentenceResult sentence;
  std::optional<SentenceResult> bad_sentence;
};

struct UnusedRule {
  std::string text;  ///< As the grammar's notation would write it.
  Location location;
  bool is_entry = false;  ///< Whether it gives words their categories.
};

/// Notes the rules and entries that parses use. Safe to share between threads.
class RuleUsage {
 public:
  explicit RuleUsage(const Grammar& grammar);
  RuleUsage(RuleUsage&&) noexcept;
  RuleUsage& operator=(RuleUsage&&) noexcept;
  ~RuleUsage();

  /// Notes every tree of the forest. Throws Error if it comes from another grammar.
  void add(const Forest& forest);

  /// In the order in which they were read.
  std::vector<UnusedRule> unused() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// A limit is a part of the result, and is thrown only if it is Limit::interrupted.
ItemResult run_item(Parser& parser, const SuiteItem& item, RuleUsage* usage = nullptr);
std::vector<ItemResult> run_suite(Parser& parser, std::span<const SuiteItem> items,
                                  RuleUsage* usage = nullptr);

/// Coverage is `good_parsed` of `good`, and overgeneration is `bad_parsed` of `bad`.
struct Tally {
  std::string name;
  std::size_t passed = 0;  ///< Items, of which a pair is one.
  std::size_t failed = 0;  ///< Those that met a limit too.
  std::size_t limits = 0;
  std::size_t good = 0;  ///< Sentences that must parse.
  std::size_t good_parsed = 0;
  std::size_t bad = 0;  ///< Sentences that must not.
  std::size_t bad_parsed = 0;
  std::size_t unscored = 0;  ///< Doubtful items, which are in none of the other figures.
};

/// The tallies are in the order in which their names first come.
struct SuiteSummary {
  Tally total;
  std::vector<Tally> sections;  ///< Named by their file too, if there are several files.
  std::vector<Tally> phenomena;
};

SuiteSummary summarise(std::span<const ItemResult> results);

/// A sentence for which two grammars give different results.
struct SuiteDifference {
  std::string sentence;
  Location location;
  SentenceResult result;
  SentenceResult other;
};

/// Compares two runs of one suite. Throws Error if their sentences are not the same.
std::vector<SuiteDifference> differences(std::span<const ItemResult> results,
                                         std::span<const ItemResult> others);

/// What was expected and what was found, such as `expected 2 parses, found 1: they can fish`.
/// Missing meanings follow on lines of their own.
std::string to_string(const ItemResult& result);
/// Such as `1 parse against no parse: kim sleeps`.
std::string to_string(const SuiteDifference& difference);
/// A table of the sections, and one of the phenomena if there are any. It ends in a newline.
std::string to_string(const SuiteSummary& summary);

/// Each is one object on one line.
std::string to_json(const ItemResult& result);
std::string to_json(const SuiteDifference& difference);
std::string to_json(const UnusedRule& rule);
std::string to_json(const SuiteSummary& summary);

}  // namespace concord
