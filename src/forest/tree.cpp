#include "concord/tree.hpp"

#include "forest/forest_data.hpp"
#include "terms/access.hpp"

namespace concord {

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

Location Tree::rule() const { return data_->model->sources.locate(data_->nodes[index_].place); }

double Tree::log_probability() const { return data_->nodes[index_].log_probability; }

}  // namespace concord
