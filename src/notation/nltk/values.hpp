// Builds the values of NLTK's notation as its reader meets their parts. Throws Fault.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "terms/unifier.hpp"
#include "text/source.hpp"

namespace concord::detail {

/// A stack machine. Each `string_view` is the text of the part, and lies in the source.
class NltkValues {
 public:
  NltkValues(const Source& source, TermStore& store)
      : source_(source), store_(store), unifier_(store) {}

  /// Forgets all values and variables.
  void begin_line();

  void push(TermId constant) { stack_.push_back({kAny, {constant}}); }
  void push_variable(std::string_view text);
  void push_integer(std::string_view text);
  void push_symbol(std::string_view text);
  void push_string(std::string_view text);
  void push_logic(std::string_view text);
  void push_reference(std::string_view tag);

  /// Begins a structure, list, tuple or set.
  void open(std::string_view at);
  void tag(std::string_view text);
  void name(std::string_view text);
  void signed_feature(std::string_view text);
  void begin_feature(std::string_view name);
  void end_feature();
  void end_slash();
  void mark_sum() { nodes_.back().is_sum = true; }

  void close_structure();
  void close_list();
  void close_collection(bool is_set);

  /// Tags do not reach from one category to the next.
  void end_category() { tags_.clear(); }

  /// Freezes the finished values with one numbering of tags, and pops all but the first `keep`.
  std::span<const TermId> take(std::size_t keep);

  /// The first expression that was in no known logic.
  std::optional<Place> unknown_logic() const { return unknown_logic_; }

 private:
  struct Entry {
    TermId feature;
    Value value;
  };
  struct OpenNode {
    std::size_t first_entry;
    Place place;
    std::optional<Value> tagged;
    TermId feature = kAny;  // The one whose value is being read.
    bool is_sum = false;
  };
  using Names = boost::unordered_flat_map<std::string_view, Value>;

  Value variable(std::string_view name);
  TermId feature(std::string_view name);
  std::span<const Value> entry_values();
  void close(Value value);
  Place place(std::string_view text) const { return source_.place_of(text.data()); }

  const Source& source_;
  TermStore& store_;
  Unifier unifier_;
  std::vector<Entry> stack_;
  std::vector<OpenNode> nodes_;
  Names variables_;
  Names tags_;
  std::optional<Place> unknown_logic_;
  std::vector<TermId> terms_;
  std::vector<Value> values_;
};

}  // namespace concord::detail
