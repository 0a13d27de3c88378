#include "chart/quick_check.hpp"

#include <algorithm>
#include <bit>

#include "chart/clash_survey.hpp"

namespace concord::detail {
namespace {

constexpr std::uint32_t kMaxCodeWidth = 7;

}  // namespace

QuickCheck::QuickCheck(const GrammarModel& model, const TermStore& store)
    : store_(store), types_(store.types()), answers_(1), sites_(1) {
  if (model.tdl) {
    // The rest is learned: see probe_learner.hpp.
    add_code({kLexical}, 2);
    add_code({kAffixes}, 2);
    add_code({kAffixes, argument_step(0)}, model.rules.size() + 1);
    return;
  }
  for (ClashingPath& path : survey_clashes(model)) {
    if (!add_code(path.steps, path.values)) break;
    for (const Type type : path.types) {
      if (free_bits() > 0) add_probe(path.steps, type);
    }
    ranked_paths_.push_back(std::move(path.steps));
  }
}

bool QuickCheck::add_code(const Path& path, std::size_t values) {
  const auto width = std::min<std::uint32_t>(std::bit_width(values - 1), kMaxCodeWidth);
  if (used_bits_ % 64 + width > 64) used_bits_ += 64 - used_bits_ % 64;
  if (width > free_bits()) return false;
  SiteRecord& site = sites_[static_cast<std::size_t>(site_at(path))];
  site.offset = std::exchange(used_bits_, used_bits_ + width);
  site.width = width;
  return true;
}

void QuickCheck::add_probe(const Path& path, Type type) {
  SiteRecord& site = sites_[static_cast<std::size_t>(site_at(path))];
  site.probes.emplace_back(used_bits_++, type);
  site.answers.assign(types_->size(), 0);
}

const Signature& QuickCheck::answers_for(Type type, SiteRecord& site) {
  std::uint32_t& number = site.answers[static_cast<std::size_t>(type)];
  if (number != 0) return answers_[number];
  number = static_cast<std::uint32_t>(answers_.size());
  Signature& answers = answers_.emplace_back();
  for (const auto& [bit, asked] : site.probes)
    answers.add(bit, types_->is_subtype(type, asked) ? 1 : 0, types_->meet(type, asked) ? 0 : 1);
  return answers;
}

bool QuickCheck::is_below(Site site, Site above) const {
  while (site > above) site = sites_[static_cast<std::size_t>(site)].parent;
  return site == above;
}

QuickCheck::Site QuickCheck::site_at(const Path& steps) {
  Site site = Site::root;
  for (const TermId step : steps) {
    auto& branches = sites_[static_cast<std::size_t>(site)].branches;
    const auto branch = std::ranges::lower_bound(branches, std::pair(step, Site::root));
    if (branch != branches.end() && branch->first == step) {
      site = branch->second;
      continue;
    }
    const Site parent = std::exchange(site, Site{static_cast<std::uint32_t>(sites_.size())});
    branches.emplace(branch, step, site);
    sites_.emplace_back().parent = parent;
  }
  return site;
}

std::vector<Path> QuickCheck::worst_paths(std::size_t count) const {
  std::vector<Path> paths;
  for (Path path : ranked_paths_) {
    // A restrictor's paths begin inside the arguments of a category, and go through no others.
    if (kind_of(path.front()) == Kind::any) path.erase(path.begin());
    const bool is_of_features = std::ranges::all_of(path, is_constant);
    if (is_of_features && !path.empty() && paths.size() < count) paths.push_back(std::move(path));
  }
  return paths;
}

void QuickCheck::mark_restricted(std::span<const Path> paths) {
  mark_restricted(Site::root, {});
  for (const Path& path : paths) mark_restricted(Site::root, path);
}

void QuickCheck::mark_restricted(Site site, std::span<const TermId> path) {
  SiteRecord& record = sites_[static_cast<std::size_t>(site)];
  const std::uint64_t bits = (std::uint64_t{1} << record.width) - 1;
  record.is_restricted = true;
  restricted_bits_.add(record.offset, bits, bits);
  for (const auto& [bit, type] : record.probes) restricted_bits_.add(bit, 1, 1);
  for (const auto& [step, next] : record.branches) {
    if (site == Site::root && kind_of(step) == Kind::any) mark_restricted(next, path);
    if (step == kType) mark_restricted(next, {});
    if (!path.empty() && step == path.front()) mark_restricted(next, path.subspan(1));
  }
}

std::uint64_t QuickCheck::new_code(SiteRecord& site, TermId key) {
  const std::uint64_t code = site.values.size();
  if (code >> site.width != 0) return Hasher().add(key).hash() >> (32 - site.width);
  site.values.push_back(key);
  return code;
}

// A set is known in the bits on which all of its members agree.
void QuickCheck::sign_set(Node set, SiteRecord& site, Signature& signature) {
  if (set.label() == kNoneOf) return;
  std::uint64_t ones = (std::uint64_t{1} << site.width) - 1;
  std::uint64_t zeros = ones;
  for (const TermId member : set.arguments()) {
    const std::uint64_t code = code_of(site, member);
    ones &= code;
    zeros &= ~code;
  }
  signature.add(site.offset, ones, zeros);
}

void QuickCheck::sign_node(TermId value, Site site, Signature& signature,
                           std::vector<Occurrence>* variables) {
  if (kind_of(value) == Kind::shared) {
    if (variables != nullptr) variables->push_back({store_.node(value).tag(), site});
    value = store_.node(value).value();
  }
  if (value == kAny) return;
  SiteRecord& record = sites_[static_cast<std::size_t>(site)];
  if (kind_of(value) == Kind::set) {
    if (record.width > 0) sign_set(store_.node(value), record, signature);
    return;
  }
  // What a pending value will be is not known yet.
  if (kind_of(value) == Kind::compound && is_pending_functor(store_.node(value).label())) return;
  if (!record.probes.empty()) signature |= answers_for(types_->type_of(store_, value), record);
  if (types_ == nullptr || kind_of(value) != Kind::structure)
    sign_key(clash_key(store_, value), record, signature);
  if (!is_node(value)) return;
  const Node node = store_.node(value);
  auto branch = record.branches.begin();
  for (std::size_t i = 0; i < node.size() && branch != record.branches.end(); ++i) {
    const TermId step = kind_of(value) == Kind::structure ? node.features()[i] : argument_step(i);
    while (branch != record.branches.end() && branch->first < step) ++branch;
    if (branch != record.branches.end() && branch->first == step) {
      sign(node.arguments()[i], branch->second, signature, variables);
    }
  }
}

}  // namespace concord::detail
