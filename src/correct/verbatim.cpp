#include "concord/verbatim.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "text/converter.hpp"
#include "text/decode.hpp"
#include "text/file.hpp"
#include "text/unicode.hpp"

namespace concord {
namespace detail {
namespace {

// Some bytes in UTF-8, and the way back.
struct Transcript {
  std::string text;
  std::vector<std::size_t> offsets;  // In the bytes: of each character, and then of the end.
};

// A character at a time, so that one which the encoding lacks spoils no other.
Transcript transcribe(std::string_view bytes, const std::string& encoding, std::size_t width) {
  constexpr std::size_t kLongestCharacter = 4;
  Converter converter(encoding);
  Transcript transcript;
  for (std::size_t at = 0, size = 0; at < bytes.size(); at += size) {
    std::string letters;
    for (size = width; size <= kLongestCharacter; size += width, letters.clear()) {
      if (converter.convert(bytes.substr(at, size), letters)) break;
    }
    if (size > kLongestCharacter) {
      size = width;
      letters = "\uFFFD";
    }
    if (letters.empty())
      throw Error(fmt::format("{} shifts between scripts, so save the text as UTF-8", encoding));
    transcript.text += letters;
    transcript.offsets.insert(transcript.offsets.end(), count_characters(letters), at);
  }
  transcript.offsets.push_back(bytes.size());
  return transcript;
}

// Legacy text forms sequences of UTF-8 by chance, but seldom more of them than it has stray bytes.
bool looks_legacy(std::string_view bytes) {
  std::ptrdiff_t surplus = 0;
  while (!bytes.empty()) {
    const Character next = first_character(bytes);
    surplus += !next.valid ? 1 : next.size > 1 ? -1 : 0;
    bytes.remove_prefix(next.size);
  }
  return surplus > 0;
}

}  // namespace
}  // namespace detail

class VerbatimReader::State {
 public:
  State(const std::filesystem::path& path, Encoding encoding)
      : file_(path), encoding_(std::move(encoding)) {}

  std::optional<std::string> next() {
    while (!has_line() && !has_ended_) read_more();
    const std::size_t end = has_line() ? scanned_ + units_.width : buffer_.size();
    if (end == start_) return std::nullopt;
    std::string line = buffer_.substr(start_, end - start_);
    given_ += line.size();
    start_ = scanned_ = end;
    return line;
  }

  bool ready() { return has_ended_ || file_.size() || has_line(); }

  std::optional<double> progress() const {
    if (file_.size().value_or(0) == 0) return std::nullopt;
    return static_cast<double>(given_) / static_cast<double>(*file_.size());
  }

  std::string text_of(std::string_view bytes) const {
    take_mark(bytes);
    const std::string name = encoding_of(bytes);
    return name.empty() ? std::string(bytes) : detail::transcribe(bytes, name, units_.width).text;
  }

  std::string corrected(std::string_view bytes, std::span<const Correction> corrections) const {
    std::string result(take_mark(bytes));
    const std::string name = corrections.empty() ? "" : encoding_of(bytes);
    if (name.empty()) return result + with_corrections(bytes, corrections);
    const std::vector<std::size_t> offsets = detail::transcribe(bytes, name, units_.width).offsets;
    detail::Converter converter(name, detail::Converter::Direction::from_utf8);
    std::size_t copied = 0;
    for (const Correction& each : corrections) {
      result += bytes.substr(copied, offsets.at(each.characters.begin) - copied);
      copied = offsets.at(each.characters.end);
      if (converter.convert(each.replacement, result)) continue;
      throw Error(Diagnostic{fmt::format("\"{}\" cannot be written in {}", each.replacement, name),
                             {file_.name()},
                             {},
                             "save the file as plain text in UTF-8"});
    }
    return result.append(bytes.substr(copied));
  }

 private:
  // Moves `scanned_` to the last unit of the line. After a carriage return, only the next can tell.
  bool has_line() {
    const std::size_t width = units_.width;
    for (; has_begun_ && scanned_ + width <= buffer_.size(); scanned_ += width) {
      const char32_t unit = units_.at(buffer_, scanned_);
      if (unit == U'\n') return true;
      if (unit != U'\r') continue;
      if (scanned_ + 2 * width > buffer_.size()) return false;
      if (units_.at(buffer_, scanned_ + width) != U'\n') return true;
    }
    return false;
  }

  void read_more() {
    constexpr std::size_t kChunk = 1U << 16U;
    constexpr std::size_t kLongestMark = 4;
    if (buffer_.size() - start_ > detail::kMaxFileSize) {
      throw LimitError(Limit::size, Diagnostic{fmt::format("a line is over the limit of {} MB",
                                                           detail::kMaxFileSize >> 20U),
                                               {file_.name()}});
    }
    buffer_.erase(0, start_);
    scanned_ -= std::exchange(start_, 0);
    has_ended_ = !file_.read_some(buffer_, kChunk);
    if (has_begun_ || !(has_ended_ || buffer_.size() >= kLongestMark || buffer_.ends_with('\n')))
      return;
    has_begun_ = true;
    units_ = detail::Decoder(buffer_, file_.name(), encoding_).units();
    mark_ = buffer_.substr(0, units_.mark_size);
    const auto is_ascii = [](char byte) { return static_cast<signed char>(byte) >= 0; };
    is_legacy_ = detail::looks_legacy(buffer_) ||
                 (!encoding_.name.empty() && std::ranges::all_of(buffer_, is_ascii));
  }

  std::string_view take_mark(std::string_view& bytes) const {
    if (!bytes.starts_with(mark_)) return {};
    bytes.remove_prefix(mark_.size());
    return mark_;
  }

  // It is empty for UTF-8.
  std::string encoding_of(std::string_view bytes) const {
    if (units_.width > 1)
      return fmt::format("UTF-{}{}E", 8 * units_.width, units_.big_endian ? 'B' : 'L');
    const bool shows_utf8 = is_utf8(bytes) && detail::count_characters(bytes) < bytes.size();
    const bool is_legacy =
        is_legacy_ ? !encoding_.name.empty() || !shows_utf8 : detail::looks_legacy(bytes);
    if (!mark_.empty() || !is_legacy) return {};
    return encoding_.name.empty() ? "Windows-1252" : encoding_.name;
  }

  detail::InputFile file_;
  Encoding encoding_;

  // These are settled by the first bytes.
  bool has_begun_ = false;
  detail::CodeUnits units_;
  std::string mark_;
  bool is_legacy_ = false;

  std::string buffer_;
  std::size_t start_ = 0;  // Of the next line.
  std::size_t scanned_ = 0;
  std::size_t given_ = 0;
  bool has_ended_ = false;
};

VerbatimReader::VerbatimReader(const std::filesystem::path& path, const Encoding& encoding)
    : state_(std::make_unique<State>(path, encoding)) {}
VerbatimReader::VerbatimReader(VerbatimReader&&) noexcept = default;
VerbatimReader& VerbatimReader::operator=(VerbatimReader&&) noexcept = default;
VerbatimReader::~VerbatimReader() = default;

std::optional<std::string> VerbatimReader::next() { return state_->next(); }
bool VerbatimReader::ready() const { return state_->ready(); }
std::optional<double> VerbatimReader::progress() const { return state_->progress(); }
std::string VerbatimReader::text_of(std::string_view bytes) const { return state_->text_of(bytes); }

std::string VerbatimReader::corrected(std::string_view bytes,
                                      std::span<const Correction> corrections) const {
  return state_->corrected(bytes, corrections);
}

}  // namespace concord
