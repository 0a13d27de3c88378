#include "concord/tree.hpp"

#include <algorithm>

#include "forest/forest_data.hpp"
#include "grammar/labels.hpp"
#include "grammar/tdl_grammar.hpp"
#include "terms/access.hpp"

namespace concord {
namespace detail {
namespace {

// An empty phrase lies at the end of the word before it.
Characters decoded_characters(const TreeData& tree, std::size_t start, std::size_t end) {
  std::call_once(tree.has_characters, [&] {
    if (tree.characters.empty() && tree.text)
      tree.characters = find_pieces(tree.text->decoded(), tree.tokens);
  });
  const std::vector<Characters>& leaves = tree.characters;
  if (leaves.empty()) return {};
  if (start < end) {
    // A tokenizer's rules may have put the words in another order.
    return {std::min(leaves[start].begin, leaves[end - 1].begin),
            std::max(leaves[start].end, leaves[end - 1].end)};
  }
  const std::size_t place = start == 0 ? leaves.front().begin : leaves[start - 1].end;
  return {place, place};
}

}  // namespace

void TreeData::set_leaves(const Wording& wording, const TokenPath& path) {
  text = wording.text;
  tokens = texts_along(wording.tokens, path);
  const bool has_places = wording.is_divided || std::ranges::any_of(path, [&](std::uint32_t token) {
                            return wording.tokens[token].characters.end > 0;
                          });
  for (const std::uint32_t token : path) {
    if (model->has_marks) spellings.push_back(wording.tokens[token].spellings);
    if (wording.is_divided) joints.push_back(wording.tokens[token].joint);
    if (has_places) characters.push_back(wording.tokens[token].characters);
  }
}

}  // namespace detail

void detail::remove_hidden_nodes(TreeData& tree) {
  std::vector<TreeData::Node> kept{tree.nodes.front()};
  for (std::size_t i = 0; i < kept.size(); ++i) {
    const auto first = static_cast<std::uint32_t>(kept.size());
    std::vector<std::uint32_t> stack;
    const auto push_daughters = [&](const TreeData::Node& node) {
      for (std::uint32_t k = node.daughter_count; k-- > 0;)
        stack.push_back(node.first_daughter + k);
    };
    for (push_daughters(kept[i]); !stack.empty();) {
      const TreeData::Node& node = tree.nodes[stack.back()];
      stack.pop_back();
      tree.store.is_hidden(node.category) ? push_daughters(node) : kept.push_back(node);
    }
    kept[i].first_daughter = first;
    kept[i].daughter_count = static_cast<std::uint32_t>(kept.size()) - first;
  }
  tree.nodes = std::move(kept);
}

bool Tree::is_word() const { return data_->nodes[index_].is_word; }

std::string Tree::word() const { return is_word() ? data_->tokens[start()] : ""; }

Term Tree::category() const {
  return detail::TermAccess::wrap({data_, &data_->store}, data_->nodes[index_].category,
                                  data_->model->notation);
}

Term Tree::own_category() const {
  return detail::TermAccess::wrap({data_, &data_->store}, data_->nodes[index_].own_category,
                                  data_->model->notation);
}

std::vector<Tree> Tree::daughters() const {
  const detail::TreeData::Node& node = data_->nodes[index_];
  std::vector<Tree> result;
  result.reserve(node.daughter_count);
  for (std::uint32_t i = 0; i < node.daughter_count; ++i)
    result.push_back({data_, node.first_daughter + i});
  return result;
}

std::size_t Tree::start() const { return data_->nodes[index_].start; }

std::size_t Tree::end() const { return data_->nodes[index_].end; }

Characters Tree::characters() const {
  const Characters decoded = detail::decoded_characters(*data_, start(), end());
  return data_->text ? data_->text->origin_of(decoded) : decoded;
}

std::string Tree::written() const {
  if (data_->text) return data_->text->slice(detail::decoded_characters(*data_, start(), end()));
  std::string text;
  for (std::size_t i = start(); i < end(); ++i) text += (i > start() ? " " : "") + data_->tokens[i];
  return text;
}

Location Tree::rule() const { return data_->model->sources.locate(data_->nodes[index_].place); }

std::string Tree::rule_name() const {
  const detail::GrammarModel& model = *data_->model;
  const detail::TermId name =
      model.tdl && !is_word() ? model.tdl->name_at(data_->nodes[index_].place) : detail::kAny;
  return std::string(name != detail::kAny ? model.store.text(name) : "");
}

std::string Tree::label() const {
  return is_word() ? "" : detail::label_for(*data_->model, category());
}

double Tree::log_probability() const { return data_->nodes[index_].log_probability; }

}  // namespace concord
