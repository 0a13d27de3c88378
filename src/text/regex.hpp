// Perl's regular expressions over UTF-8, by way of PCRE2.
//
// A pattern comes from a user's file and may backtrack without end, so every search is paid for
// from a budget. A Regex is safe to share between threads.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct pcre2_real_code_8;

namespace concord::detail {

struct BadPattern {
  std::size_t offset;
  std::string message;
};

/// The steps that some searches may take between them.
class SearchBudget {
 public:
  /// What is thrown when there are none left.
  struct Spent {};

  explicit SearchBudget(std::size_t steps) : left_(steps) {}

  bool try_to_spend(std::size_t steps);
  void spend(std::size_t steps) {
    if (!try_to_spend(steps)) throw Spent{};
  }

 private:
  std::size_t left_;
};

class Regex {
 public:
  struct Bytes {
    std::size_t begin;
    std::size_t end;
  };
  struct Match {
    Bytes whole;
    std::vector<std::optional<Bytes>> groups;  // One that took no part is absent.
  };

  /// Throws BadPattern.
  explicit Regex(std::string_view pattern);

  std::size_t group_count() const;
  /// Groups are counted from 1.
  std::optional<std::size_t> group_named(const std::string& name) const;

  /// The matches that Perl's `s///g` would replace. The text must be valid UTF-8.
  std::vector<Match> find_all(std::string_view text, SearchBudget& budget) const;

 private:
  std::shared_ptr<pcre2_real_code_8> code_;
};

}  // namespace concord::detail
