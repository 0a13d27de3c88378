// The first half of building a hierarchy: its types, their meets, and which lie below which.
#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "terms/meet_closure.hpp"
#include "terms/type_builder.hpp"
#include "text/spelling.hpp"

namespace concord::detail {
namespace {

using Numbers = std::vector<std::uint32_t>;

// The types with subtypes first, each after all that are above it.
Numbers general_first(std::span<const Numbers> children) {
  Numbers waits(children.size());
  for (const Numbers& each : children) {
    for (const std::uint32_t child : each) ++waits[child];
  }
  Numbers order{0};
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const std::uint32_t child : children[order[i]]) {
      if (--waits[child] == 0) order.push_back(child);
    }
  }
  std::stable_partition(order.begin(), order.end(),
                        [&](auto type) { return !children[type].empty(); });
  return order;
}

Numbers places_in(const Numbers& order) {
  Numbers places(order.size());
  for (std::uint32_t i = 0; i < order.size(); ++i) places[order[i]] = i;
  return places;
}

}  // namespace

// Here the top type is 0, and the definitions are numbered from 1.
bool TypeBuilder::order_types() {
  const std::size_t errors = faults_.error_count();
  const std::vector<Numbers> written = written_parents();
  const Numbers order = parents_first(written);
  if (faults_.error_count() > errors) return false;
  const Numbers places = places_in(order);
  std::vector<Numbers> parents;
  for (const std::uint32_t type : order) {
    for (std::uint32_t& parent : parents.emplace_back(written[type])) parent = places[parent];
  }
  lay_out(order, parents);
  return true;
}

std::vector<Numbers> TypeBuilder::written_parents() {
  boost::unordered_flat_map<TermId, std::uint32_t> numbers{{names_.top, 0}, {names_.other_top, 0}};
  std::vector<std::string_view> names;
  for (const TypeDefinition& each : definitions_) {
    names.push_back(store_.text(each.name));
    numbers[each.name] = static_cast<std::uint32_t>(names.size());
  }
  std::vector<Numbers> all(1);
  for (const TypeDefinition& each : definitions_) {
    Numbers& parents = all.emplace_back();
    for_each_at_top(each.description, [&](const Statement& statement) {
      if (statement.verb != Statement::Verb::has_type || faults_.is_full()) return;
      const std::string_view name = store_.text(statement.operand);
      if (const auto found = numbers.find(statement.operand); found == numbers.end()) {
        faults_.error(statement.place, fmt::format("the type {} is not defined", name),
                      did_you_mean(name, names));
      } else if (found->second != 0 && std::ranges::count(parents, found->second) == 0) {
        parents.push_back(found->second);
      }
    });
    if (parents.empty()) parents.push_back(0);
  }
  return all;
}

Numbers TypeBuilder::parents_first(std::span<const Numbers> parents) {
  enum class Mark : std::uint8_t { unseen, open, done };
  std::vector<Mark> marks(parents.size());
  Numbers order;
  Numbers path;
  for (std::uint32_t first = 0; first < parents.size(); ++first) {
    for (path.assign(marks[first] == Mark::done ? 0 : 1, first); !path.empty();) {
      marks[path.back()] = Mark::open;
      const Numbers& above = parents[path.back()];
      const auto next = std::ranges::find_if(above, [&](auto i) { return marks[i] != Mark::done; });
      if (next != above.end() && marks[*next] == Mark::unseen) {
        path.push_back(*next);
        continue;
      }
      if (next != above.end()) report_cycle({std::ranges::find(path, *next), path.end()});
      marks[path.back()] = Mark::done;
      order.push_back(path.back());
      path.pop_back();
    }
  }
  return order;
}

void TypeBuilder::report_cycle(std::span<const std::uint32_t> cycle) {
  constexpr std::size_t kMostNamed = 8;
  const TypeDefinition& last = definitions_[cycle.back() - 1];
  std::string way;
  for (const std::uint32_t each : cycle.first(std::min(cycle.size() - 1, kMostNamed)))
    way.append(way.empty() ? ", by way of " : ", ")
        .append(store_.text(definitions_[each - 1].name));
  faults_.error(last.passages.front().begin,
                fmt::format("the type {} is its own ancestor{}", store_.text(last.name), way));
}

void TypeBuilder::lay_out(std::span<const std::uint32_t> written,
                          std::span<const Numbers> parents) {
  const std::vector<AddedMeet> added = missing_meets(parents);
  std::vector<Numbers> above(parents.begin(), parents.end());
  for (const AddedMeet& meet : added) above.push_back(meet.parents);
  std::vector<Numbers> children(above.size());
  for (std::size_t i = 0; i < added.size(); ++i) children[written.size() + i] = added[i].children;
  for (std::uint32_t type = 0; type < above.size(); ++type) {
    for (const std::uint32_t parent : above[type]) children[parent].push_back(type);
  }
  const Numbers order = general_first(children);
  const Numbers places = places_in(order);

  TypeHierarchy& types = *types_;
  descriptions_.resize(order.size());
  std::size_t meets = 0;
  for (const std::uint32_t type : order) {
    TypeHierarchy::Record& record = types.types_.emplace_back(TypeHierarchy::Record{names_.top});
    for (const std::uint32_t parent : above[type]) record.parents.push_back(Type{places[parent]});
    if (type >= written.size()) {
      const auto is_written = [&](const TypeDefinition& each) { return each.name == record.name; };
      for (bool is_taken = true; is_taken;) {
        const std::string name = fmt::format("glbtype{}", ++meets);
        const bool is_in_use = store_.find_atom(name).has_value();
        record.name = store_.atom(name);
        is_taken = is_in_use && std::ranges::any_of(definitions_, is_written);
      }
    } else if (type > 0) {
      const TypeDefinition& definition = definitions_[written[type] - 1];
      record.name = definition.name;
      record.definitions = definition.passages;
      descriptions_[places[type]] = definition.description;
    }
    types.first_leaf_ += children[type].empty() ? 0 : 1;
  }

  types.row_size_ = order.size() / 64 + 1;
  types.descendants_.resize(types.first_leaf_ * types.row_size_);
  for (std::size_t type = types.first_leaf_; type-- > 0;) {
    std::uint64_t* row = &types.descendants_[type * types.row_size_];
    row[type / 64] |= std::uint64_t{1} << (type % 64);
    for (const std::uint32_t each : children[order[type]]) {
      const std::uint32_t child = places[each];
      if (types.is_subtype(Type{child}, Type{static_cast<std::uint32_t>(type)})) continue;
      row[child / 64] |= std::uint64_t{1} << (child % 64);
      if (child >= types.first_leaf_) continue;
      for (std::size_t i = child / 64; i < types.row_size_; ++i)
        row[i] |= types.row(Type{child})[i];
    }
  }
}

}  // namespace concord::detail
