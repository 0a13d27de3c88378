#include "morphology/morpheme_search.hpp"

#include <algorithm>

#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// In letters: how long a part of a written word may be that only a clause accepts, or that is
// guessed.
constexpr std::uint32_t kLongestUnlisted = 40;

}  // namespace

MorphemeSearch::MorphemeSearch(const Orthography& orthography, const KnowsWord& knows,
                               const SearchGround& ground, Mode mode)
    : orthography_(orthography),
      rules_(orthography.rules()),
      knows_(knows),
      ground_(ground),
      mode_(mode) {}

void MorphemeSearch::search_from(Vertex vertex, std::uint32_t offset) {
  const Juncture start{{{}, offset}, Joint::none, 0};
  find_morphemes(vertex, start, Joint::none, Joint::none, {start.cursor});
  // A suffix may stand alone if it is typed with its mark.
  if (offset == 0 && has_mark_at(0)) {
    const Joint typed{static_cast<char>(ground_.text.from(0).front())};
    find_morphemes(vertex, start, typed, typed, cross_joint({{}, 1}, typed));
  }
  while (!agenda_.empty()) {
    const auto [next, juncture] = std::move(agenda_.back());
    agenda_.pop_back();
    continue_from(next, juncture);
  }
}

void MorphemeSearch::continue_from(Vertex vertex, const Juncture& juncture) {
  const auto& [cursor, right, silent] = juncture;
  const std::uint32_t size = ground_.text.size();
  if (right == Joint::none) {
    if (!end_word(vertex, {cursor}, false)) ground_.graph.make_tentative(vertex);
  } else if (cursor.offset < size && has_mark_at(size - 1)) {
    end_word(vertex, cross_joint(cursor, right), true);  // So may a prefix.
  }
  for (const Joint left : {Joint::none, Joint::affix, Joint::clitic}) {
    const Joint joint = joint_between(right, left);
    if (joint != Joint::none && orthography_.has_morphemes)
      find_morphemes(vertex, juncture, left, joint, cross_joint(cursor, joint));
  }
}

// Returns whether the rules let a word end here, whatever the text has next.
bool MorphemeSearch::end_word(Vertex vertex, Cursors cursors, bool must_end_text) {
  add_insertions(cursors, false);
  std::erase_if(cursors, [&](const Cursor& each) {
    return mode_ != Mode::as_listed && !rules_.is_final(each.point.state);
  });
  for (const auto& [point, offset] : cursors) {
    if (!must_end_text || offset == ground_.text.size()) ground_.end_word(vertex, offset);
  }
  return !cursors.empty();
}

void MorphemeSearch::find_morphemes(Vertex vertex, const Juncture& juncture, Joint left,
                                    Joint joint, Cursors cursors) {
  const auto found = [&](const Morpheme& morpheme, const Cursor& end) {
    const std::uint32_t silent = end.offset == juncture.cursor.offset ? juncture.silent + 1 : 0;
    if (silent > kMaxSilentMorphemes || !(morpheme.is_guess || knows_(morpheme.word))) return;
    const auto [entry, is_new] = junctures_.try_emplace({end, morpheme.right, silent});
    if (is_new) {
      entry->second = ground_.add_vertex(end.offset);
      agenda_.emplace_back(entry->second, entry->first);
    }
    ground_.graph.add_morpheme(vertex, entry->second, morpheme.word, joint, morpheme.is_guess);
  };
  if (orthography_.has_unlisted_words || mode_ == Mode::guessing) {
    for (const Cursor& each : cursors) walk(unlisted_from(each.offset).root(left), {each}, found);
  }
  walk(orthography_.listed.root(left), std::move(cursors), found);
}

void MorphemeSearch::walk(MorphemeIndex::Branch root, Cursors cursors,
                          const std::function<void(const Morpheme&, const Cursor&)>& found) {
  std::vector<std::pair<MorphemeIndex::Branch, Cursors>> stack;
  if (!root.empty()) stack.emplace_back(root, std::move(cursors));
  while (!stack.empty()) {
    auto [branch, here] = std::move(stack.back());
    stack.pop_back();
    for (const Morpheme& morpheme : branch.complete()) {
      for (const Cursor& cursor : here) found(morpheme, cursor);
    }
    add_insertions(here, false);
    std::map<char32_t, Cursors> by_code;
    for (const Cursor& cursor : here) read_letter(cursor, branch, by_code);
    for (auto& [code, next] : by_code) {
      std::ranges::sort(next);
      next.erase(std::unique(next.begin(), next.end()), next.end());
      const MorphemeIndex::Branch longer = branch.after(code);
      if (!next.empty() && !longer.empty()) stack.emplace_back(longer, std::move(next));
    }
  }
}

// Goes on from the cursor by each code that a morpheme of the branch might have next.
void MorphemeSearch::read_letter(const Cursor& from, const MorphemeIndex::Branch& branch,
                                 std::map<char32_t, Cursors>& by_code) {
  const Letters& text = ground_.text;
  if (mode_ == Mode::as_listed) {
    for (const char32_t code : branch.next_codes()) {
      const std::u32string letters = rules_.letters_of_code(code);
      const auto end = from.offset + static_cast<std::uint32_t>(letters.size());
      if (text.from(from.offset).starts_with(letters)) by_code[code].push_back({{}, end});
    }
    return ground_.graph.tick();
  }
  ground_.graph.tick(1 + rules_.arcs(from.point.state).size());
  for (const Transducer::Arc& arc : rules_.arcs(from.point.state)) {
    if (arc.lexical == Transducer::Symbol::identity) {
      for (const auto& [code, end] : text.readings(from.offset)) {
        if (rules_.reads(arc.lexical, code))
          by_code[code].push_back({{arc.target, from.point.flags}, end});
      }
    } else if (arc.lexical == Transducer::Symbol::unknown) {
      for (const char32_t code : branch.next_codes()) {
        const std::optional<Cursor> next = after(from, arc);
        if (next && rules_.reads(arc.lexical, code)) by_code[code].push_back(*next);
      }
    } else if (!rules_.is_silent(arc.lexical)) {
      if (auto next = after(from, arc)) by_code[rules_.code_of(arc.lexical)].push_back(*next);
    }
  }
}

// The cursor after an arc, if the text has what that writes.
std::optional<MorphemeSearch::Cursor> MorphemeSearch::after(const Cursor& from,
                                                            const Transducer::Arc& arc,
                                                            bool is_joint) const {
  const std::optional<std::uint32_t> end =
      orthography_.leaves_mark(arc, is_joint)
          ? from.offset
          : rules_.match(arc.surface, ground_.text, from.offset);
  std::optional<Transducer::Point> point = end ? rules_.follow(from.point, arc) : std::nullopt;
  return point && end ? std::optional(Cursor{std::move(*point), *end}) : std::nullopt;
}

// Adds where the rules can get to without reading a morpheme. At a joint, a typed mark is passed
// over.
void MorphemeSearch::add_insertions(Cursors& cursors, bool is_at_joint) {
  const auto add = [&](Cursor cursor) {
    ground_.graph.tick(cursors.size());
    if (std::ranges::find(cursors, cursor) == cursors.end()) cursors.push_back(std::move(cursor));
  };
  // NOLINTNEXTLINE(modernize-loop-convert): the loop adds to the cursors.
  for (std::size_t i = 0; i < cursors.size(); ++i) {
    const Cursor from = cursors[i];
    if (is_at_joint && has_mark_at(from.offset) &&
        (from.offset == 0 || !has_mark_at(from.offset - 1)))
      add({from.point, from.offset + 1});
    if (mode_ == Mode::as_listed) continue;
    for (const Transducer::Arc& arc : rules_.arcs(from.point.state)) {
      if (!rules_.is_silent(arc.lexical)) continue;
      if (std::optional<Cursor> next = after(from, arc)) add(std::move(*next));
    }
  }
}

MorphemeSearch::Cursors MorphemeSearch::cross_joint(const Cursor& from, Joint joint) {
  Cursors before{from};
  add_insertions(before, true);
  if (mode_ == Mode::as_listed) {
    std::erase_if(before, [&](const Cursor& each) { return !has_mark_at(each.offset - 1); });
    return before;
  }
  Cursors beyond;
  for (const Cursor& cursor : before) {
    ground_.graph.tick(rules_.arcs(cursor.point.state).size());
    for (const Transducer::Arc& arc : rules_.arcs(cursor.point.state)) {
      if (!rules_.reads(arc.lexical, static_cast<char32_t>(joint))) continue;
      if (std::optional<Cursor> next = after(cursor, arc, true)) beyond.push_back(std::move(*next));
    }
  }
  add_insertions(beyond, true);
  return beyond;
}

bool MorphemeSearch::has_mark_at(std::uint32_t offset) const {
  return orthography_.has_morphemes && offset < ground_.text.size() &&
         is_joint_mark(ground_.text.from(offset).front());
}

// The words that clauses accept, and the guesses, which the text has here just as they are.
const MorphemeIndex& MorphemeSearch::unlisted_from(std::uint32_t offset) {
  const auto [entry, is_new] = unlisted_.try_emplace(offset);
  MorphemeIndex& index = entry->second;
  if (!is_new) return index;
  const Letters& text = ground_.text;
  const auto try_up_to = [&](std::uint32_t end) {
    if (text.is_between_characters(end))
      add_unlisted(text_of_letters(text.from(offset).substr(0, end - offset)), index);
  };
  const std::uint32_t last = std::min(text.size(), offset + kLongestUnlisted);
  for (std::uint32_t end = offset + 1; end <= last; ++end) try_up_to(end);
  if (offset == 0 && last < text.size()) try_up_to(text.size());
  index.sort();
  return index;
}

void MorphemeSearch::add_unlisted(const std::string& body, MorphemeIndex& index) {
  constexpr std::size_t kStepsForLookUp = 50;
  ground_.graph.tick(kStepsForLookUp);
  if (orthography_.is_bound(body)) return;
  Morpheme stem = orthography_.entry_for(body);
  stem.is_guess = mode_ == Mode::guessing && !knows_(body);
  if (!stem.is_guess || body.find(' ') == std::string::npos) index.add(std::move(stem));
  if (!orthography_.has_morphemes || !orthography_.has_unlisted_words) return;
  for (const char mark : {'-', '='}) {
    index.add(orthography_.entry_for(mark + body));
    index.add(orthography_.entry_for(body + mark));
  }
}

}  // namespace concord::detail
