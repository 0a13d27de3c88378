#include "treebank/head_finder.hpp"

#include <algorithm>

#include "grammar/marks.hpp"
#include "terms/walk.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// The parts as the token writes them: "Isn’t" gives "Is" and "n’t", and "dont" gives "do" and "nt".
// Nothing, if they do not spell it.
std::optional<std::vector<std::string>> written_parts(
    std::string_view token, std::span<const Annotator::MarkedWord> parts) {
  const std::u32string written = to_utf32(token);
  std::vector<std::string> forms;
  std::size_t used = 0;
  for (const Annotator::MarkedWord& part : parts) {
    const std::size_t first = used =
        std::min(written.find_first_not_of(U' ', used), written.size());
    for (const char32_t code : to_utf32(part.word)) {
      const char32_t own = used < written.size() ? written[used] : U' ';
      if (is_punctuation(code) ? is_punctuation(own) : lower_case(own) == lower_case(code)) {
        ++used;
      } else if (!is_punctuation(code)) {
        return std::nullopt;
      }
    }
    if (used == first) return std::nullopt;
    forms.push_back(to_utf8(written.substr(first, used - first)));
  }
  return used == written.size() ? std::optional(forms) : std::nullopt;
}

class HeadFinder {
 public:
  HeadFinder(const TreeData& tree, Annotator& annotator)
      : tree_(tree), annotator_(annotator), heads_(tree.nodes.size()) {}

  HeadedWords find(std::uint32_t top) {
    // Daughters from left to right before their mother, so that the words are met in their order.
    for (std::vector<std::pair<std::uint32_t, std::uint32_t>> path{{top, 0}}; !path.empty();) {
      const auto [node, done] = path.back();
      const TreeData::Node& phrase = tree_.nodes[node];
      if (phrase.is_word) {
        add_words(phrase, std::span(&phrase, 1));
        path.pop_back();
      } else if (phrase.start == phrase.end || done == phrase.daughter_count) {
        heads_[node] = phrase.start == phrase.end ? add_unit() : join_daughters(phrase);
        path.pop_back();
      } else if (const std::uint32_t next = phrase.first_daughter + done;
                 tree_.nodes[next].is_word) {
        const std::span<const TreeData::Node> run = run_of_words(phrase, done);
        heads_[next] = add_words(phrase, run);
        path.back().second += static_cast<std::uint32_t>(run.size());
      } else {
        ++path.back().second;
        path.emplace_back(next, 0);
      }
    }
    settle_arcs();
    return std::move(result_);
  }

 private:
  /// A word or an empty phrase.
  struct Unit {
    std::optional<std::size_t> word;
    std::optional<std::size_t> head;
    TermId mark = kAny;
    std::optional<std::size_t> successor;  // Of an empty phrase: the unit that takes its place.
    bool is_filled = false;
    bool is_filler = false;  // Then its own head and mark do not count.
  };
  struct Sister {
    std::size_t unit;
    TermId mark;
    bool is_empty = false;
  };

  std::span<const TreeData::Node> daughters_of(const TreeData::Node& phrase) const {
    return std::span(tree_.nodes).subspan(phrase.first_daughter, phrase.daughter_count);
  }
  TermId mark_of(const TreeData::Node& node) {
    return node.mark == kAny ? kUnmarked : copy_(node.mark);
  }
  std::size_t add_unit(std::optional<std::size_t> word = {}) {
    units_.push_back({word});
    return units_.size() - 1;
  }

  // The words of one list, or those in a row that have no marks.
  std::span<const TreeData::Node> run_of_words(const TreeData::Node& phrase, std::size_t first) {
    const std::span<const TreeData::Node> rest = daughters_of(phrase).subspan(first);
    const TermId later = mark_of(rest.front()) == kUnmarked ? kUnmarked : kContinuation;
    std::size_t size = 1;
    while (size < rest.size() && rest[size].is_word && mark_of(rest[size]) == later) ++size;
    return rest.first(size);
  }

  // A sentence's first word may have been read as it stands, or in lower case.
  const std::string& spelling_of(const TreeData::Node& word, const TreeData::Node& phrase) {
    const std::vector<std::string>& spellings = tree_.spellings[word.start];
    if (spellings.size() == 1) return spellings.front();
    const std::optional<TermId> atom = tree_.model->store.find_atom(spellings.front());
    const std::span<const Entry> entries = annotator_.lexicon().entries(spellings.front());
    const bool is_as_it_stands = std::ranges::count(entries, phrase.place, &Entry::place) > 0 ||
                                 (atom && tree_.model->index.has_word(*atom));
    return is_as_it_stands ? spellings.front() : spellings.back();
  }

  // Returns their head.
  std::size_t add_words(const TreeData::Node& phrase, std::span<const TreeData::Node> run) {
    const bool is_entry = run.size() == phrase.daughter_count && mark_of(run.front()) == kUnmarked;
    const TermId mother = copy_(phrase.category);
    const TermId category =
        is_entry ? mother : bare_word_category(store_, mother, mark_of(run.front()));
    std::vector<Annotator::MarkedWord> parts;
    std::vector<std::string> forms;
    std::string spelled;
    for (const TreeData::Node& word : run) {
      parts.push_back({spelling_of(word, phrase), kUnmarked});
      forms.push_back(tree_.tokens[word.start]);
      result_.tokens.push_back({forms.back()});
      spelled.append(spelled.empty() ? "" : " ").append(parts.back().word);
    }
    std::vector<Annotator::MarkedWord> given = annotator_.words(category, spelled);
    if (run.size() == 1 && given.size() > 1 && !tree_.is_divided())
      forms = divide_last_token(given);
    if (given.size() == forms.size()) parts = std::move(given);
    std::vector<Sister> sisters;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      sisters.push_back({add_unit(result_.words.size()), parts[i].mark});
      result_.words.push_back({forms[i], parts[i].word,
                               parts[i].mark == kUnmarked
                                   ? category
                                   : bare_word_category(store_, mother, parts[i].mark)});
    }
    return join(sisters, kContinuation);
  }

  // Words that spell their token are found in the text one by one, as any others are.
  std::vector<std::string> divide_last_token(std::span<const Annotator::MarkedWord> parts) {
    if (const auto written = written_parts(result_.tokens.back().text, parts)) {
      result_.tokens.pop_back();
      for (const std::string& form : *written) result_.tokens.push_back({form});
      return *written;
    }
    // A multiword token cannot have spaces.
    if (split_at_space(result_.tokens.back().text).size() > 1) return {result_.tokens.back().text};
    result_.tokens.back().words = parts.size();
    std::vector<std::string> forms(parts.size());
    std::ranges::transform(parts, forms.begin(), &Annotator::MarkedWord::word);
    return forms;
  }

  std::size_t join_daughters(const TreeData::Node& phrase) {
    std::vector<Sister> sisters;
    for (std::uint32_t i = phrase.first_daughter; i < phrase.first_daughter + phrase.daughter_count;
         ++i) {
      const TreeData::Node& node = tree_.nodes[i];
      if (heads_[i]) sisters.push_back({*heads_[i], mark_of(node), node.start == node.end});
    }
    const std::size_t head = join(sisters, kUnmarked);
    for (std::uint32_t i = phrase.first_daughter; i < phrase.first_daughter + phrase.daughter_count;
         ++i) {
      if (is_filler(i) && *heads_[i] != head && units_[head].successor != heads_[i])
        fill(phrase, i);
      if (const std::uint32_t sister = tree_.nodes[i].hangs_on; sister != 0)
        units_[*heads_[i]].head = heads_[sister];
    }
    return head;
  }

  // Returns the head. The others that are unmarked count as having the mark `otherwise`.
  std::size_t join(std::span<const Sister> sisters, TermId otherwise) {
    const auto claim = [&](const Sister& each) {
      return std::pair(headship_of(store_, each.mark), each.is_empty);
    };
    const Sister& head = *std::ranges::min_element(sisters, {}, claim);
    if (head.is_empty) {
      const auto claim_with_words = [&](const Sister& each) {
        return std::pair(each.is_empty, headship_of(store_, each.mark));
      };
      units_[head.unit].successor = std::ranges::min_element(sisters, {}, claim_with_words)->unit;
    }
    for (const Sister& each : sisters) {
      if (&each == &head) continue;
      units_[each.unit].head = head.unit;
      units_[each.unit].mark = as_dependent(store_, each.mark == kUnmarked ? otherwise : each.mark);
    }
    return head.unit;
  }

  bool is_filler(std::uint32_t index) {
    const TreeData::Node& node = tree_.nodes[index];
    return node.start < node.end && heads_[index] && mark_of(node) == store_.atom(kFillerMark);
  }

  // It takes the highest empty phrase of its own name, or else the highest of any.
  void fill(const TreeData::Node& mother, std::uint32_t filler) {
    const auto name_of = [&](std::uint32_t i) {
      return name_atom(tree_.store, tree_.nodes[i].category);
    };
    std::optional<std::uint32_t> best;
    std::vector<std::uint32_t> queue;
    const auto add_daughters = [&](const TreeData::Node& phrase) {
      for (std::uint32_t k = 0; k < phrase.daughter_count; ++k) {
        if (!is_filler(phrase.first_daughter + k)) queue.push_back(phrase.first_daughter + k);
      }
    };
    add_daughters(mother);
    for (std::size_t i = 0; i < queue.size() && !(best && name_of(*best) == name_of(filler)); ++i) {
      const std::uint32_t index = queue[i];
      if (tree_.nodes[index].start < tree_.nodes[index].end) {
        add_daughters(tree_.nodes[index]);
      } else if (!units_[*heads_[index]].is_filled &&
                 (!best || name_of(index) == name_of(filler))) {
        best = index;
      }
    }
    if (!best) return;
    units_[*heads_[*best]].successor = heads_[filler];
    units_[*heads_[*best]].is_filled = true;
    units_[*heads_[filler]].is_filler = true;
  }

  std::optional<std::size_t> word_for(std::size_t unit) const {
    while (const std::optional<std::size_t> next = units_[unit].successor) unit = *next;
    return units_[unit].word;
  }

  void settle_arcs() {
    for (std::size_t i = 0; i < units_.size(); ++i) {
      const Unit& unit = units_[i];
      const std::optional<std::size_t> word = word_for(i);
      if (!word || !unit.head || unit.is_filler || word_for(*unit.head) == word) continue;
      result_.words[*word].head = word_for(*unit.head);
      result_.words[*word].mark = unit.mark;
    }
  }

  const TreeData& tree_;
  Annotator& annotator_;
  TermStore& store_ = annotator_.unifier().store();
  Copier copy_{tree_.store, store_};
  std::vector<std::optional<std::size_t>> heads_;  // By node. Of a run of words, the first has it.
  std::vector<Unit> units_;
  HeadedWords result_;
};

}  // namespace

HeadedWords find_heads(const TreeData& tree, std::uint32_t top, Annotator& annotator) {
  return HeadFinder(tree, annotator).find(top);
}

}  // namespace concord::detail
