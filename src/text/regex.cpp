#include "text/regex.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <new>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

namespace concord::detail {
namespace {

constexpr std::uint32_t kMaxBacktrackingKilobytes = 64 * 1024;

PCRE2_SPTR code_units(std::string_view text) {
  return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

std::string pattern_message(int error) {
  std::array<PCRE2_UCHAR, 256> text{};
  pcre2_get_error_message(error, text.data(), text.size());
  return reinterpret_cast<const char*>(text.data());
}

// PCRE2's own limit begins anew at each character of the text. So it is asked to call this before
// each item of the pattern.
int pay_for_step(pcre2_callout_block* /*step*/, void* budget) {
  return static_cast<SearchBudget*>(budget)->try_to_spend(1) ? 0 : PCRE2_ERROR_CALLOUT;
}

Regex::Match match_in(pcre2_match_data* data, std::size_t group_count) {
  const PCRE2_SIZE* offsets = pcre2_get_ovector_pointer(data);
  Regex::Match match{{offsets[0], offsets[1]}};
  for (std::size_t i = 1; i <= group_count; ++i) {
    std::optional<Regex::Bytes>& group = match.groups.emplace_back();
    if (offsets[2 * i] != PCRE2_UNSET) group = {offsets[2 * i], offsets[2 * i + 1]};
  }
  return match;
}

}  // namespace

bool SearchBudget::try_to_spend(std::size_t steps) {
  left_ -= std::min(left_, steps);
  return left_ > 0;
}

Regex::Regex(std::string_view pattern) {
  constexpr std::uint32_t kOptions =
      PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C | PCRE2_AUTO_CALLOUT;
  int error = 0;
  PCRE2_SIZE offset = 0;
  code_ = {pcre2_compile(code_units(pattern), pattern.size(), kOptions, &error, &offset, nullptr),
           pcre2_code_free};
  if (!code_) throw BadPattern{std::min(offset, pattern.size()), pattern_message(error)};
}

std::size_t Regex::group_count() const {
  std::uint32_t count = 0;
  pcre2_pattern_info(code_.get(), PCRE2_INFO_CAPTURECOUNT, &count);
  return count;
}

std::optional<std::size_t> Regex::group_named(const std::string& name) const {
  const int number = pcre2_substring_number_from_name(code_.get(), code_units(name));
  return number > 0 ? std::optional<std::size_t>(number) : std::nullopt;
}

std::vector<Regex::Match> Regex::find_all(std::string_view text, SearchBudget& budget) const {
  const std::shared_ptr<pcre2_match_data> data(
      pcre2_match_data_create_from_pattern(code_.get(), nullptr), pcre2_match_data_free);
  const std::shared_ptr<pcre2_match_context> context(pcre2_match_context_create(nullptr),
                                                     pcre2_match_context_free);
  if (!data || !context) throw std::bad_alloc();
  pcre2_set_callout(context.get(), pay_for_step, &budget);
  pcre2_set_heap_limit(context.get(), kMaxBacktrackingKilobytes);

  budget.spend(text.size() + 1);
  std::vector<Match> matches;
  for (Bytes last{1, 0};; last = matches.back().whole) {
    const std::uint32_t options = last.begin == last.end ? PCRE2_NOTEMPTY_ATSTART : 0;
    const int result = pcre2_match(code_.get(), code_units(text), text.size(), last.end,
                                   options | PCRE2_NO_UTF_CHECK, data.get(), context.get());
    if (result == PCRE2_ERROR_NOMATCH) return matches;
    if (result < 0) throw SearchBudget::Spent{};
    matches.push_back(match_in(data.get(), group_count()));
    budget.spend(group_count() + 1);
  }
}

}  // namespace concord::detail
