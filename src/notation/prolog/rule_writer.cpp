#include "notation/prolog/rule_writer.hpp"

#include <algorithm>
#include <array>

#include "grammar/marks.hpp"
#include "solver/control.hpp"
#include "terms/walk.hpp"

namespace concord::detail {

void RuleWriter::add_precedence(Parts pair) {
  std::vector<Value> sides;
  for (const std::size_t i : {0, 1}) {
    DaughterReader side(unifier_, false);
    side.add(pair[i]);
    if (side.daughters().size() != 1) throw Error("lp/2 orders two categories or words");
    sides.push_back(side.daughters().front());
  }
  precedences_.push_back(unifier_.freeze_group(sides));
}

void RuleWriter::begin(Place place, bool is_plain) {
  place_ = place;
  is_plain_ = is_plain;
  drafts_.clear();
  parts_ = 0;
}

std::size_t RuleWriter::commit() {
  for (const Draft& draft : drafts_) write(draft);
  return drafts_.size();
}

std::optional<TermId> RuleWriter::first_mother() const {
  return drafts_.empty() ? std::nullopt : std::optional(drafts_.front().terms.front());
}

RuleWriter::Outcome RuleWriter::add(Value mother, const Row& row, Value shared_variables,
                                    double weight, bool is_free, bool is_reached) {
  // In plain Prolog a variable may turn out to be a list of words as well as a category.
  const auto variable = std::ranges::find_if(row, [&](const BodyPart& part) {
    return is_plain_ && part.role == BodyPart::Role::daughters &&
           unifier_.resolve(unmarked(unifier_, part.value)).term == kAny;
  });
  if (variable != row.end()) {
    Row other = row;
    BodyPart& part = other[static_cast<std::size_t>(variable - row.begin())];
    while (const std::optional<Parts> pair = unifier_.as_compound(part.value, kMark, 2))
      part = {part.role, (*pair)[0], (*pair)[1]};
    part.role = BodyPart::Role::category;
    add(mother, other, shared_variables, weight, is_free, is_reached);
    part.value = unifier_.compound(kTokens, {part.value});
    return add(mother, other, shared_variables, weight, is_free, is_reached);
  }

  DaughterReader reader(unifier_, is_plain_);
  Draft draft{.weight = weight};
  std::vector<Value> goals;
  for (const BodyPart& part : row) {
    if (part.is_goal()) {
      draft.goals.push_back({static_cast<std::uint32_t>(reader.daughters().size()), kAny});
      goals.push_back(part.value);
    } else {
      reader.add(part.value, part.mark);
    }
  }
  draft.order = reader.finish();
  if (reader.has_impossible_word() && !draft.order) return Outcome::impossible;
  if (is_free && (draft.order || !goals.empty())) {
    throw Error(goals.empty()
                    ? "the daughters of an ID rule cannot be optional or repeated"
                    : "the goals of an ID rule must be solved when the grammar is loaded");
  }
  count_parts(reader.daughters().size());

  freeze(mother, reader, goals, shared_variables, draft);
  check_marks(draft);
  if (is_free)
    draft.order =
        free_order(unifier_, {draft.terms[0], std::span(draft.terms).subspan(1)}, precedences_);

  const bool is_plain = goals.empty() && std::ranges::none_of(draft.terms, [&](TermId term) {
                          return store_.is_hidden(term);
                        });
  if (is_plain || is_reached) drafts_.push_back(std::move(draft));
  return is_plain ? Outcome::plain : Outcome::needs_parse;
}

void RuleWriter::freeze(Value mother, const DaughterReader& reader, std::span<const Value> goals,
                        Value shared_variables, Draft& draft) {
  const std::vector<Value> marks = reader.marks();
  std::vector<Value> parts{mother};
  parts.insert(parts.end(), reader.daughters().begin(), reader.daughters().end());
  const std::size_t size = parts.size();
  parts.insert(parts.end(), goals.begin(), goals.end());
  parts.insert(parts.end(), marks.begin(), marks.end());
  parts.push_back(draft.order ? shared_variables : Value{});
  draft.terms.resize(parts.size());
  unifier_.freeze(parts, draft.terms);
  if (draft.order) draft.order->shared_variables = draft.terms.back();
  for (std::size_t i = 0; i < goals.size(); ++i) draft.goals[i].term = draft.terms[size + i];
  const auto frozen_marks = std::span(draft.terms).subspan(size + goals.size(), marks.size());
  draft.marks.assign(frozen_marks.begin(), frozen_marks.end());
  draft.terms.resize(size);
}

// A relation that is still a variable is read off the categories of each tree.
void RuleWriter::check_marks(const Draft& draft) const {
  if (store_.is_compound(draft.terms.front(), kMark))
    throw Error("only a daughter can be marked with @");
  for (const TermId mark : draft.marks) {
    if (mark == kUnmarked || mark == kContinuation) continue;
    if (kind_of(mark) == Kind::atom && is_relation_name(store_.text(mark))) continue;
    if (store_.untagged(mark) != kAny)
      throw Error("a relation must be a name without spaces, such as nsubj or 'aux:pass'");
    const auto holds_mark = [&](TermId term) {
      return std::ranges::count(tags_in(store_, term), mark) > 0;
    };
    if (std::ranges::none_of(draft.terms, holds_mark)) {
      throw Error(
          "a relation must be known when the grammar is loaded, or stand in a category of its "
          "rule");
    }
  }
}

void RuleWriter::add_entry(Value category, TermId words) {
  DaughterReader reader(unifier_, is_plain_);
  reader.add_words({words});
  Draft draft{{unifier_.freeze(category)}};
  for (const Value word : reader.daughters()) {
    if (kind_of(word.term) != Kind::word) throw Error(kBadWord);
    draft.terms.push_back(word.term);
  }
  write(draft);
}

void RuleWriter::write(const Draft& draft) {
  for (const TermId term : draft.terms) {
    if (!store_.is_hidden(term)) continue;
    model_.has_goals = true;
    model_.reads_any_token |= store_.node(term).label() != kRest;
    if (store_.is_compound(term, kTokens) && !reads_tokens_) reads_tokens_ = place_;
    if (store_.is_compound(term, kRest) && !reads_rest_) reads_rest_ = place_;
  }
  model_.has_goals |= !draft.goals.empty();
  model_.has_marks |= !draft.marks.empty();
  model_.rules.add(store_, {.mother = draft.terms.front(),
                            .daughters = std::span(draft.terms).subspan(1),
                            .place = place_,
                            .weight = draft.weight,
                            .order = draft.order ? &*draft.order : nullptr,
                            .goals = draft.goals,
                            .marks = draft.marks});
}

Value RuleWriter::variables_shared_by_repeats(const Row& row) {
  std::vector<Value> goals;
  std::vector<Value> repeats;
  for (const BodyPart& part : row) {
    if (part.is_goal()) goals.push_back(part.value);
  }
  for (std::vector<BodyPart> stack = goals.empty() || is_plain_ ? Row() : row; !stack.empty();) {
    const BodyPart part = stack.back();
    stack.pop_back();
    const Value value = unifier_.resolve(unmarked(unifier_, part.value));
    if (part.is_goal() || kind_of(value.term) != Kind::compound) continue;
    const Parts parts = unifier_.parts(value);
    const std::optional<char> repeat = repetition_in(unifier_, value);
    if (repeat && *repeat != '?') {
      repeats.push_back(value);
    } else if (repeat || parts.label() == kAnd || parts.label() == kOr) {
      for (std::size_t i = 0; i < parts.size(); ++i) stack.push_back({part.role, parts[i]});
    }
  }
  if (repeats.empty()) return {};
  const std::vector<Value> shared = common_variables(unifier_, unifier_.compound(kGroup, goals),
                                                     unifier_.compound(kGroup, repeats));
  return shared.empty() ? Value{} : unifier_.compound(kGroup, shared);
}

void RuleWriter::check_size(std::size_t parts) {
  constexpr std::size_t kMaxPartsPerClause = 2'000'000;
  if (parts <= kMaxPartsPerClause) return;
  throw LimitError(Limit::size,
                   "the rules of this clause are past the limit of 2 million categories");
}

void RuleWriter::add_hidden_rules() {
  if (reads_rest_) {
    place_ = *reads_rest_;
    write({{store_.compound(kRest, {kAny})}});
  }
  if (!reads_tokens_) return;
  place_ = *reads_tokens_;
  const TermId first = store_.shared(0, kAny);
  const TermId rest = store_.shared(1, kAny);
  write({{store_.compound(kTokens, {kNil})}});
  write({{store_.compound(kTokens, {store_.compound(kCons, {first, rest})}),
          store_.compound(kToken, {first}), store_.compound(kTokens, {rest})}});
}

}  // namespace concord::detail
