// What the printers of the notations have in common: the work list and the names of tags.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "terms/store.hpp"

namespace concord::detail {

class Printer {
 public:
  Printer(const TermStore& store, std::span<const TermId> terms);
  Printer(const Printer&) = delete;
  Printer& operator=(const Printer&) = delete;
  virtual ~Printer() = default;

  std::string print(TermId term);

 protected:
  /// Where a term stands, which decides whether it needs brackets.
  enum class Position { whole, argument, feature_value, operand };

  /// Lays out one level of a term, by calls to `put`.
  virtual void lay_out(TermId term, Position position) = 0;

  void put(std::string text) { pieces_.emplace_back(std::move(text)); }
  void put(TermId term, Position position) { pieces_.emplace_back(Part{term, position}); }
  void put_each(std::span<const TermId> terms, std::string_view separator, Position position);

  /// The term without a tag that occurs only once in what is being printed.
  TermId without_lone_tag(TermId term) const;

  struct Mention {
    std::size_t number;  // From 0, in order of first mention.
    bool first;
  };
  /// Numbers the key. Each series has numbers of its own.
  Mention mention(TermId key, std::size_t series = 0);
  bool was_mentioned(TermId key) const { return numbers_.contains(key); }

  /// A, B and so on to Z, then A1, in the case of `first_letter`.
  static std::string letter_name(char first_letter, std::size_t number);

  const TermStore& store() const { return store_; }

 private:
  struct Part {
    TermId term;
    Position position;
  };
  using Piece = std::variant<std::string, Part>;

  const TermStore& store_;
  boost::unordered_flat_map<TermId, int> uses_;
  boost::unordered_flat_map<TermId, std::size_t> numbers_;
  std::array<std::size_t, 2> series_sizes_{};
  std::vector<Piece> pieces_;
};

std::unique_ptr<Printer> make_gulp_printer(const TermStore& store, std::span<const TermId> terms);
std::unique_ptr<Printer> make_tdl_printer(const TermStore& store, std::span<const TermId> terms);
std::unique_ptr<Printer> make_nltk_printer(const TermStore& store, std::span<const TermId> terms);

}  // namespace concord::detail
