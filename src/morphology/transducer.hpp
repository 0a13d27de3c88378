// A finite-state transducer between lexical strings and written words, as foma, HFST and lttoolbox
// make them (Beesley and Karttunen 2003), with their wildcards and flag diacritics.
//
// Once it is built it never changes, and is safe to share between threads.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "text/letters.hpp"

namespace concord::detail {

class Transducer {
 public:
  /// The first is the start.
  enum class State : std::uint32_t { start };

  enum class Symbol : std::uint32_t {
    epsilon,
    identity,  // On both sides of an arc: any character outside the alphabet, which it copies.
    unknown,   // Any such character.
  };

  struct Arc {
    State source;
    State target;
    Symbol lexical;
    Symbol surface;
  };

  /// A state, with the value that the path to it gave each feature of the flag diacritics.
  struct Point {
    State state = State::start;
    std::u32string flags;

    friend auto operator<=>(const Point&, const Point&) = default;
  };

  /// The one that changes nothing.
  static Transducer identity();

  /// For building it: adds the symbol to the alphabet.
  Symbol symbol(std::string_view text);
  /// Ends the building. The states are numbered as in `is_final`.
  void set_arcs(std::vector<Arc> arcs, std::vector<bool> is_final);

  std::size_t state_count() const { return is_final_.size(); }
  bool is_final(State state) const { return is_final_[static_cast<std::size_t>(state)]; }
  std::span<const Arc> arcs() const { return arcs_; }
  std::span<const Arc> arcs(State state) const {
    const auto number = static_cast<std::size_t>(state);
    return {arcs_.data() + first_arcs_[number], arcs_.data() + first_arcs_[number + 1]};
  }

  /// Where the arc leads, unless a flag bars it.
  std::optional<Point> follow(const Point& from, const Arc& arc) const;

  const std::string& text(Symbol symbol) const { return info(symbol).text; }
  std::u32string_view letters(Symbol symbol) const { return info(symbol).letters; }
  static bool is_wildcard(Symbol symbol) {
    return symbol == Symbol::identity || symbol == Symbol::unknown;
  }
  /// Whether it stands for no letter, as a flag does.
  bool is_silent(Symbol symbol) const { return !is_wildcard(symbol) && letters(symbol).empty(); }
  /// Whether it has several characters that are not all letters, as `+Pl` and `<n>` do.
  bool is_tag(Symbol symbol) const { return info(symbol).is_tag; }
  bool has_tag(std::string_view text) const;
  std::vector<std::string_view> tags() const;

  std::optional<Symbol> find(std::string_view text) const;
  bool has_character(char32_t code) const;

  /// Where a symbol that begins at an offset of the text ends, if it is there. A wildcard takes one
  /// whole character.
  std::optional<std::uint32_t> match(Symbol symbol, const Letters& text,
                                     std::uint32_t offset) const;

  /// A text as foma reads it: the longest symbols of the alphabet, and else characters. Each is one
  /// code: that of its character, or beyond Unicode for a symbol of several.
  std::u32string encode(std::string_view text) const;
  char32_t code_of(Symbol symbol) const { return info(symbol).code; }
  std::u32string letters_of_code(char32_t code) const;
  /// Whether a symbol reads a code of `encode`.
  bool reads(Symbol symbol, char32_t code) const {
    return is_wildcard(symbol) ? code < kFirstLongCode && !has_character(code)
                               : code_of(symbol) == code;
  }

 private:
  static constexpr char32_t kFirstLongCode = 0x110000;

  /// Such as `@U.CASE.nom@`. The value 0 is none.
  struct Flag {
    char operation;
    std::uint32_t feature;
    char32_t value;
  };
  struct SymbolInfo {
    std::string text;
    std::u32string letters;
    char32_t code = 0;
    bool is_tag = false;
    std::optional<Flag> flag;
  };

  const SymbolInfo& info(Symbol symbol) const { return symbols_[static_cast<std::size_t>(symbol)]; }
  std::optional<Flag> read_flag(std::string_view text);
  static bool obey(const Flag& flag, std::u32string& flags);

  std::vector<SymbolInfo> symbols_{3};
  boost::unordered_flat_map<std::string, Symbol> alphabet_;
  boost::unordered_flat_map<std::string, std::uint32_t> features_;
  boost::unordered_flat_map<std::string, char32_t> values_;
  std::size_t longest_symbol_ = 1;  // In bytes.
  std::vector<Arc> arcs_;           // By source.
  std::vector<std::uint32_t> first_arcs_;
  std::vector<bool> is_final_;
};

}  // namespace concord::detail
