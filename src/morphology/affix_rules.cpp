#include "morphology/affix_rules.hpp"

#include <algorithm>
#include <span>

#include <fmt/core.h>

#include "concord/error.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

using SetLetters = std::map<char32_t, char32_t>;

bool fits_letter(const AffixRules::Letter& letter, char32_t code, SetLetters& chosen) {
  return letter.choices.find(code) != std::u32string::npos &&
         (letter.set == 0 || chosen.try_emplace(letter.set, code).first->second == code);
}

void spell_out(std::span<const AffixRules::Letter> pattern, const SetLetters& chosen,
               const std::u32string& done, std::vector<std::u32string>& texts) {
  constexpr std::size_t kMaxSpellings = 10'000;
  if (texts.size() == kMaxSpellings) {
    throw LimitError(Limit::size, fmt::format("a spelling rule is past the limit of {} ways to "
                                              "change one word",
                                              kMaxSpellings));
  }
  if (pattern.empty()) return texts.push_back(done);
  const auto known = chosen.find(pattern.front().set);
  if (known != chosen.end())
    return spell_out(pattern.subspan(1), chosen, done + known->second, texts);
  for (const char32_t code : pattern.front().choices) {
    SetLetters more = chosen;
    if (fits_letter(pattern.front(), code, more))
      spell_out(pattern.subspan(1), more, done + code, texts);
  }
}

// Each text that has `to` at one end, in place of `from`.
std::vector<std::string> replace_end(std::u32string_view text, bool at_front,
                                     const AffixRules::Pattern& from,
                                     const AffixRules::Pattern& to) {
  if (text.size() < from.size()) return {};
  const std::size_t left = text.size() - from.size();
  SetLetters chosen;
  for (std::size_t i = from.size(); i-- > 0;) {
    if (!fits_letter(from[i], text[at_front ? i : left + i], chosen)) return {};
  }
  const std::string kept = to_utf8(text.substr(at_front ? from.size() : 0, left));
  std::vector<std::u32string> ends;
  spell_out(to, chosen, {}, ends);
  std::vector<std::string> texts;
  texts.reserve(ends.size());
  for (const std::u32string& end : ends)
    texts.push_back(at_front ? to_utf8(end) + kept : kept + to_utf8(end));
  return texts;
}

// Calls `visit(rule, other text)` for what the table has for the text, or for its last word.
void for_each_listed(const auto& table, std::string_view text, auto visit) {
  for (const std::size_t cut : std::set<std::size_t>{0, text.rfind(' ') + 1}) {
    for (auto [at, end] = table.equal_range(text.substr(cut)); at != end; ++at)
      visit(at->second.first, std::string(text.substr(0, cut)) + at->second.second);
  }
}

}  // namespace

void AffixRules::add_irregular(const std::string& form, TermId rule, const std::string& stem) {
  stems_by_form_.emplace(form, std::pair(rule, stem));
  forms_by_stem_.emplace(stem, std::pair(rule, form));
  irregular_rules_.insert(rule);
}

std::vector<AffixRules::Base> AffixRules::bases_of(std::string_view form) const {
  std::map<std::pair<std::string, bool>, std::set<TermId>> found;
  for_each_listed(stems_by_form_, form, [&](TermId rule, const std::string& stem) {
    found[{stem, true}].insert(rule);
  });
  const std::u32string letters = to_utf32(form);
  for (const Change& change : changes_) {
    for (std::string& base : replace_end(letters, change.is_prefix, change.after, change.before)) {
      bool is_regular = !base.empty();
      for_each_listed(forms_by_stem_, base, [&](TermId rule, const std::string&) {
        is_regular = is_regular && rule != change.rule;
      });
      if (is_regular) found[{std::move(base), false}].insert(change.rule);
    }
  }
  std::vector<Base> bases;
  bases.reserve(found.size());
  for (const auto& [base, rules] : found)
    bases.push_back({base.first, {rules.begin(), rules.end()}, base.second});
  return bases;
}

std::vector<std::string> AffixRules::forms_of(std::string_view base, TermId rule) const {
  std::vector<std::string> forms;
  for_each_listed(forms_by_stem_, base, [&](TermId listed, const std::string& form) {
    if (listed == rule && std::ranges::count(forms, form) == 0) forms.push_back(form);
  });
  if (!forms.empty()) return forms;
  const std::u32string letters = to_utf32(base);
  std::size_t longest = 0;
  for (const Change& change : changes_) {
    if (change.rule != rule || change.before.size() < longest) continue;
    std::vector<std::string> own =
        replace_end(letters, change.is_prefix, change.before, change.after);
    if (own.empty()) continue;
    forms = std::move(own);
    longest = change.before.size();
  }
  return forms;
}

bool AffixRules::is_spelling_rule(TermId rule) const {
  return irregular_rules_.contains(rule) ||
         std::ranges::find(changes_, rule, &Change::rule) != changes_.end();
}

}  // namespace concord::detail
