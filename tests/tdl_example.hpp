// The bundled grammar in TDL, with some of its files changed. Nothing is read from the disk.
#pragma once

#include <map>
#include <string>

#include "concord/grammar.hpp"
#include "concord/text.hpp"

namespace concord {

inline std::string tdl_example_file(const std::string& name) {
  return read_text("bundled:/grammars/tdl/" + name);
}

/// `settings` are added to the configuration, in which the last of each holds.
inline Grammar tdl_example(std::map<std::string, std::string> files = {},
                           const std::string& settings = "") {
  for (const char* name : {"config.tdl", "grammar.tdl", "types.tdl", "tokens.rpp", "semi.vpm"})
    files.try_emplace(name, tdl_example_file(name));
  files["config.tdl"] += settings;
  LoadOptions options;
  options.read_file = [&](const std::filesystem::path& path) {
    const auto file = files.find(path.string());
    if (file == files.end()) throw Error("there is no file " + path.string());
    return file->second;
  };
  return Grammar::load("config.tdl", options);
}

}  // namespace concord
