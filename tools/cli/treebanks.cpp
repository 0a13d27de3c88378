#include "treebanks.hpp"

#include <algorithm>
#include <iterator>

namespace concord::cli {
namespace {

template <typename Read>
auto read_each(std::span<const std::string> paths, const Encoding& encoding, Read read) {
  decltype(read({}, encoding)) trees;
  std::vector<Diagnostic> faults;
  for (const std::string& path : paths) {
    try {
      std::ranges::move(read(path, encoding), std::back_inserter(trees));
    } catch (const LimitError&) {
      throw;
    } catch (const Error& error) {
      std::ranges::copy(error.diagnostics(), std::back_inserter(faults));
    }
  }
  if (!faults.empty()) throw Error(std::move(faults));
  return trees;
}

}  // namespace

std::vector<TreebankTree> read_treebanks(std::span<const std::string> paths,
                                         const Encoding& encoding) {
  return read_each(paths, encoding, read_treebank);
}

std::vector<DependencyTree> read_conllu_files(std::span<const std::string> paths,
                                              const Encoding& encoding) {
  return read_each(paths, encoding, read_conllu);
}

}  // namespace concord::cli
