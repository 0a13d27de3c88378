#include "notation/transducers/orthography_reader.hpp"

#include <set>

#include "lexicon/resources.hpp"
#include "notation/fault.hpp"
#include "notation/transducers/foma_compiler.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

// With more letters than this, as in Chinese, trying each of them would take long and say little.
constexpr std::size_t kLargestAlphabet = 120;

void read_spelling(const Source& source, const Sources& sources, const LoadOptions& options,
                   Faults& faults, Orthography& orthography) {
  const std::size_t errors_before = faults.error_count();
  const std::vector<FomaStatement> script = read_foma_script(source, faults);
  if (faults.error_count() == errors_before)
    orthography.spelling = compile_foma_script(script, sources, options);
}

}  // namespace

std::shared_ptr<Orthography> read_orthography(
    const OrthographyDirectives& directives, const Sources& sources, const LoadOptions& options,
    const std::function<const Source&(const std::filesystem::path&)>& open, Faults& faults) {
  auto orthography = std::make_shared<Orthography>(Orthography{
      .has_morphemes = directives.has_morphemes, .is_unspaced = directives.is_unspaced});
  if (const auto& file = directives.spelling) {
    try {
      read_spelling(open(file->path), sources, options, faults, *orthography);
    } catch (const LimitError&) {
      throw;
    } catch (...) {
      attempt(faults, file->place, [] { throw; });
    }
  }
  for (const OrthographyDirectives::File& file : directives.transducers) {
    attempt(faults, file.place, [&] {
      orthography->analysers.push_back(read_att(open(file.path), file.direction, faults));
    });
  }
  return orthography;
}

void list_morphemes(const GrammarModel& model, Orthography& orthography) {
  std::set<char32_t> letters;
  const auto add_letters = [&](std::string_view text) {
    for (const char32_t code : to_utf32(text)) {
      if (is_letter_or_digit(code) && !is_upper(code)) letters.insert(code);
    }
  };
  const auto add = [&](std::string_view word) {
    if (word.empty() || word.find(' ') != word.npos || orthography.is_tag(word)) return;
    orthography.listed.add(orthography.entry_for(word));
    add_letters(word);
  };
  model.rules.for_each([&](RuleId, const Rule& rule) {
    for (const TermId daughter : rule.daughters) {
      if (kind_of(daughter) == Kind::word) add(model.store.text(daughter));
    }
  });
  // Beside an analyser, a rule that takes any token is for its lemmas.
  if ((!model.word_clauses.empty() || model.reads_any_token) &&
      (orthography.has_morphemes || orthography.analysers.empty())) {
    orthography.has_unlisted_words = true;
    std::ranges::for_each(model.lexical_resources->vocabulary().atoms, add);
  }
  orthography.listed.sort();
  const auto add_written_letters = [&](const Transducer& machine) {
    for (const Transducer::Arc& arc : machine.arcs()) add_letters(machine.text(arc.surface));
  };
  add_written_letters(orthography.rules());
  std::ranges::for_each(orthography.analysers, add_written_letters);
  if (letters.size() <= kLargestAlphabet)
    orthography.alphabet.assign(letters.begin(), letters.end());
}

}  // namespace concord::detail
