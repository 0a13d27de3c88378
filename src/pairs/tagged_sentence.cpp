#include "pairs/tagged_sentence.hpp"

#include <algorithm>

#include "morphology/orthography.hpp"
#include "terms/walk.hpp"
#include "text/capital.hpp"
#include "text/respelling.hpp"

namespace concord::detail {
namespace {

// The spelling under which the word has the category.
std::string spelling_of(const std::string& text, TermId category, WordStock& stock) {
  const KnowsWord has_it = [&](std::string_view spelling) {
    return std::ranges::any_of(stock.entries(std::string(spelling)), [&](const WordReading& each) {
      return unifiable(stock.unifier(), each.category, category);
    });
  };
  return known_spelling(text, has_it).value_or(text);
}

}  // namespace

TaggedSentence::TaggedSentence(std::string_view text, Tree tree, WordStock& stock)
    : text_(to_utf32(text)), tree_(std::move(tree)) {
  for (std::vector<Tree> stack{tree_}; !stack.empty();) {
    const Tree node = std::move(stack.back());
    stack.pop_back();
    if (node.start() == node.end()) continue;
    const std::vector<Tree> daughters = node.daughters();
    if (std::ranges::all_of(daughters, &Tree::is_word) ||
        (stock.has_morphemes() && is_one_word(node) && has_paradigm_of(node, stock))) {
      add_word(node, stock);
    } else {
      stack.insert(stack.end(), daughters.rbegin(), daughters.rend());
    }
  }
}

bool TaggedSentence::begins_word(std::size_t token) const {
  return token >= data().joints.size() || data().joints[token] == Joint::none;
}

bool TaggedSentence::is_one_word(const Tree& node) const {
  for (std::size_t token = node.start() + 1; token < node.end(); ++token) {
    if (begins_word(token)) return false;
  }
  return begins_word(node.start()) && begins_word(node.end());
}

// Whether it has the category of its stem's forms, and not one that they only go into.
bool TaggedSentence::has_paradigm_of(const Tree& node, WordStock& stock) const {
  const std::vector<WordReading>& forms = stock.family(stem_of(node));
  return !forms.empty() && forms.front().name == node.category().name();
}

std::string TaggedSentence::stem_of(const Tree& node) const {
  for (std::size_t token = node.start(); token < node.end(); ++token) {
    if (!data().model->orthography->is_bound(data().tokens[token])) return data().tokens[token];
  }
  return data().tokens[node.start()];
}

void TaggedSentence::add_word(const Tree& node, WordStock& stock) {
  PlacedWord word{.node = node, .length = 0};
  word.position = words_.empty() ? 0 : words_.back().position + words_.back().length;
  for (std::size_t token = node.start(); token < node.end(); ++token)
    word.length += begins_word(token) ? 1 : 0;
  if (!node.is_word()) {
    word.name = node.category().name();
    word.category = stock.import(node.own_category());
    word.in_context = stock.import(node.category());
    word.stands_alone = is_one_word(node) && is_set_off(node.characters());
  }
  word.spelling = data().is_divided() ? stem_of(node)
                  : node.is_word()
                      ? known_spelling(node.word(), stock.lexicon().knower()).value_or(node.word())
                      : spelling_of(node.written(), word.category, stock);
  words_.push_back(std::move(word));
}

bool TaggedSentence::is_set_off(Characters place) const {
  const auto is_tie = [&](std::size_t at) {
    return at < text_.size() && (is_letter_or_digit(text_[at]) || is_single_quote(text_[at]) ||
                                 text_[at] == U'\'' || text_[at] == U'-');
  };
  const bool is_unspaced = data().model->orthography && data().model->orthography->is_unspaced;
  return is_unspaced ||
         (!is_tie(place.begin - 1) && !is_tie(place.end) && is_letter_or_digit(text_[place.begin]));
}

std::vector<TermId> TaggedSentence::categories() const {
  std::vector<TermId> result(words_.size());
  std::ranges::transform(words_, result.begin(), &PlacedWord::category);
  return result;
}

std::uint32_t TaggedSentence::word_from(std::size_t token) const {
  const auto start_of = [](const PlacedWord& word) { return word.node.start(); };
  return static_cast<std::uint32_t>(std::ranges::lower_bound(words_, token, {}, start_of) -
                                    words_.begin());
}

std::string TaggedSentence::written_for(const PlacedWord& word, const std::string& other) const {
  const char32_t written = text_[word.node.characters().begin];
  const char32_t own = first_character(word.spelling).code;
  if (!is_upper(written) || (written == own && word.position > 0)) return other;
  // Which capital a letter has depends on the language, so one that is there already is kept.
  const Character first = first_character(other);
  return first.code == own ? to_utf8({&written, 1}) + other.substr(first.size)
                           : with_capital(other);
}

std::string TaggedSentence::text_with(std::span<const std::string> texts) const {
  std::u32string text = text_;
  for (std::size_t i = texts.size(); i-- > 0;) {
    if (texts[i].empty()) continue;
    const auto [begin, end] = words_[i].node.characters();
    text.replace(begin, end - begin, to_utf32(texts[i]));
  }
  return to_utf8(text);
}

bool Probe::parses(const TaggedSentence& sentence, std::span<const TermId> categories,
                   std::optional<LexicalEdge> phrase) {
  const auto read = [&](Lexicon& lexicon, Unifier& unifier) {
    Sentence tagged;
    for (std::uint32_t i = 0; i < categories.size(); ++i) {
      const PlacedWord& word = sentence.words()[i];
      const std::string text = word.node.is_word() ? word.spelling : " ";  // Which no rule names.
      tagged.tokens.push_back({text, {text, lower_case(text)}, true, i, i + 1});
      tagged.runs.push_back(i);
      if (!word.node.is_word())
        tagged.entries.push_back({i, i + 1, {categories[i], Place::nowhere}});
    }
    if (phrase) tagged.entries.push_back(*phrase);
    Copier copy(stock_.unifier().store(), unifier.store());
    for (LexicalEdge& edge : tagged.entries) {
      unifier.clear();
      edge.entry.category = unifier.freeze(unifier.instantiate(copy(edge.entry.category)));
    }
    for (std::uint32_t i = 0; i < categories.size() && lexicon.model().reads_any_token; ++i)
      tagged.entries.push_back({i, i + 1, lexicon.token_entry(tagged.tokens[i].text)});
    return tagged;
  };
  try {
    return !engine_.parse(read, limits_).empty();
  } catch (const GoalError&) {
    return false;  // A goal needs a value that has been taken away.
  }
}

}  // namespace concord::detail
