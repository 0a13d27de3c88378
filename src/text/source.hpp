// Source texts, compact places in them, and the faults found while reading them.
#pragma once

#include <cstdint>
#include <deque>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "concord/encoding.hpp"
#include "concord/error.hpp"

namespace concord::detail {

/// A byte of one of a set of sources. The sources are laid end to end, so one number says which.
enum class Place : std::uint32_t { nowhere = 0 };

/// A decoded text. Safe to share between threads.
class Source {
 public:
  Source(std::string name, std::string text, Place start);

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }

  Place place(std::size_t offset) const {
    return Place{static_cast<std::uint32_t>(static_cast<std::size_t>(start_) + offset)};
  }
  /// The place of a character of `text()`, or of its end.
  Place place_of(const char* character) const {
    return place(static_cast<std::size_t>(character - text_.data()));
  }

  Location locate(Place place) const;
  std::string_view line(std::size_t number) const;

 private:
  struct Index {
    static constexpr std::size_t kBlock = 256;

    std::vector<std::uint32_t> line_starts;
    std::vector<std::uint32_t> characters;  // Before each block, so that a long line costs no more.
  };

  const Index& index() const;
  std::size_t characters_before(std::size_t offset) const;

  std::string name_;
  std::string text_;
  Place start_;
  mutable std::once_flag indexed_;  // Most sources never need their lines counted.
  mutable Index index_;
};

/// The sources that one grammar, suite or table was read from.
class Sources {
 public:
  /// Decodes the bytes. The reference stays valid as long as the set.
  const Source& add(std::string name, std::string bytes, const Encoding& encoding = {});

  const std::deque<Source>& all() const { return sources_; }

  Location locate(Place place) const;
  Diagnostic diagnostic(Place place, std::string message, std::string suggestion = {},
                        Severity severity = Severity::error) const;

 private:
  const Source& source_of(Place place) const;

  std::deque<Source> sources_;
  std::size_t end_ = 1;
};

/// Gathers errors and warnings, so that a reader can go on and report them all.
class Faults {
 public:
  explicit Faults(const Sources& sources) : sources_(sources) {}

  void error(Place place, std::string message, std::string suggestion = {});
  void warning(Place place, std::string message, std::string suggestion = {});

  /// Records the diagnostics of an error, at `place` if they have no place of their own.
  void add(const Error& error, Place place);

  std::size_t error_count() const { return errors_.size(); }

  /// Whether further errors are dropped, so that there is no use in looking for them.
  bool is_full() const;

  /// Drops all but the first `count` errors, when one cause explains the rest.
  void forget_errors_after(std::size_t count) { errors_.resize(count); }

  /// Throws Error if there are errors, and otherwise returns the warnings.
  std::vector<Diagnostic> finish();

 private:
  void record(Diagnostic error);

  const Sources& sources_;
  std::vector<Diagnostic> errors_;
  std::vector<Diagnostic> warnings_;
};

}  // namespace concord::detail
