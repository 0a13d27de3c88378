#include "morphology/speller.hpp"

#include <algorithm>
#include <set>

#include "morphology/analyser_search.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

using Last = Speller::Way::Last;

void check_way_count(std::size_t count) {
  constexpr std::size_t kMaxWays = 5000;
  if (count > kMaxWays)
    throw LimitError(Limit::growth, "stopped at the limit of 5,000 ways to spell one word");
}

bool may_begin_with(const Speller::Way& way, std::u32string_view letters) {
  const std::size_t size = std::min(way.letters.size(), letters.size());
  return std::ranges::equal(way.letters.substr(0, size), letters.substr(0, size), {},
                            [](char32_t code) { return lower_case(code); });
}

}  // namespace

Speller::Draft Speller::begin() const {
  Draft draft;
  for (std::uint32_t i = 0; i <= orthography_.analysers.size(); ++i) draft.push_back({i});
  return draft;
}

// `copied` is what a wildcard has read.
std::optional<Speller::Way> Speller::after(const Way& way, const Transducer::Arc& arc,
                                           std::u32string_view copied, bool reads_joint) const {
  const Transducer& machine = machine_of(way);
  std::optional<Transducer::Point> point = machine.follow(way.point, arc);
  if (!point || arc.surface == Transducer::Symbol::unknown) return std::nullopt;
  Way next = way;
  next.point = std::move(*point);
  if (way.machine != 0 || !orthography_.leaves_mark(arc, reads_joint))
    next.letters +=
        arc.surface == Transducer::Symbol::identity ? copied : machine.letters(arc.surface);
  return next;
}

void Speller::add_insertions(Draft& draft) const {
  std::set<Way> seen(draft.begin(), draft.end());
  draft.assign(seen.begin(), seen.end());
  for (std::size_t i = 0; i < draft.size(); ++i) {
    const Transducer& machine = machine_of(draft[i]);
    for (const Transducer::Arc& arc : machine.arcs(draft[i].point.state)) {
      std::optional<Way> next =
          machine.is_silent(arc.lexical) ? after(draft[i], arc, {}) : std::nullopt;
      if (next && seen.insert(*next).second) draft.push_back(std::move(*next));
    }
    check_way_count(draft.size());
  }
}

Speller::Draft Speller::read_code(Draft draft, char32_t code, bool is_joint) const {
  const Transducer& rules = orthography_.rules();
  const std::u32string letters = rules.letters_of_code(code);
  add_insertions(draft);
  Draft longer;
  for (const Way& way : draft) {
    for (const Transducer::Arc& arc : rules.arcs(way.point.state)) {
      if (!rules.reads(arc.lexical, code)) continue;
      if (auto next = after(way, arc, letters, is_joint)) longer.push_back(std::move(*next));
    }
  }
  return longer;
}

// The ways have had the same morphemes, so the first speaks for them all.
Speller::Draft Speller::extend_by_rules(Draft draft, std::string_view morpheme) const {
  const MorphemeIndex::Morpheme entry = orthography_.entry_for(morpheme);
  const Joint joint = joint_between(draft.front().right, entry.left);
  if ((joint == Joint::none) != (draft.front().last == Last::nothing)) return {};
  if (!orthography_.has_unlisted_words && !orthography_.listed.contains(entry)) return {};
  if (orthography_.is_tag(morpheme)) return {};
  if (joint != Joint::none) draft = read_code(std::move(draft), static_cast<char32_t>(joint), true);
  for (const char32_t code : entry.key) draft = read_code(std::move(draft), code, false);
  for (Way& way : draft) {
    way.last = Last::other;
    way.right = entry.right;
  }
  return draft;
}

void Speller::extend_by_analyser(const Way& way, std::string_view morpheme, Draft& into) const {
  const Transducer& analyser = machine_of(way);
  const Letters text(morpheme);
  const bool is_tag = analyser.has_tag(morpheme);
  // One lemma straight after another would be read back as a single one.
  const bool is_parted = way.last != Last::other || is_tag || morpheme.starts_with('+');
  using Cursor = std::tuple<Way, std::uint32_t, bool>;  // With an offset, and whether it is parted.
  std::set<Cursor> seen{{way, 0, is_parted}};
  for (std::vector<const Cursor*> stack{&*seen.begin()}; !stack.empty();) {
    const auto& [from, offset, may_read] = *stack.back();
    stack.pop_back();
    for (const Transducer::Arc& arc : analyser.arcs(from.point.state)) {
      const bool parts =
          offset == 0 && is_separator(analyser.text(arc.lexical), way.last == Last::tag);
      const bool is_skipped = parts || analyser.is_silent(arc.lexical);
      if (!is_skipped && (!may_read || analyser.is_tag(arc.lexical) != is_tag)) continue;
      const auto end = is_skipped ? offset : analyser.match(arc.lexical, text, offset);
      if (!end) continue;
      std::optional<Way> next = after(from, arc, text.from(offset).substr(0, *end - offset));
      if (!next) continue;
      if (*end == text.size()) {
        next->last = is_tag ? Last::tag : Last::other;
        into.push_back(std::move(*next));
      } else if (const auto [kept, is_new] = seen.emplace(*next, *end, may_read || parts); is_new) {
        stack.push_back(&*kept);
      }
      check_way_count(seen.size() + into.size());
    }
  }
}

Speller::Draft Speller::extend(const Draft& draft, std::string_view morpheme) const {
  const auto by_analysers =
      std::ranges::find_if(draft, [](const Way& way) { return way.machine > 0; });
  Draft longer;
  if (by_analysers != draft.begin())
    longer = extend_by_rules({draft.begin(), by_analysers}, morpheme);
  for (auto way = by_analysers; way != draft.end(); ++way)
    extend_by_analyser(*way, morpheme, longer);
  std::ranges::sort(longer);
  longer.erase(std::unique(longer.begin(), longer.end()), longer.end());
  return longer;
}

std::vector<std::string> Speller::finish(const Draft& draft) const {
  Draft ways = draft;
  std::erase_if(
      ways, [](const Way& way) { return way.last == Last::nothing || way.right != Joint::none; });
  add_insertions(ways);
  std::set<std::string> words;
  for (const Way& way : ways) {
    if (machine_of(way).is_final(way.point.state) && !way.letters.empty())
      words.insert(text_of_letters(way.letters));
  }
  return {words.begin(), words.end()};
}

void Speller::keep_beginning_with(Draft& draft, std::u32string_view letters) {
  std::erase_if(draft, [&](const Way& way) { return !may_begin_with(way, letters); });
}

std::vector<std::string> Speller::followers(const Draft& draft, std::u32string_view letters) const {
  constexpr std::size_t kMaxFollowerSteps = 2'000'000;
  struct Cursor {
    Way way;
    std::u32string lemma;
    std::vector<Transducer::State> path;
  };
  std::vector<Cursor> stack;
  for (const Way& way : draft) {
    if (way.machine > 0) stack.push_back({way});
  }
  std::set<std::string> found;
  for (std::size_t steps = 0; !stack.empty() && steps < kMaxFollowerSteps; ++steps) {
    Cursor from = std::move(stack.back());
    stack.pop_back();
    const Transducer& analyser = machine_of(from.way);
    from.path.push_back(from.way.point.state);
    bool lemma_may_end = analyser.is_final(from.way.point.state);
    for (const Transducer::Arc& arc : analyser.arcs(from.way.point.state)) {
      std::optional<Way> next = after(from.way, arc, {});
      if (!next || Transducer::is_wildcard(arc.lexical) || !may_begin_with(*next, letters))
        continue;
      const std::string& symbol = analyser.text(arc.lexical);
      const bool parts = is_separator(symbol, from.way.last == Last::tag && from.lemma.empty());
      if (!from.lemma.empty() && (parts || symbol == "+" || analyser.is_tag(arc.lexical))) {
        lemma_may_end = true;
      } else if (analyser.is_tag(arc.lexical)) {
        found.insert(symbol);
      } else if (std::ranges::find(from.path, arc.target) == from.path.end()) {
        Cursor& added = stack.emplace_back(Cursor{std::move(*next), from.lemma, from.path});
        if (!parts) added.lemma += analyser.letters(arc.lexical);
      }
    }
    if (lemma_may_end && !from.lemma.empty()) found.insert(text_of_letters(from.lemma));
  }
  return {found.begin(), found.end()};
}

std::optional<Speller::Spellings> Speller::spell(std::span<const std::string> morphemes,
                                                 std::size_t* spelled) const {
  struct LastWord {
    std::size_t start;
    std::vector<std::string> spellings;
  };
  std::vector<std::optional<LastWord>> ending(morphemes.size() + 1);
  for (std::size_t start = 0; start < morphemes.size(); ++start) {
    if (start > 0 && !ending[start]) continue;
    if (spelled != nullptr) *spelled = start;
    Draft draft = begin();
    for (std::size_t end = start; end < morphemes.size() && !draft.empty();) {
      draft = extend(draft, morphemes[end++]);
      if (ending[end]) continue;
      if (std::vector<std::string> words = finish(draft); !words.empty())
        ending[end] = {start, std::move(words)};
    }
  }
  Spellings words;
  for (std::size_t end = morphemes.size(); end > 0;) {
    std::optional<LastWord>& word = ending[end];
    if (!word) return std::nullopt;
    words.push_back(std::move(word->spellings));
    end = word->start;
  }
  std::ranges::reverse(words);
  return words;
}

bool Speller::can_spell(std::string_view morpheme) const {
  const Transducer& rules = orthography_.rules();
  const std::u32string key = orthography_.entry_for(morpheme).key;
  for (std::uint32_t state = 0; state < rules.state_count(); ++state) {
    Draft draft{{0, {Transducer::State{state}}}};
    for (const char32_t code : key) draft = read_code(std::move(draft), code, false);
    if (!draft.empty()) return true;
  }
  return false;
}

}  // namespace concord::detail
