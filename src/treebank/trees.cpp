// Treebank trees: from files and from parses, and back to text.
#include <algorithm>

#include <fmt/core.h>

#include "concord/treebank.hpp"
#include "notation/treebank_reader.hpp"
#include "text/file.hpp"
#include "text/penn_spelling.hpp"
#include "treebank/labels.hpp"
#include "treebank/symbols.hpp"

namespace concord {
namespace detail {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> treebank_files(const fs::path& path) {
  std::error_code error;
  if (!fs::is_directory(path, error)) return {path};
  std::vector<fs::path> files;
  for (fs::recursive_directory_iterator entry(path, error); !error && entry != end(entry);
       entry.increment(error)) {
    const fs::path& file = entry->path();
    const bool is_hidden = file.filename().string().starts_with('.');
    if (!is_hidden && (file.extension() == ".mrg" || file.extension() == ".MRG")) {
      files.push_back(file);
    }
  }
  if (error) throw Error(fmt::format("cannot read {}: {}", path.string(), error.message()));
  if (files.empty()) throw Error(fmt::format("the folder {} has no .mrg files", path.string()));
  std::ranges::sort(files);
  return files;
}

void write_bracketed(const TreebankTree& node, std::string& text) {
  if (!node.is_word) text += '(';
  text += penn_escape(node.label);
  for (const TreebankTree& daughter : node.daughters) write_bracketed(daughter, text += ' ');
  if (!node.is_word) text += ')';
}

void gather_words(const TreebankTree& node, std::vector<std::string>& words) {
  if (node.is_word) words.push_back(node.label);
  if (is_empty_element(node)) return;
  for (const TreebankTree& daughter : node.daughters) gather_words(daughter, words);
}

// Adds what the node stands for, which for the rest of a phrase is its daughters.
void restore(const Tree& node, std::size_t depth, std::vector<TreebankTree>& sisters) {
  if (node.is_word()) return sisters.push_back({.label = node.word(), .is_word = true});
  if (depth == kMaxTreebankDepth) {
    throw LimitError(Limit::size,
                     fmt::format("the tree nests past the limit of {}", kMaxTreebankDepth));
  }
  const Term category = node.category();
  std::string name = node.label();
  if (name.empty()) name = category.name();
  const SymbolMeaning meaning = meaning_of_symbol(name.empty() ? to_string(category) : name);
  std::vector<TreebankTree>& daughters =
      meaning.is_rest && depth > 0 ? sisters
                                   : sisters.emplace_back(TreebankTree{meaning.label}).daughters;
  if (!meaning.empty_kind.empty()) {
    daughters.push_back({.label = meaning.empty_kind, .is_word = true});
  }
  for (const Tree& daughter : node.daughters()) restore(daughter, depth + 1, daughters);
}

}  // namespace
}  // namespace detail

std::vector<TreebankTree> read_treebank(const std::filesystem::path& path,
                                        const Encoding& encoding) {
  std::vector<TreebankTree> trees;
  for (const std::filesystem::path& file : detail::treebank_files(path)) {
    std::ranges::move(
        detail::read_bracketed_trees(file.string(), detail::read_bytes(file), encoding),
        std::back_inserter(trees));
  }
  return trees;
}

std::vector<TreebankTree> treebank_from_string(const std::string& text) {
  return detail::read_bracketed_trees("<string>", text);
}

std::string to_string(const TreebankTree& tree) {
  std::string text;
  detail::write_bracketed(tree, text);
  return text;
}

std::vector<std::string> words_of(const TreebankTree& tree) {
  std::vector<std::string> words;
  detail::gather_words(tree, words);
  return words;
}

TreebankTree to_treebank(const Tree& tree) {
  std::vector<TreebankTree> roots;
  detail::restore(tree, 0, roots);
  TreebankTree& root = roots.front();
  // Without its label, a bracket that begins with a word would read back with the word as label.
  const bool begins_with_phrase = !root.daughters.empty() && !root.daughters.front().is_word;
  if (root.label == detail::kTopLabel && begins_with_phrase) root.label.clear();
  return std::move(root);
}

}  // namespace concord
