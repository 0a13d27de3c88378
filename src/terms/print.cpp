#include "terms/print.hpp"

#include <algorithm>
#include <iterator>

#include "concord/error.hpp"
#include "terms/printer.hpp"

namespace concord::detail {

Printer::Printer(const TermStore& store, std::span<const TermId> terms) : store_(store) {
  // What is under a tag is printed once. A compound is printed at each use, and two are enough.
  for (std::vector<TermId> stack(terms.begin(), terms.end()); !stack.empty();) {
    const TermId term = stack.back();
    stack.pop_back();
    if (store.tag_count(term) == 0 || ++uses_[term] > (kind_of(term) == Kind::shared ? 1 : 2)) {
      continue;
    }
    std::ranges::copy(store.node(term).arguments(), std::back_inserter(stack));
  }
}

std::string Printer::print(TermId term) {
  constexpr std::size_t kMaxText = std::size_t{64} << 20U;
  std::string text;
  for (std::vector<Piece> work{Part{term, Position::whole}}; !work.empty();) {
    const Piece piece = std::move(work.back());
    work.pop_back();
    if (const auto* part = std::get_if<Part>(&piece)) {
      lay_out(without_lone_tag(part->term), part->position);
      std::move(pieces_.rbegin(), pieces_.rend(), std::back_inserter(work));
      pieces_.clear();
    } else if ((text += std::get<std::string>(piece)).size() > kMaxText) {
      throw LimitError(Limit::size, "a value is over the limit of 64 MB when written out");
    }
  }
  return text;
}

void Printer::put_each(std::span<const TermId> terms, std::string_view separator,
                       Position position) {
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (i > 0) put(std::string(separator));
    put(terms[i], position);
  }
}

TermId Printer::without_lone_tag(TermId term) const {
  return kind_of(term) == Kind::shared && uses_.at(term) == 1 ? store_.untagged(term) : term;
}

Printer::Mention Printer::mention(TermId key, std::size_t series) {
  const auto [entry, first] = numbers_.try_emplace(key, series_sizes_[series]);
  if (first) ++series_sizes_[series];
  return {entry->second, first};
}

std::string Printer::letter_name(char first_letter, std::size_t number) {
  constexpr std::size_t kLetters = 26;
  const std::string letter(1, static_cast<char>(first_letter + number % kLetters));
  return number < kLetters ? letter : letter + std::to_string(number / kLetters);
}

std::vector<std::string> print(const TermStore& store, std::span<const TermId> terms,
                               Notation notation) {
  const auto printer = (notation == Notation::gulp   ? make_gulp_printer
                        : notation == Notation::nltk ? make_nltk_printer
                                                     : make_tdl_printer)(store, terms);
  std::vector<std::string> texts;
  for (const TermId term : terms) texts.push_back(printer->print(term));
  return texts;
}

std::string print(const TermStore& store, TermId term, Notation notation) {
  return std::move(print(store, {&term, 1}, notation).front());
}

std::vector<std::pair<TermId, TermId>> shown_features(const TermStore& store, TermId structure) {
  const Node node = store.node(structure);
  std::vector<std::pair<TermId, TermId>> shown;
  for (std::size_t i = 0; i < node.size(); ++i) {
    const TermId feature = node.features()[i];
    const TermId value = node.arguments()[i];
    const bool hidden = is_hidden_feature(feature) || (feature == kType && is_constant(value)) ||
                        (feature == kSlash && value == kFalse);
    if (!hidden) shown.emplace_back(feature, value);
  }
  std::ranges::sort(shown, {}, [&](const auto& entry) { return store.text(entry.first); });
  return shown;
}

}  // namespace concord::detail
