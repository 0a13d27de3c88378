#include "treebanks.hpp"

#include <algorithm>
#include <iterator>

namespace concord::cli {

std::vector<TreebankTree> read_treebanks(std::span<const std::string> paths,
                                         const Encoding& encoding) {
  std::vector<TreebankTree> trees;
  std::vector<Diagnostic> faults;
  for (const std::string& path : paths) {
    try {
      std::ranges::move(read_treebank(path, encoding), std::back_inserter(trees));
    } catch (const LimitError&) {
      throw;
    } catch (const Error& error) {
      std::ranges::copy(error.diagnostics(), std::back_inserter(faults));
    }
  }
  if (!faults.empty()) throw Error(std::move(faults));
  return trees;
}

}  // namespace concord::cli
