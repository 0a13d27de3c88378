#include "text/gzip.hpp"

#include <array>
#include <memory>
#include <new>

#include <fmt/core.h>
#include <zlib.h>

#include "concord/error.hpp"
#include "text/file.hpp"

namespace concord::detail {

std::string read_gzip(const std::filesystem::path& path) {
  constexpr int kWindowWithGzipHeader = MAX_WBITS + 16;
  std::string packed = read_bytes(path);
  z_stream stream{.next_in = reinterpret_cast<Bytef*>(packed.data()),
                  .avail_in = static_cast<uInt>(packed.size())};
  if (inflateInit2(&stream, kWindowWithGzipHeader) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_streamp)> closer(&stream, inflateEnd);

  std::string bytes;
  std::array<char, 1U << 14U> chunk{};
  for (int status = Z_STREAM_END; status != Z_STREAM_END || stream.avail_in > 0;) {
    if (status == Z_STREAM_END) inflateReset(&stream);  // Files may have been joined.
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = chunk.size();
    status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw Error(Diagnostic{status == Z_BUF_ERROR ? "this compressed file is cut short"
                                                   : "this file is damaged, or is not gzip's",
                             {path.string()}});
    }
    bytes.append(chunk.data(), chunk.size() - stream.avail_out);
    if (bytes.size() > kMaxFileSize) {
      throw LimitError(Limit::size, fmt::format("{} unpacks past the limit of {} MB for a file",
                                                path.string(), kMaxFileSize >> 20U));
    }
  }
  return bytes;
}

}  // namespace concord::detail
