#include <algorithm>
#include <cctype>

#include <fmt/core.h>

#include "terms/formula.hpp"
#include "terms/print.hpp"
#include "terms/printer.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kVariableSeries = 0;
constexpr std::size_t kReentrancySeries = 1;

std::string nltk_string(std::string_view text) {
  std::string quoted = "'";
  for (const char c : text) {
    if (c == '\'' || c == '\\' || c == '\n') quoted += '\\';
    quoted += c == '\n' ? 'n' : c;
  }
  return quoted + "'";
}

std::string nltk_value(std::string_view text) {
  const auto is_symbolic = [](unsigned char c) { return c == '_' || std::isalnum(c) != 0; };
  const bool bare = !text.empty() && std::ranges::all_of(text, is_symbolic) &&
                    (text[0] < '0' || text[0] > '9') && text != "True" && text != "False" &&
                    text != "None";
  return bare ? std::string(text) : nltk_string(text);
}

bool is_category_name(std::string_view text) {
  const auto is_allowed = [](char32_t c) {
    return c == U'_' || c == U'-' || is_letter_or_digit(c);
  };
  return !text.empty() && std::ranges::all_of(to_utf32(text), is_allowed);
}

class NltkPrinter : public Printer {
 public:
  using Printer::Printer;

 private:
  void lay_out(TermId term, Position position) override {
    const auto text = [&] { return std::string(store().text(term)); };
    // Only when a value's turn comes is it known whether it is a reference, which takes no sign.
    if (position == Position::feature_value && !is_reference(term)) put("=");
    if (store().untagged(term) == kAny) return put(variable(term));
    switch (kind_of(term)) {
      case Kind::atom:
        if (term == kNone) return put("None");
        // Without quotes, the empty list would be read as a structure.
        return put(position == Position::whole && term != kNil ? text() : nltk_value(text()));
      case Kind::word:
        return put(text().find('\'') == std::string::npos ? "'" + text() + "'"
                                                          : '"' + text() + '"');
      case Kind::number:
        return put(text());
      case Kind::structure:
        return lay_out_structure(term, position);
      case Kind::shared:
        return lay_out_shared(term, position);
      default:
        return lay_out_collection(term);
    }
  }

  std::string variable(TermId term) {
    // Each lone variable needs a name of its own, so it is given a key that no term has.
    const TermId key = term == kAny ? make_term(Kind::any, ++lone_variables_) : term;
    return "?" + letter_name('a', mention(key, kVariableSeries).number);
  }

  bool is_reference(TermId term) const {
    return store().untagged(term) != kAny && kind_of(term) == Kind::shared && was_mentioned(term);
  }

  void lay_out_shared(TermId term, Position position) {
    const auto [number, first] = mention(term, kReentrancySeries);
    put(fmt::format("{}({})", first ? "" : "->", number + 1));
    if (first)
      put(store().untagged(term), position == Position::whole ? position : Position::argument);
  }

  void lay_out_structure(TermId term, Position position) {
    const Node node = store().node(term);
    auto features = shown_features(store(), term);
    const auto take = [&](TermId feature) {
      std::erase_if(features, [&](const auto& entry) { return entry.first == feature; });
      return without_lone_tag(node.value_of(feature));
    };
    std::string name;
    if (std::ranges::binary_search(node.features(), kType)) {
      const TermId type = take(kType);
      if (store().untagged(type) == kAny) {
        name = variable(type);
      } else if (kind_of(type) == Kind::atom && type != kNone &&
                 is_category_name(store().text(type))) {
        name = store().text(type);
      } else {
        features.emplace(features.begin(), kType, type);
      }
    }
    put(name);
    const bool has_slash = kind_of(without_lone_tag(node.value_of(kSlash))) == Kind::structure;
    const TermId slash = has_slash ? take(kSlash) : kAny;
    // Without brackets, a name could be taken for a value.
    const bool is_clear =
        position == Position::whole && !name.empty() && name.find_first_of("-0123456789") != 0;
    if (!features.empty() || !is_clear) lay_out_features(features);
    if (has_slash) {
      put("/");
      put(slash, Position::whole);
    }
  }

  void lay_out_features(std::span<const std::pair<TermId, TermId>> features) {
    put("[");
    const char* before = "";
    for (const auto& [feature, value] : features) {
      const std::string name(store().text(feature));
      put(std::exchange(before, ", "));
      if (store().is_signed(feature) && (value == kTrue || value == kFalse)) {
        put((value == kTrue ? "+" : "-") + name);
      } else if (feature == kSlash && kind_of(value) == Kind::atom && value != kNone) {
        put(name + "=" + nltk_string(store().text(value)));
      } else {
        put(name);
        put(value, Position::feature_value);
      }
    }
    put("]");
  }

  void lay_out_collection(TermId term) {
    const Node node = store().node(term);
    if (const auto elements = store().elements(term)) {
      put("[");
      put_each(*elements, ", ", Position::argument);
      return put("]");
    }
    const TermId label = node.label();
    if (label == kFormula || label == kFormulaTemplate) {
      const auto name_of = [this](TermId part) { return variable(part); };
      return put("<" + print_formula(store(), node.arguments()[0], name_of) + ">");
    }
    if (label == kUnion && node.size() == 1) return put(node.arguments()[0], Position::argument);
    const bool braces = label == kValueSet || label == kUnion;
    const bool is_sum = label == kConcatenation || label == kUnion;
    if (kind_of(term) == Kind::set || (!braces && !is_sum && label != kTuple)) {
      return put(detail::print(store(), term, Notation::gulp));  // NLTK has no way to write it.
    }
    put(braces ? "{" : "(");
    if (braces && node.size() == 0) put("/");
    put_each(node.arguments(), is_sum ? "+" : ", ", Position::argument);
    put(braces ? "}" : ")");
  }

  std::uint32_t lone_variables_ = 0;
};

}  // namespace

std::unique_ptr<Printer> make_nltk_printer(const TermStore& store, std::span<const TermId> terms) {
  return std::make_unique<NltkPrinter>(store, terms);
}

}  // namespace concord::detail
