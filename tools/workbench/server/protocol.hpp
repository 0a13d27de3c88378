// What the page sends, and the parts that answers have in common. A request says all that its
// answer depends on, unsaved edits included, so the server keeps nothing for a page.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

#include "concord/error.hpp"

namespace concord::workbench {

/// Unsaved texts, by path.
using Drafts = std::map<std::string, std::string>;

/// Each route reads the fields that it needs. One that is absent is empty.
struct Query {
  std::string tab;      ///< A question supersedes the last of its kind from the same tab.
  std::string example;  ///< A bundled grammar, in place of the one on the command line.
  Drafts drafts;

  std::string sentence;
  std::string partial_word;
  std::size_t index = 0;  ///< Of a tree.
  std::string strategy;
  std::string format;
  bool features = false;

  std::string path;
  std::string text;
  std::string version;
};

/// Throws Error if the text is not such an object in JSON.
Query read_query(std::string_view json);

/// `{"errors": [...], "limit": ...}`, where the limit is null unless it is a LimitError.
std::string failure_json(const Error& error);

}  // namespace concord::workbench
