// Files that gzip has compressed, by way of zlib.
#pragma once

#include <filesystem>
#include <string>

namespace concord::detail {

/// The bytes that the file stands for, up to kMaxFileSize. Throws Error if it is damaged.
std::string read_gzip(const std::filesystem::path& path);

}  // namespace concord::detail
