// The files that the workbench may read and write.
//
// It reads the bundled files, those named on the command line, and those under the grammar's
// folder, with every link followed before it decides. It shows and writes fewer: only those that a
// grammar has opened.
#pragma once

#include <filesystem>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "concord/grammar.hpp"
#include "protocol.hpp"

namespace concord::workbench {

/// What the command line names.
struct Project {
  std::vector<std::filesystem::path> grammars;
  LoadOptions options;
  std::vector<std::filesystem::path> suites;   ///< By default, those beside the grammar.
  std::vector<std::filesystem::path> folders;  ///< To read from, besides the grammars' own.
};

/// The const methods take no lock, so a forked process may call them.
class Workspace {
 public:
  /// Throws Error if something that the project names cannot be read.
  explicit Workspace(Project project);

  /// The project and the bundled examples, each with its suites.
  std::string projects_json() const;

  /// The query's grammar, with its drafts. `paths` gets each file that is read, even if this
  /// throws.
  Grammar load(const Query& query, std::vector<std::string>& paths) const;

  /// Lets the page read and save a file that a grammar has read.
  void open(const std::string& path);

  /// The text of a file, and the version of it that `save` expects.
  std::string read_json(const std::string& path);

  /// Replaces the file whole, and returns its new version. Throws Error, and writes nothing, if the
  /// file is no longer at the given version.
  std::string save_json(const std::string& path, const std::string& text,
                        const std::string& version);

 private:
  std::filesystem::path confined(const std::filesystem::path& path) const;
  std::filesystem::path opened(const std::string& path) const;
  std::optional<std::string> supply(const std::filesystem::path& path, const Drafts& drafts) const;
  void find_suites();

  Project project_;
  std::vector<std::filesystem::path> readable_;  // Files and folders, without links.

  std::mutex mutex_;  // For `opened_`, and for one save at a time.
  std::set<std::string> opened_;
};

}  // namespace concord::workbench
