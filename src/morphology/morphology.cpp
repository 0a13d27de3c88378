#include "morphology/morphology.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <span>

#include "morphology/morphology_data.hpp"

namespace concord::detail {
namespace {

using Force = SpellingRule::Force;

// Longer texts are no words, and trying each of their parts would cost the square of their size.
constexpr std::size_t kLongestForm = 200;

// The files write a collocation with underscores, since spaces part their columns.
std::string replaced(std::string_view text, char from, char to) {
  std::string result(text);
  std::ranges::replace(result, from, to);
  return result;
}

// A text, with one word of it picked out.
struct Split {
  std::string_view before;
  std::string_view word;
  std::string_view after;

  std::string with(std::string_view other) const {
    return std::string(before).append(other).append(after);
  }
};

std::vector<Split> split_words(std::string_view text, std::string_view separators) {
  std::vector<Split> splits;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
    splits.push_back({text.substr(0, start), text.substr(start, end - start), text.substr(end)});
    start = end + 1;
  }
  return splits;
}

bool in_list(const WordList* list, std::string_view word) {
  return list != nullptr && list->contains(word);
}

// The word of a collocation or hyphenated compound that carries the inflection.
Split head_of(const Paradigm& paradigm, std::string_view lemma) {
  if (lemma.find_first_of("_-") == std::string_view::npos || paradigm.irregular.contains(lemma)) {
    return {{}, lemma, {}};
  }
  const std::vector<Split> parts = split_words(lemma, "_-");
  for (std::size_t i = 1; i + 1 < parts.size(); ++i) {
    if (in_list(paradigm.head_before, parts[i].word)) return parts[i - 1];
  }
  if (paradigm.head_first == in_list(paradigm.other_end, lemma)) return parts.back();
  // Where a hyphenated word comes first, its own last part inflects: "double-parks it".
  return *std::ranges::find_if(parts,
                               [](const Split& part) { return !part.after.starts_with('-'); });
}

// The row of irregular forms that a word follows, and the part of the word that stands before it.
struct Pattern {
  std::string_view prefix;
  std::span<const IrregularForm> forms;
};

Pattern irregular_pattern(const Paradigm& paradigm, std::string_view word) {
  for (std::size_t cut = 0; cut < word.size(); ++cut) {
    const std::string_view prefix = word.substr(0, cut);
    auto row = paradigm.irregular.find(word.substr(cut));
    if (row == paradigm.irregular.end() || (cut > 0 && !in_list(paradigm.prefixes, prefix))) {
      row = paradigm.endings.find(word.substr(cut));
      if (row == paradigm.endings.end()) continue;
    }
    return {prefix, {row->second.data(), row->second.size()}};
  }
  return {};
}

// What lies between a beginning and an ending, if the word has both.
inline std::optional<std::string_view> stem_between(std::string_view beginning,
                                                    std::string_view word,
                                                    std::string_view ending) {
  if (word.size() < beginning.size() + ending.size()) return std::nullopt;
  if (!std::equal(ending.rbegin(), ending.rend(), word.rbegin())) return std::nullopt;
  if (!beginning.empty() && !word.starts_with(beginning)) return std::nullopt;
  return word.substr(beginning.size(), word.size() - beginning.size() - ending.size());
}

bool applies(const SpellingRule& rule, std::string_view lemma) {
  const auto stem = stem_between(rule.beginning.drop, lemma, rule.ending.drop);
  return stem && !stem->empty() && rule.after.matches(*stem) && rule.before.matches(*stem) &&
         (rule.only == nullptr || rule.only->contains(lemma));
}

std::string apply_rule(const SpellingRule& rule, std::string_view lemma) {
  lemma.remove_prefix(rule.beginning.drop.size());
  lemma.remove_suffix(rule.ending.drop.size());
  return std::string(rule.beginning.add)
      .append(lemma)
      .append(rule.doubles ? last_character(lemma) : "")
      .append(rule.ending.add);
}

std::optional<std::string> undo_rule(const SpellingRule& rule, std::string_view form) {
  auto stem = stem_between(rule.beginning.add, form, rule.ending.add);
  if (rule.force == Force::forbids || !stem) return std::nullopt;
  if (rule.doubles) {
    const std::string_view doubled = last_character(*stem);
    stem->remove_suffix(doubled.size());
    if (!stem->ends_with(doubled)) return std::nullopt;
  }
  std::string lemma = std::string(rule.beginning.drop).append(*stem).append(rule.ending.drop);
  return applies(rule, lemma) ? std::optional(std::move(lemma)) : std::nullopt;
}

// What a row of irregular forms says of a cell: whether the rules apply to it.
bool follows_rules(const Pattern& pattern, std::size_t cell) {
  bool listed = false;
  for (const IrregularForm& irregular : pattern.forms) {
    if (irregular.cell == cell && irregular.form == kRegular) return true;
    listed |= irregular.cell == cell;
  }
  return !listed;
}

// Calls `emit` with each form of the lemma and its suffix.
template <typename Emit>
void generate_forms(const Paradigm& paradigm, std::string_view lemma, Emit emit) {
  const Split head = head_of(paradigm, lemma);
  const Pattern pattern = irregular_pattern(paradigm, head.word);
  for (std::size_t index = 0; index < paradigm.cells.size(); ++index) {
    const Cell& cell = paradigm.cells[index];
    for (const auto& [its_cell, form] : pattern.forms) {
      if (its_cell != index || form == kRegular || form == kNoForm) continue;
      emit(head.with(std::string(pattern.prefix).append(form)), cell.name);
    }
    if (!follows_rules(pattern, index)) continue;
    for (const SpellingRule& rule : cell.rules) {
      if (rule.force == Force::loosely || !applies(rule, head.word)) continue;
      if (rule.force == Force::forbids) break;
      // A rule's suffix stands for all the cells that share the rule, and "showed" fills only one.
      const bool fills_all = std::ranges::all_of(
          rule.cells, [&](std::size_t shared) { return follows_rules(pattern, shared); });
      emit(head.with(apply_rule(rule, head.word)), fills_all ? rule.suffix : cell.name);
      if (rule.force == Force::decides) break;
    }
  }
}

// Calls `emit` with each lemma and suffix that some rule would turn into the form.
template <typename Emit>
void undo_rules(const Paradigm& paradigm, const Split& form, Emit emit) {
  for (const Cell& cell : paradigm.cells) {
    for (const SpellingRule& rule : cell.rules) {
      if (const auto lemma = undo_rule(rule, form.word)) emit(form.with(*lemma), rule.suffix);
    }
  }
}

// Calls `emit` with each text that has a lemma where the form ends in an irregular form of it.
template <typename Emit>
void undo_irregular(const Paradigm& paradigm, const Split& form, Emit emit) {
  for (std::size_t cut = 0; cut < form.word.size(); ++cut) {
    const auto row = paradigm.lemmas.find(form.word.substr(cut));
    if (row == paradigm.lemmas.end()) continue;
    for (const std::string_view lemma : row->second) {
      emit(form.with(std::string(form.word.substr(0, cut)).append(lemma)));
    }
  }
}

template <typename Item>
bool add_once(std::vector<Item>& items, Item item) {
  if (std::ranges::find(items, item) != items.end()) return false;
  items.push_back(std::move(item));
  return true;
}

const std::pair<std::string_view, Paradigm>* find_paradigm(const MorphologyData& data,
                                                           std::string_view pos) {
  const auto found =
      std::ranges::find_if(data.paradigms, [&](const auto& entry) { return entry.first == pos; });
  return found == data.paradigms.end() ? nullptr : &*found;
}

}  // namespace

Morphology::Morphology(const std::filesystem::path& path, const ReadBytes& read,
                       const Encoding& encoding)
    : data_(std::make_unique<MorphologyData>(path, read, encoding)) {}

Morphology::~Morphology() = default;

std::vector<std::string> Morphology::right_forms(const Inflected& analysis) const {
  std::vector<std::string> result;
  const auto* entry = find_paradigm(*data_, analysis.pos);
  if (entry == nullptr) return result;
  const std::vector<Inflected> all = forms(analysis.lemma, analysis.pos);
  for (const Cell& cell : entry->second.cells) {
    const auto marks_cell = [&](std::string_view suffix) {
      return suffix == cell.name ||
             std::ranges::count(cell.rules, suffix, &SpellingRule::suffix) > 0;
    };
    if (!marks_cell(analysis.suffix)) continue;
    for (const Inflected& form : all) {
      if (!form.suffix.empty() && marks_cell(form.suffix)) add_once(result, form.form);
    }
  }
  return result;
}

std::vector<Inflected> Morphology::forms(std::string_view lemma) const {
  std::vector<Inflected> result;
  for (const auto& [pos, paradigm] : data_->paradigms) {
    std::ranges::move(forms(lemma, pos), std::back_inserter(result));
  }
  return result;
}

std::vector<Inflected> Morphology::analyse(std::string_view form, Strictness strictness) const {
  std::vector<Inflected> result;
  for (const auto& [pos, paradigm] : data_->paradigms) {
    std::ranges::move(analyse(form, pos, strictness), std::back_inserter(result));
  }
  return result;
}

std::vector<Inflected> Morphology::forms(std::string_view lemma, std::string_view pos) const {
  std::vector<Inflected> result{{std::string(lemma), std::string(lemma), pos}};
  const auto* entry = find_paradigm(*data_, pos);
  if (entry == nullptr || lemma.size() > kLongestForm) return result;
  generate_forms(entry->second, replaced(lemma, ' ', '_'), [&](const auto& form, auto suffix) {
    add_once(result, {replaced(form, '_', ' '), std::string(lemma), pos, suffix});
  });
  return result;
}

std::vector<Inflected> Morphology::analyse(std::string_view form, std::string_view pos,
                                           Strictness strictness) const {
  std::vector<Inflected> result{{std::string(form), std::string(form), pos}};
  const auto* entry = find_paradigm(*data_, pos);
  if (entry == nullptr || form.size() > kLongestForm) return result;
  const Paradigm& paradigm = entry->second;
  const std::string joined = replaced(form, ' ', '_');
  const auto accept = [&](const std::string& lemma, std::string_view suffix) {
    add_once(result, {std::string(form), replaced(lemma, '_', ' '), pos, suffix});
  };
  std::vector<std::string> tried;
  const auto confirm = [&](const std::string& lemma) {
    if (!add_once(tried, lemma)) return;
    generate_forms(paradigm, lemma, [&](const std::string& generated, std::string_view suffix) {
      if (generated == joined) accept(lemma, suffix);
    });
  };
  const std::vector<Split> parts = split_words(joined, "_-");
  if (parts.size() > 1) undo_irregular(paradigm, {{}, joined, {}}, confirm);
  for (const Split& part : parts) {
    undo_irregular(paradigm, part, confirm);
    undo_rules(paradigm, part, [&](const std::string& lemma, std::string_view suffix) {
      if (strictness == Strictness::strict) {
        confirm(lemma);
      } else if (head_of(paradigm, lemma).before == part.before) {
        accept(lemma, suffix);
      }
    });
  }
  return result;
}

}  // namespace concord::detail
