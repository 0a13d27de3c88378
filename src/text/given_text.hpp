// A sentence as it was given, and the way back to its characters from those of its decoded form.
//
// Few callers ask where a word was, so nothing is worked out until one does.
#pragma once

#include <cstdint>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "concord/tree.hpp"

namespace concord::detail {

/// Where each piece lies in a text that has them in this order, perhaps with gaps.
std::vector<Characters> find_pieces(std::string_view text, std::span<const std::string> pieces);

/// Safe to share between threads.
class GivenText {
 public:
  /// Throws Error if it is not text.
  explicit GivenText(std::string bytes);

  const std::string& decoded() const { return decoded_; }

  /// The given characters that some decoded ones came from.
  Characters origin_of(Characters decoded) const;

  /// Some characters of the decoded text.
  std::string slice(Characters decoded) const;

 private:
  struct Index {
    std::vector<std::uint32_t> bytes;  // By decoded character, and then the size.
    std::vector<Characters> origins;   // Likewise. Empty if decoding changed nothing.
  };

  const Index& index() const;
  void find_origins() const;

  std::string given_;
  std::string decoded_;
  mutable std::once_flag indexed_;
  mutable Index index_;
};

}  // namespace concord::detail
