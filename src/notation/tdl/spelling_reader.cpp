#include "notation/tdl/spelling_reader.hpp"

#include <set>

#include <fmt/core.h>

#include "notation/fault.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

AffixRules::Pattern affix_pattern(std::string_view written, const TdlText& text, Place place) {
  const std::u32string codes = written == "*" ? U"" : to_utf32(written);
  if (codes.size() > kMaxNesting)
    throw Fault{place, fmt::format("this is past the limit of {} letters", kMaxNesting)};
  AffixRules::Pattern pattern;
  for (std::size_t i = 0; i < codes.size(); ++i) {
    const std::u32string name = codes.substr(i, 2);
    if (const auto set = text.letter_sets.find(name); set != text.letter_sets.end()) {
      pattern.push_back({set->second, name[0] == U'!' ? name[1] : 0});
      ++i;
    } else if (name[0] == U'!' && name.size() == 2) {
      throw Fault{place, fmt::format("the letter set {} is not defined", to_utf8(name)),
                  "for the sign itself, write \\!"};
    } else {
      i += name[0] == U'\\' ? name.size() - 1 : 0;
      pattern.push_back({{lower_case(codes[i])}});
    }
  }
  return pattern;
}

}  // namespace

void add_spelling_rules(const TdlText& text, AffixRules& rules, Faults& faults) {
  for (const TdlText::Instance& instance : text.instances) {
    for (const TdlText::Change& change : instance.changes) {
      attempt(faults, change.place, [&] {
        if (instance.status != "lex-rule" && instance.status != "rule")
          throw Fault{change.place, "only a lexical rule can change spelling"};
        rules.add({instance.name, change.is_prefix,
                   affix_pattern(change.before, text, change.place),
                   affix_pattern(change.after, text, change.place)});
      });
    }
  }
}

void read_irregular_forms(const Source& source, const TdlText& text, const TermStore& store,
                          std::string_view suffix, AffixRules& rules, Faults& faults) {
  std::map<std::string, TermId> names;
  for (const TdlText::Instance& instance : text.instances) {
    if (instance.status == "lex-rule") names[lower_case(store.text(instance.name))] = instance.name;
  }
  std::set<std::string> missing;
  for (std::string_view rest = source.text(); !rest.empty();) {
    const std::vector<std::string_view> words = split_at_space(take_until(rest, '\n'));
    // The whole table is a string of Lisp.
    if (words.empty() || words[0].starts_with(';') ||
        words[0].find_first_not_of('"') == words[0].npos)
      continue;
    if (words.size() < 3 || words.size() % 2 == 0) {
      faults.error(source.place_of(words[0].data()), "expected a form, a rule and a stem");
      continue;
    }
    for (std::size_t i = 1; i < words.size(); i += 2) {
      auto rule = names.find(lower_case(words[i]));
      if (rule == names.end()) rule = names.find(lower_case(words[i]) + lower_case(suffix));
      if (rule != names.end()) {
        rules.add_irregular(lower_case(words[0]), rule->second, lower_case(words[i + 1]));
      } else if (missing.emplace(words[i]).second) {
        faults.warning(
            source.place_of(words[i].data()),
            fmt::format("there is no lexical rule {}, so its forms are left out", words[i]));
      }
    }
  }
}

}  // namespace concord::detail
