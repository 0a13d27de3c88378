// The built-in predicates that describe WordNet's senses.

#include <algorithm>
#include <array>
#include <charconv>
#include <set>

#include "lexicon/built_ins.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// A use is common if it has this share of the tags that it is compared with.
constexpr std::uint32_t kCommonShare = 10;
constexpr std::uint32_t kFewestCommonTags = 3;

std::string_view sense_band(const Sense& sense, const Sense& top) {
  if (&sense == &top) return "top";
  if (sense.tag_count >= kFewestCommonTags && sense.tag_count * kCommonShare >= top.tag_count) {
    return "common";
  }
  return sense.tag_count > 0 ? "seen" : "rare";
}

std::string_view usage_band(std::uint32_t tags, std::uint32_t most, std::uint32_t total) {
  if (tags == most) return "main";
  if (tags * kCommonShare >= total) return "common";
  return tags > 0 ? "seen" : "rare";
}

}  // namespace

BuiltIns::Senses BuiltIns::senses_of(TermId key) {
  if (const auto found = recent_senses_.find(key); found != recent_senses_.end()) {
    return found->second;
  }
  if (recent_senses_.size() > kRecentWords) recent_senses_.clear();
  const std::string_view word = store_.text(key);
  std::vector<Sense> senses;
  for (const Pos pos : kPartsOfSpeech) {
    for (Sense& sense : resources().wordnet().senses(word, pos)) {
      if (sense.word == word) senses.push_back(std::move(sense));
    }
  }
  return recent_senses_[key] = std::move(senses);
}

void BuiltIns::for_each_lemma(TermId word, const std::function<void(Senses)>& visit) {
  const auto visit_word = [&](const auto& each) {
    if (const Senses senses = senses_of(each); !senses.empty()) visit(senses);
  };
  if (is_constant(word)) {
    visit_word(word);
  } else if (kind_of(word) == Kind::set && store_.node(word).label() == kOneOf) {
    for (const TermId member : store_.node(word).arguments()) visit_word(member);
  } else {
    const WordNet& wordnet = resources().wordnet();
    for (const std::string& key : wordnet.words()) {
      std::ranges::for_each(wordnet.spellings(key), visit_word);
    }
  }
}

bool BuiltIns::is_common_word(TermId lemma, TermId pos) {
  const std::optional<Pos> wanted = pos_named(store_.text(pos));
  const std::string_view text = store_.text(lemma);
  return wanted && std::ranges::count(senses_of(lemma), *wanted, &Sense::pos) > 0 &&
         text == lower_case(text);
}

void BuiltIns::s(Arguments arguments) {
  const auto answer_senses = [&](Senses senses) {
    for (const Sense& sense : senses) {
      answer({integer(sense.synset), integer(sense.word_number),
              unless_given(arguments[2], sense.word),
              store_.atom(sense.satellite ? "s" : name_of(sense.pos)), integer(sense.number),
              integer(sense.tag_count)});
    }
  };
  if (const auto word = text_of(arguments[2])) {
    answer_senses(senses_of(with_spaces(*word)));
  } else if (const auto digits = text_of(arguments[0])) {
    std::int64_t id = 0;
    std::from_chars(digits->data(), digits->data() + digits->size(), id);
    answer_senses(resources().wordnet().synset(id));
  } else {
    for_each_lemma(arguments[2], answer_senses);
  }
}

void BuiltIns::wn_sense(Arguments arguments) {
  for_each_lemma(arguments[0], [&](Senses senses) {
    const Sense* top = &senses.front();
    for (const Sense& sense : senses) {
      if (sense.pos != top->pos) top = &sense;
      answer({unless_given(arguments[0], sense.word), literal(name_of(sense.pos)),
              integer(sense.number), literal(sense_band(sense, *top))});
    }
  });
}

void BuiltIns::wn_usage(Arguments arguments) {
  for_each_lemma(arguments[0], [&](Senses senses) {
    std::array<std::uint32_t, kPartsOfSpeech.size()> tags{};
    std::uint32_t total = 0;
    for (const Sense& sense : senses) {
      tags[static_cast<std::size_t>(sense.pos)] += sense.tag_count;
      total += sense.tag_count;
    }
    for (const Pos pos : kPartsOfSpeech) {
      if (std::ranges::find(senses, pos, &Sense::pos) == senses.end()) continue;
      const auto band =
          usage_band(tags[static_cast<std::size_t>(pos)], std::ranges::max(tags), total);
      answer(
          {unless_given(arguments[0], senses.front().word), literal(name_of(pos)), literal(band)});
    }
  });
}

void BuiltIns::wn_file(Arguments arguments) {
  for_each_lemma(arguments[0], [&](Senses senses) {
    for (const Sense& sense : senses) {
      answer({unless_given(arguments[0], sense.word), literal(name_of(sense.pos)),
              integer(sense.number), literal(sense.file())});
    }
  });
}

void BuiltIns::wn_frame(Arguments arguments) {
  for_each_lemma(arguments[0], [&](Senses senses) {
    for (const Sense& sense : senses) {
      for (std::uint32_t frame = 0; (sense.frames >> frame).any(); ++frame) {
        if (!sense.frames[frame]) continue;
        answer({unless_given(arguments[0], sense.word), integer(sense.number), integer(frame)});
      }
    }
  });
}

void BuiltIns::wn_position(Arguments arguments) {
  for_each_lemma(arguments[0], [&](Senses senses) {
    for (const Sense& sense : senses) {
      if (sense.pos != Pos::adjective) continue;
      answer({unless_given(arguments[0], sense.word), integer(sense.number),
              store_.atom(sense.position)});
    }
  });
}

void BuiltIns::wn_name(Arguments arguments) {
  for_each_lemma(arguments[0], [&](Senses senses) {
    std::set<std::string_view> files;
    for (const Sense& sense : senses) {
      if (sense.pos != Pos::noun || !is_upper(first_character(sense.word).code)) continue;
      if (!files.insert(sense.file()).second) continue;
      answer({unless_given(arguments[0], sense.word), literal(sense.file())});
    }
  });
}

}  // namespace concord::detail
