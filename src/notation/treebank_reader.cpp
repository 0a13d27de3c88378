#include "notation/treebank_reader.hpp"

#include <algorithm>
#include <optional>

#include <fmt/core.h>

#include "notation/foreign_format.hpp"
#include "text/source.hpp"

namespace concord::detail {
namespace {

constexpr const char* kFormOfTree = "a tree is written as (S (NP (NNP Kim)) (VP (VBZ sleeps)))";

class TreebankReader {
 public:
  TreebankReader(std::string name, std::string bytes, const Encoding& encoding)
      : source_(sources_.add(std::move(name), std::move(bytes), encoding)), rest_(source_.text()) {}

  std::vector<TreebankTree> read() {
    for (skip_space(); !rest_.empty(); skip_space()) {
      if (rest_.front() == '(') {
        open();
      } else if (open_.empty()) {
        skip_between_trees();
      } else if (rest_.front() == ')') {
        close();
      } else {
        read_word();
      }
    }
    if (!open_.empty()) abandon_tree();
    if (faults_.error_count() > 1 && tree_place_ == Place::nowhere) explain_other_format();
    faults_.finish();
    return std::move(trees_);
  }

 private:
  void explain_other_format() {
    faults_.forget_errors_after(0);
    const std::optional<std::string_view> format = foreign_format_of(source_);
    faults_.error(
        source_.place(0),
        format ? fmt::format("this file looks like {}, and not like trees in brackets", *format)
               : "this file has no trees in brackets",
        kFormOfTree);
  }

  void open() {
    const Place place = here();
    rest_.remove_prefix(1);
    skip_space();
    std::string label = take_name();
    // Only an outermost bracket lacks a label, so this one begins the next tree.
    if (label.empty() && !open_.empty() && !rest_.starts_with(')')) abandon_tree();
    if (open_.empty()) tree_place_ = place;
    if (open_.size() == kMaxTreebankDepth) {
      throw LimitError(Limit::size,
                       sources_.diagnostic(place, fmt::format("the tree nests past the limit of {}",
                                                              kMaxTreebankDepth)));
    }
    open_.push_back({.label = std::move(label)});
  }

  void close() {
    rest_.remove_prefix(1);
    TreebankTree phrase = std::move(open_.back());
    open_.pop_back();
    if (open_.empty()) {
      phrase.location = source_.locate(tree_place_);
      trees_.push_back(std::move(phrase));
    } else if (!phrase.label.empty()) {
      open_.back().daughters.push_back(std::move(phrase));
    }
  }

  void read_word() {
    TreebankTree& phrase = open_.back();
    if (phrase.label.empty() && phrase.daughters.empty()) {
      faults_.error(here(), "this word has no tag", "a word is written as (NNP Kim)");
    }
    phrase.daughters.push_back({.label = take_name(), .is_word = true});
  }

  void abandon_tree() {
    faults_.error(tree_place_, "this tree is never closed",
                  "look for a missing ), or a ( without a label");
    open_.clear();
  }

  // The Penn Treebank's own files may begin with a notice in lines of `*x*`.
  void skip_between_trees() {
    if (rest_.starts_with(')')) {
      faults_.error(here(), "this ) closes nothing");
    } else if (!rest_.starts_with('#') && !rest_.starts_with("*x*")) {
      faults_.error(here(), "expected ( to begin a tree", kFormOfTree);
    }
    take(rest_.find('\n'));
  }

  void skip_space() { take(rest_.find_first_not_of(" \t\n\v\f\r")); }
  std::string take_name() { return std::string(take(rest_.find_first_of("() \t\n\v\f\r"))); }
  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }
  Place here() const { return source_.place_of(rest_.data()); }

  Sources sources_;
  Faults faults_{sources_};
  const Source& source_;
  std::string_view rest_;
  Place tree_place_ = Place::nowhere;
  std::vector<TreebankTree> open_;
  std::vector<TreebankTree> trees_;
};

}  // namespace

std::vector<TreebankTree> read_bracketed_trees(std::string name, std::string bytes,
                                               const Encoding& encoding) {
  return TreebankReader(std::move(name), std::move(bytes), encoding).read();
}

}  // namespace concord::detail
