#include "morphology/analyser_search.hpp"

#include <set>

namespace concord::detail {
namespace {

// An analyser that goes on writing letters without reading any is stopped so far ahead.
constexpr std::size_t kMaxExtraLetters = 1000;

}  // namespace

void AnalyserSearch::search_from(Vertex vertex, std::uint32_t offset) {
  find_morphemes(vertex, {{}, offset, Before::nothing});
  while (!agenda_.empty()) {
    const auto [next, cursor] = std::move(agenda_.back());
    agenda_.pop_back();
    find_morphemes(next, cursor);
  }
}

void AnalyserSearch::find_morphemes(Vertex vertex, const Cursor& start) {
  constexpr std::size_t kStepsForCursor = 16;
  std::set<Cursor> seen{start};
  for (std::vector<const Cursor*> stack{&*seen.begin()}; !stack.empty();) {
    const Cursor& cursor = *stack.back();
    stack.pop_back();
    const std::span<const Transducer::Arc> arcs = analyser_.arcs(cursor.point.state);
    ground_.graph.tick(kStepsForCursor + arcs.size() + cursor.lemma.size());
    if (cursor.lemma.size() > cursor.offset - start.offset + kMaxExtraLetters)
      throw LimitError(Limit::growth, "the transducer gives a word an endless lemma");
    has_reached_end_ |= cursor.offset == ground_.text.size();
    const bool has_morpheme = cursor.before != Before::nothing || !cursor.lemma.empty();
    if (has_morpheme && analyser_.is_final(cursor.point.state))
      ground_.end_word(end_lemma(vertex, cursor), cursor.offset);
    for (const Transducer::Arc& arc : arcs) {
      std::optional<Cursor> next = read(vertex, cursor, arc);
      if (!next) continue;
      const auto [kept, is_new] = seen.insert(std::move(*next));
      if (is_new) stack.push_back(&*kept);
    }
  }
}

// Returns the cursor after the arc if that lies within the same morpheme.
std::optional<AnalyserSearch::Cursor> AnalyserSearch::read(Vertex vertex, const Cursor& from,
                                                           const Transducer::Arc& arc) {
  const std::optional<std::uint32_t> end = analyser_.match(arc.surface, ground_.text, from.offset);
  if (!end || arc.lexical == Transducer::Symbol::unknown) return std::nullopt;
  std::optional<Transducer::Point> point = analyser_.follow(from.point, arc);
  if (!point) return std::nullopt;
  Cursor next{std::move(*point), *end, from.before, from.lemma};
  const std::string& symbol = analyser_.text(arc.lexical);
  if (analyser_.is_tag(arc.lexical)) {
    const bool is_first = from.before == Before::nothing && from.lemma.empty();
    ground_.graph.add_morpheme(end_lemma(vertex, from), vertex_for({next.point, *end, Before::tag}),
                               symbol, is_first ? Joint::none : Joint::tag);
    return std::nullopt;
  }
  const bool parts = is_separator(symbol, from.before == Before::tag && from.lemma.empty());
  if ((parts || symbol == "+") && !from.lemma.empty()) {
    ground_.graph.link(end_lemma(vertex, from),
                       vertex_for({next.point, *end, parts ? Before::nothing : Before::lemma,
                                   parts ? U"" : U"+"}));
    return std::nullopt;
  }
  if (arc.lexical == Transducer::Symbol::identity) {
    next.lemma += ground_.text.from(from.offset).substr(0, *end - from.offset);
  } else if (!parts) {
    next.lemma += analyser_.letters(arc.lexical);
  }
  return next;
}

// The vertex after the cursor's lemma, if it has one.
DivisionGraph::Vertex AnalyserSearch::end_lemma(Vertex vertex, const Cursor& cursor) {
  if (cursor.lemma.empty()) return vertex;
  const Vertex after = ground_.add_vertex(cursor.offset);
  const Joint inner = cursor.before == Before::tag ? Joint::affix : Joint::tag;
  ground_.graph.add_morpheme(vertex, after, text_of_letters(cursor.lemma),
                             cursor.before == Before::nothing ? Joint::none : inner);
  return after;
}

DivisionGraph::Vertex AnalyserSearch::vertex_for(const Cursor& cursor) {
  const auto [entry, is_new] = vertices_.try_emplace(cursor);
  if (is_new) {
    entry->second = ground_.add_vertex(cursor.offset);
    agenda_.emplace_back(entry->second, cursor);
  }
  return entry->second;
}

}  // namespace concord::detail
