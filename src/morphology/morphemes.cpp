#include "morphology/morphemes.hpp"

#include <algorithm>

namespace concord::detail {
namespace {

using Morphemes = std::span<const MorphemeIndex::Morpheme>;

template <typename Value, typename Key>
Morphemes morphemes_with(Morphemes sorted, Value value, Key key) {
  return {std::ranges::lower_bound(sorted, value, {}, key),
          std::ranges::upper_bound(sorted, value, {}, key)};
}

// A key that has ended comes before every code.
auto code_at(std::size_t depth) {
  return [depth](const MorphemeIndex::Morpheme& morpheme) {
    return depth < morpheme.key.size() ? morpheme.key[depth] : U'\0';
  };
}

}  // namespace

MorphemeForm MorphemeForm::of(std::string_view word) {
  MorphemeForm form{.body = word};
  if (word.find_first_not_of("-=") == std::string_view::npos) return form;
  if (is_joint_mark(static_cast<unsigned char>(word.front()))) {
    form.left = Joint{word.front()};
    form.body.remove_prefix(1);
  }
  if (is_joint_mark(static_cast<unsigned char>(word.back()))) {
    form.right = Joint{word.back()};
    form.body.remove_suffix(1);
  }
  return form;
}

Morphemes MorphemeIndex::Branch::complete() const {
  return morphemes_with(morphemes_, U'\0', code_at(depth_));
}

MorphemeIndex::Branch MorphemeIndex::Branch::after(char32_t code) const {
  return {morphemes_with(morphemes_, code, code_at(depth_)), depth_ + 1};
}

std::u32string MorphemeIndex::Branch::next_codes() const {
  std::u32string codes;
  for (Morphemes rest = morphemes_.subspan(complete().size()); !rest.empty();) {
    codes += rest.front().key[depth_];
    rest = rest.subspan(morphemes_with(rest, codes.back(), code_at(depth_)).size());
  }
  return codes;
}

void MorphemeIndex::sort() {
  std::ranges::sort(morphemes_);
  morphemes_.erase(std::unique(morphemes_.begin(), morphemes_.end()), morphemes_.end());
}

MorphemeIndex::Branch MorphemeIndex::root(Joint left) const {
  return {morphemes_with(morphemes_, left, &Morpheme::left), 0};
}

bool MorphemeIndex::contains(const Morpheme& morpheme) const {
  return std::ranges::binary_search(morphemes_, morpheme);
}

}  // namespace concord::detail
