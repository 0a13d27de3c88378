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

  explicit State(const std::filesystem::path& path) : file(path) {}

  // Moves `line_end` to the end of the next line, if the bytes so far hold one.
  bool find_line_end() {
    if (!units) return false;
    for (; line_end + units->width <= bytes.size(); line_end += units->width) {
      const char32_t unit = units->at(bytes, line_end);
      const bool continues_line_end = std::exchange(after_return, false) && unit == U'\n';
      if (continues_line_end) {
        line_start += units->width;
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
    if (!units && (ended || bytes.size() >= 4 || bytes.find('\n') != std::string::npos)) {
      units = detail::detect_code_units(bytes);
      line_start = line_end = units->mark_size;
    }
  }

  detail::InputFile file;
  std::optional<detail::CodeUnits> units;
  std::string bytes;
  std::size_t line_start = 0;
  std::size_t line_end = 0;
  std::size_t dropped = 0;  // The bytes of the file that came before `bytes`.
  std::size_t lines = 0;
  bool after_return = false;
  bool ended = false;
};

LineReader::LineReader(const std::filesystem::path& path) : state_(std::make_unique<State>(path)) {}
LineReader::LineReader(LineReader&&) noexcept = default;
LineReader& LineReader::operator=(LineReader&&) noexcept = default;
LineReader::~LineReader() = default;

std::optional<std::string> LineReader::next() {
  State& state = *state_;
  while (!state.find_line_end() && !state.ended) state.read_more();
  std::string line;
  if (state.find_line_end()) {
    line = state.bytes.substr(state.line_start, state.line_end - state.line_start);
    state.after_return = state.units->at(state.bytes, state.line_end) == U'\r';
    state.line_end += state.units->width;
  } else {
    line = state.bytes.substr(state.line_start);
    if (line.empty()) return std::nullopt;
    state.line_end = state.bytes.size();
  }
  state.line_start = state.line_end;
  return detail::decode(std::move(line), *state.units, state.file.name(), ++state.lines);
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
