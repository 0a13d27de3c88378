// The options `--guess` and `--learn`, and the file that the latter writes.
#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "batch.hpp"
#include "concord/guess.hpp"

namespace concord::cli {

class Guessing {
 public:
  void declare(Options& options);

  bool enabled() const { return guesses_ || !file_.empty(); }

  /// Throws Error if the table could not be written, so that no corpus is parsed in vain.
  void begin(const Grammar& grammar);

  /// Reports a sentence's guesses and learns from them. They are results in the formats that are
  /// for people, and notes beside the others. Safe to call from several threads.
  void report(const std::vector<Guess>& guesses, const InputSentence& sentence,
              const std::string& format, Reply& reply);

  /// Writes the table.
  void finish();

 private:
  void write_table(const std::string& text) const;

  bool guesses_ = false;
  bool overwrites_ = false;
  std::string file_;
  std::mutex mutex_;
  std::optional<Learner> learner_;
};

}  // namespace concord::cli
