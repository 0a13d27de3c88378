#include "text/traced_text.hpp"

#include <algorithm>

#include "text/unicode.hpp"

namespace concord::detail {

TracedText::TracedText(std::string_view text) : text_(text) {
  for (std::uint32_t number = 0; !text.empty(); ++number) {
    const std::size_t size = first_character(text).size;
    traces_.insert(traces_.end(), size, {number, number + 1});
    text.remove_prefix(size);
  }
}

Characters TracedText::origin_of(Regex::Bytes bytes) const {
  if (traces_.empty()) return {};
  if (bytes.begin == bytes.end) {
    const std::size_t place = bytes.begin > 0 ? traces_[bytes.begin - 1].end : traces_[0].begin;
    return {place, place};
  }
  const auto traces = std::span(traces_).subspan(bytes.begin, bytes.end - bytes.begin);
  return {std::ranges::min(traces, {}, &Trace::begin).begin,
          std::ranges::max(traces, {}, &Trace::end).end};
}

void TracedText::mask(Regex::Bytes bytes) {
  for (std::size_t i = bytes.begin; i < bytes.end; ++i)
    traces_[i].mask = std::max(traces_[i].mask, i == bytes.begin ? Mask::first : Mask::later);
}

std::vector<TracedText::Piece> TracedText::pieces_for(const Regex::Match& match,
                                                      const Replacement& replacement) {
  std::vector<Piece> pieces;
  for (const auto& part : replacement) {
    if (const auto* text = std::get_if<std::string>(&part)) {
      const std::size_t begin = pieces.empty()           ? match.whole.begin
                                : pieces.back().new_text ? pieces.back().bytes.begin
                                                         : pieces.back().bytes.end;
      pieces.push_back({{begin, std::max(begin, match.whole.end)}, *text});
      continue;
    }
    const std::size_t number = std::get<std::size_t>(part);
    const std::optional<Regex::Bytes> group = number == 0 ? match.whole : match.groups[number - 1];
    if (!group) continue;
    for (auto last = pieces.rbegin(); last != pieces.rend() && last->new_text; ++last)
      last->bytes.end = std::max(last->bytes.begin, group->begin);
    pieces.push_back({*group});
  }
  return pieces;
}

bool TracedText::keeps_masks(Regex::Bytes match, std::span<const Piece> pieces) const {
  const auto masked_in = [&](Regex::Bytes bytes) {
    return std::ranges::count_if(std::span(traces_).subspan(bytes.begin, bytes.end - bytes.begin),
                                 [](const Trace& trace) { return trace.mask != Mask::outside; });
  };
  const auto is_inside = [&](std::size_t at) {
    return at < traces_.size() && traces_[at].mask == Mask::later;
  };
  std::ptrdiff_t lost = masked_in(match);
  std::size_t copied_to = match.begin;
  for (const auto& [bytes, new_text] : pieces) {
    if (!new_text && bytes.begin == bytes.end) continue;
    const std::size_t begin = new_text ? std::string::npos : bytes.begin;
    if (begin != copied_to && (is_inside(copied_to) || is_inside(begin))) return false;
    copied_to = new_text ? std::string::npos : bytes.end;
    if (!new_text) lost -= masked_in(bytes);
  }
  return lost == 0 && (copied_to == match.end || (!is_inside(copied_to) && !is_inside(match.end)));
}

void TracedText::append(const TracedText& from, const Piece& piece) {
  const auto [begin, end] = piece.bytes;
  if (piece.new_text) {
    const Characters origin = from.origin_of(piece.bytes);
    text_ += *piece.new_text;
    traces_.resize(text_.size(), {static_cast<std::uint32_t>(origin.begin),
                                  static_cast<std::uint32_t>(origin.end)});
    return;
  }
  text_.append(from.text_, begin, end - begin);
  traces_.insert(traces_.end(), from.traces_.data() + begin, from.traces_.data() + end);
}

void TracedText::replace(std::span<const Regex::Match> matches, const Replacement& replacement,
                         SearchBudget& budget) {
  if (matches.empty()) return;
  TracedText next;
  std::size_t done = 0;
  for (const Regex::Match& match : matches) {
    const std::vector<Piece> pieces = pieces_for(match, replacement);
    for (const auto& [bytes, new_text] : pieces)
      budget.spend(1 + bytes.end - bytes.begin + new_text.value_or("").size());
    if (!keeps_masks(match.whole, pieces)) continue;
    next.append(*this, {{done, match.whole.begin}});
    for (const Piece& piece : pieces) next.append(*this, piece);
    done = match.whole.end;
  }
  next.append(*this, {{done, text_.size()}});
  *this = std::move(next);
}

}  // namespace concord::detail
