#include "findings.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/core.h>

namespace concord::cli {
namespace {

constexpr std::size_t kMaxRepeatsInFull = 3;
constexpr std::size_t kMaxOtherPlaces = 5;
constexpr std::size_t kMaxShownOfKind = 20;

using Repeats = std::vector<const Finding*>;

std::string other_places(const Repeats& repeats) {
  const Location& first = repeats.front()->diagnostic.location;
  const std::size_t others = repeats.size() - 1;
  std::string text = fmt::format("  the same in {} other places:", others);
  for (std::size_t i = 1; i <= std::min(others, kMaxOtherPlaces); ++i) {
    const Location& place = repeats[i]->diagnostic.location;
    text += fmt::format("{} {}{}", i == 1 ? "" : ",",
                        place.file == first.file ? "line " : place.file + ':', place.line);
  }
  return text + (others > kMaxOtherPlaces ? ", ...\n" : "\n");
}

std::string in_brief(std::span<const Finding> findings, bool colour) {
  std::map<std::pair<Finding::Kind, std::string_view>, Repeats> by_message;
  for (const Finding& each : findings)
    by_message[{each.kind, each.diagnostic.message}].push_back(&each);
  std::map<Finding::Kind, std::size_t> shown;
  std::map<Finding::Kind, std::size_t> hidden;
  std::string text;
  for (const Finding& each : findings) {
    const Repeats& repeats = by_message[{each.kind, each.diagnostic.message}];
    const bool is_grouped = repeats.size() > kMaxRepeatsInFull;
    if (is_grouped && repeats.front() != &each) continue;
    if (++shown[each.kind] > kMaxShownOfKind) {
      hidden[each.kind] += is_grouped ? repeats.size() : 1;
    } else {
      text += to_string(each, colour) + '\n' + (is_grouped ? other_places(repeats) : "");
    }
  }
  for (const auto& [kind, count] : hidden) {
    text += fmt::format("and {} more of the kind {}, which --all shows\n", count, to_string(kind));
  }
  return text;
}

}  // namespace

std::string describe_findings(std::span<const Finding> findings, bool shows_all, bool colour) {
  std::string text;
  if (shows_all) {
    for (const Finding& each : findings) text += to_string(each, colour) + '\n';
  } else {
    text = in_brief(findings, colour);
  }
  return text + fmt::format("{} warning{}\n", findings.size(), findings.size() == 1 ? "" : "s");
}

}  // namespace concord::cli
