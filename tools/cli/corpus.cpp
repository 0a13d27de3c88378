#include "corpus.hpp"

#include <algorithm>

#include "concord/text.hpp"

namespace concord::cli {
namespace {

bool visit_corpus_lines(const std::string& path, const Encoding& encoding,
                        const std::function<bool(const DependencyTree&)>& visit) {
  LineReader reader(path, encoding);
  for (std::size_t number = 1; std::optional<std::string> line = reader.next(); ++number) {
    if (line->find_first_not_of(" \t") == std::string::npos) continue;
    if (!visit({.text = std::move(*line), .location = {path, number}})) return false;
  }
  return true;
}

}  // namespace

void for_each_in_corpus(std::span<const std::string> paths, const Encoding& encoding,
                        const std::function<bool(const DependencyTree&)>& visit) {
  for (const std::string& path : paths) {
    // A pipe can be read only once, so nothing may look into it first.
    const bool has_trees = std::filesystem::is_regular_file(path) && is_conllu(path, encoding);
    const bool goes_on = has_trees ? std::ranges::all_of(read_conllu(path, encoding), visit)
                                   : visit_corpus_lines(path, encoding, visit);
    if (!goes_on) return;
  }
}

}  // namespace concord::cli
