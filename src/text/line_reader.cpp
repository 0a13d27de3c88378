#include <utility>

#include <fmt/core.h>

#include "concord/error.hpp"
#include "concord/text.hpp"
#include "text/decode.hpp"
#include "text/file.hpp"

namespace concord {

struct LineReader::State {
  static constexpr std::size_t kChunk = 1U << 16U;
  static constexpr std::size_t kMaxLine = std::size_t{16} << 20U;

  State(const std::filesystem::path& path, Encoding named)
      : file(path), encoding(std::move(named)) {}

  // Moves `line_end` to the end of the next line, if the bytes so far hold one.
  bool find_line_end() {
    if (!decoder) return false;
    const detail::CodeUnits& units = decoder->units();
    for (; line_end + units.width <= bytes.size(); line_end += units.width) {
      const char32_t unit = units.at(bytes, line_end);
      const bool continues_line_end = std::exchange(after_return, false) && unit == U'\n';
      if (continues_line_end) {
        line_start += units.width;
      } else if (unit == U'\n' || unit == U'\r') {
        return true;
      }
    }
    return false;
  }

  void read_more() {
    if (bytes.size() - line_start > kMaxLine) {
      throw LimitError(Limit::size, Diagnostic{fmt::format("the line is over the limit of {} MB",
                                                           kMaxLine >> 20U),
                                               {file.name(), lines + 1}});
    }
    bytes.erase(0, line_start);
    dropped += line_start;
    line_end -= std::exchange(line_start, 0);
    ended = !file.read_some(bytes, kChunk);
    // A line may be shorter than the longest byte-order mark, and must not wait for the next.
    if (!decoder && (ended || bytes.size() >= 4 || bytes.find('\n') != std::string::npos)) {
      line_start = line_end = decoder.emplace(bytes, file.name(), encoding).units().mark_size;
    }
    if (decoder) decoder->look_ahead(std::string_view(bytes).substr(0, bytes.rfind('\n') + 1));
  }

  detail::InputFile file;
  Encoding encoding;
  std::optional<detail::Decoder> decoder;
  std::string bytes;
  std::size_t line_start = 0;
  std::size_t line_end = 0;
  std::size_t dropped = 0;  // The bytes of the file that came before `bytes`.
  std::size_t lines = 0;
  bool after_return = false;
  bool ended = false;
};

LineReader::LineReader(const std::filesystem::path& path, const Encoding& encoding)
    : state_(std::make_unique<State>(path, encoding)) {}
LineReader::LineReader(LineReader&&) noexcept = default;
LineReader& LineReader::operator=(LineReader&&) noexcept = default;
LineReader::~LineReader() = default;

std::optional<std::string> LineReader::next() {
  State& state = *state_;
  while (!state.find_line_end() && !state.ended) state.read_more();
  std::string line;
  if (state.find_line_end()) {
    line = state.bytes.substr(state.line_start, state.line_end - state.line_start);
    state.after_return = state.decoder->units().at(state.bytes, state.line_end) == U'\r';
    state.line_end += state.decoder->units().width;
  } else {
    line = state.bytes.substr(state.line_start);
    if (line.empty()) return std::nullopt;
    state.line_end = state.bytes.size();
  }
  state.line_start = state.line_end;
  return state.decoder->decode(std::move(line), ++state.lines);
}

bool LineReader::ready() const {
  return state_->ended || state_->file.size() || state_->find_line_end();
}

std::optional<double> LineReader::progress() const {
  const std::size_t size = state_->file.size().value_or(0);
  if (size == 0) return std::nullopt;
  return static_cast<double>(state_->dropped + state_->line_start) / static_cast<double>(size);
}

}  // namespace concord
