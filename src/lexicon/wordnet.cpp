#include "lexicon/wordnet.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include <fmt/core.h>

#include "concord/error.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::array<std::string_view, 4> kPosNames{"n", "v", "a", "r"};
constexpr std::array<std::string_view, 4> kFileEndings{"noun", "verb", "adj", "adv"};
constexpr std::uint32_t kSynsetsPerPos = 100'000'000;
constexpr std::uint32_t kSatelliteType = 5;
constexpr std::size_t kFieldsOfPointer = 4;

// By number, from lexnames(5WN). Not every copy of the database has the file of that name.
constexpr auto kLexicographerFiles = std::to_array<std::string_view>(
    {"all",           "pert",       "all",           "tops",        "act",
     "animal",        "artifact",   "attribute",     "body",        "cognition",
     "communication", "event",      "feeling",       "food",        "group",
     "location",      "motive",     "object",        "person",      "phenomenon",
     "plant",         "possession", "process",       "quantity",    "relation",
     "shape",         "state",      "substance",     "time",        "body",
     "change",        "cognition",  "communication", "competition", "consumption",
     "contact",       "creation",   "emotion",       "motion",      "perception",
     "possession",    "social",     "stative",       "weather",     "ppl"});

constexpr std::string_view kHowToGetWordNet =
    "install WordNet 3.0 (apt-get install wordnet-base, or brew install wordnet), or name its "
    "dict folder with --wordnet DIR or WNSEARCHDIR";

[[noreturn]] void report_damage(const SortedFile& file, std::string_view what) {
  throw Error(Diagnostic{.message = fmt::format("this is not a whole WordNet file: {}", what),
                         .location = {file.name()},
                         .suggestion = std::string(kHowToGetWordNet)});
}

// The fields of the first line of a part of a file.
class Fields {
 public:
  Fields(const SortedFile& file, std::string_view text)
      : file_(file), rest_(text.substr(0, text.find('\n'))) {}

  std::string_view text(char separator = ' ') {
    if (rest_.empty()) fail();
    return take_until(rest_, separator);
  }

  std::uint32_t number(int base = 10, char separator = ' ') {
    const std::string_view digits = text(separator);
    std::uint32_t value = 0;
    const char* end = digits.data() + digits.size();
    const auto result = std::from_chars(digits.data(), end, value, base);
    if (result.ec != std::errc() || result.ptr != end) fail();
    return value;
  }

  std::uint32_t number_below(std::size_t limit, int base = 10) {
    const std::uint32_t value = number(base);
    if (value >= limit) fail();
    return value;
  }

  void skip(std::size_t count) {
    for (; count > 0; --count) text();
  }

 private:
  [[noreturn]] void fail() const {
    report_damage(file_, fmt::format("bad field near byte {}", rest_.data() - file_.text().data()));
  }

  const SortedFile& file_;
  std::string_view rest_;
};

// The text from the first line that begins with the key and then `next`; empty if there is none.
std::string_view find_line(const SortedFile& file, std::string key, char next) {
  if (key.empty()) return {};  // The lines of the licence begin with a space.
  key += next;
  const std::string_view text = file.from(key);
  return text.starts_with(key) ? text : std::string_view();
}

bool has_synset_at(const SortedFile& file, std::uint32_t offset) {
  constexpr std::size_t kDigits = 8;
  const std::string_view text = file.text();
  if (offset + kDigits >= text.size() || (offset > 0 && text[offset - 1] != '\n')) return false;
  std::uint32_t written = 0;
  const char* end = &text[offset + kDigits];
  return std::from_chars(&text[offset], end, written).ptr == end && *end == ' ' &&
         written == offset;
}

// The copy that an installation carries for its command, as the Python wheel does, if there is one.
std::optional<std::filesystem::path> installed_copy() {
  std::error_code error;
  const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", error);
  const std::filesystem::path copy = program.parent_path().parent_path() / "share/concord/wordnet";
  return !error && std::filesystem::exists(copy, error) ? std::optional(copy) : std::nullopt;
}

std::filesystem::path find_database(const std::filesystem::path& given) {
  std::vector<std::filesystem::path> places;
  if (!given.empty()) {
    places = {given, given / "dict"};
  } else if (const char* named = std::getenv("WNSEARCHDIR"); named != nullptr && *named != '\0') {
    places = {named};
  } else if (const char* home = std::getenv("WNHOME"); home != nullptr && *home != '\0') {
    places = {std::filesystem::path(home) / "dict"};
  } else if (const std::optional<std::filesystem::path> copy = installed_copy()) {
    places = {*copy};
  } else {
    places = {"/usr/share/wordnet", "/usr/share/wordnet-3.0/dict", "/usr/local/WordNet-3.0/dict",
              "/opt/homebrew/opt/wordnet/dict", "/usr/local/opt/wordnet/dict"};
  }
  for (const auto& place : places) {
    std::error_code ignored;
    if (std::filesystem::exists(place / "index.noun", ignored)) return place;
  }
  throw Error(Diagnostic{
      .message = fmt::format("there is no WordNet database in {}", places.front().string()),
      .suggestion = std::string(kHowToGetWordNet)});
}

void set_word(Sense& sense, std::string_view written) {
  if (sense.pos == Pos::adjective && written.ends_with(')')) {
    const std::string_view marker = written.substr(std::min(written.rfind('('), written.size()));
    sense.position = marker == "(a)"   ? "attributive"
                     : marker == "(p)" ? "predicative"
                                       : "postnominal";
    written.remove_suffix(marker.size());
  }
  sense.word = with_spaces(written);
}

// The offset of the head of a satellite's cluster, unless the pointers have been dropped.
std::optional<std::uint32_t> read_head(Fields& fields) {
  for (std::uint32_t count = fields.number(); count > 0; --count) {
    if (fields.text() == "&") return fields.number();
    fields.skip(kFieldsOfPointer - 1);
  }
  return std::nullopt;
}

void read_frames(Fields& fields, std::vector<Sense>& words) {
  fields.skip(kFieldsOfPointer * fields.number());
  for (std::uint32_t count = fields.number(); count > 0; --count) {
    fields.skip(1);
    const std::uint32_t frame = fields.number_below(Sense().frames.size());
    const std::uint32_t word_number = fields.number(16);
    for (Sense& word : words) {
      if (word_number == 0 || word_number == word.word_number) word.frames.set(frame);
    }
  }
}

}  // namespace

std::string_view name_of(Pos pos) { return kPosNames[static_cast<std::size_t>(pos)]; }

std::optional<Pos> pos_named(std::string_view name) {
  for (const Pos pos : kPartsOfSpeech) {
    if (name_of(pos) == name) return pos;
  }
  return std::nullopt;
}

// The database is in ASCII, so no other letter needs folding.
std::string index_key(std::string_view word) {
  std::string key(word);
  for (char& letter : key) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    if (letter == ' ') letter = '_';
    if (letter == '\n') letter = '\r';  // A key must not match across lines.
  }
  return key;
}

std::string with_spaces(std::string_view word) {
  std::string result(word);
  std::ranges::replace(result, '_', ' ');
  return result;
}

std::string_view Sense::file() const { return kLexicographerFiles[file_number]; }

WordNet::WordNet(const std::filesystem::path& directory) {
  const std::filesystem::path place = find_database(directory);
  for (const std::string_view ending : kFileEndings) {
    files_.emplace_back(place / fmt::format("index.{}", ending));
    files_.emplace_back(place / fmt::format("data.{}", ending));
  }
  files_.emplace_back(place / "cntlist.rev");
  for (const SortedFile& file : files_) {
    if (!file.text().ends_with('\n')) report_damage(file, "it is cut short");
    if (file.text().ends_with("\r\n")) report_damage(file, "its line ends were changed");
  }
  // A file of another kind would otherwise look like an index that lacks every word.
  for (const Pos pos : kPartsOfSpeech) {
    Fields first(index(pos), index(pos).from("!"));
    first.skip(1);
    if (first.text() != name_of(pos)) report_damage(index(pos), "it is not this index");
  }
}

bool WordNet::has(std::string_view word, Pos pos) const {
  return !find_line(index(pos), index_key(word), ' ').empty();
}

std::vector<std::string_view> WordNet::continuations(std::string_view word, Pos pos) const {
  const std::string start = index_key(word) + '_';
  std::vector<std::string_view> result;
  for (std::string_view text = index(pos).from(start); text.starts_with(start);) {
    std::string_view line = take_until(text, '\n').substr(start.size());
    result.push_back(take_until(line, ' '));
  }
  return result;
}

std::vector<Sense> WordNet::senses(std::string_view word, Pos pos) const {
  // The tokenizer asks about many pieces with punctuation on them, which no lemma has.
  if (word.find_first_of(",;:?!\"()") != std::string_view::npos) return {};
  const std::string key = index_key(word);
  const std::string_view line = find_line(index(pos), key, ' ');
  if (line.empty()) return {};
  Fields fields(index(pos), line);
  fields.skip(2);
  const std::uint32_t count = fields.number();
  fields.skip(std::size_t{fields.number()} + 2);
  std::vector<Sense> result;
  for (std::uint32_t number = 1; number <= count; ++number) {
    for (Sense& sense : read_synset(pos, fields.number())) {
      if (sense.word.size() != key.size() || index_key(sense.word) != key) continue;
      sense.number = number;
      result.push_back(std::move(sense));
    }
  }
  add_tag_counts(key, result);
  return result;
}

std::vector<Sense> WordNet::synset(std::int64_t id) const {
  const std::int64_t digit = id / kSynsetsPerPos;
  if (digit < 1 || digit > std::ssize(kPartsOfSpeech)) return {};
  const auto pos = static_cast<Pos>(digit - 1);
  const auto offset = static_cast<std::uint32_t>(id % kSynsetsPerPos);
  if (!has_synset_at(data(pos), offset)) return {};
  std::vector<Sense> words = read_synset(pos, offset);
  for (Sense& word : words) {
    for (const Sense& sense : senses(word.word, pos)) {
      if (sense.synset == word.synset && sense.word_number == word.word_number) word = sense;
    }
  }
  return words;
}

std::uint32_t WordNet::tag_count(std::string_view word) const {
  const std::string key = index_key(word) + '%';
  std::uint32_t total = 0;
  for (std::string_view text = counts().from(key); text.starts_with(key);) {
    Fields fields(counts(), take_until(text, '\n'));
    fields.skip(2);
    total += fields.number();
  }
  return total;
}

std::vector<std::string> WordNet::spellings(std::string_view word) const {
  std::vector<std::string> result;
  for (const Pos pos : kPartsOfSpeech) {
    for (Sense& sense : senses(word, pos)) {
      if (std::ranges::count(result, sense.word) == 0) result.push_back(std::move(sense.word));
    }
  }
  return result;
}

std::vector<std::string> WordNet::words() const {
  std::vector<std::string_view> keys;
  for (const Pos pos : kPartsOfSpeech) {
    const auto sorted = std::ssize(keys);
    for (std::string_view text = index(pos).from("!"); !text.empty();) {
      std::string_view line = take_until(text, '\n');
      keys.push_back(take_until(line, ' '));
    }
    std::ranges::inplace_merge(keys, keys.begin() + sorted);
  }
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  std::vector<std::string> result(keys.size());
  std::ranges::transform(keys, result.begin(), with_spaces);
  return result;
}

std::vector<std::string> WordNet::frequent_words() const {
  std::vector<std::pair<std::int64_t, std::string_view>> ranks;  // Tags count downwards.
  for (std::string_view text = counts().text(); !text.empty();) {
    Fields fields(counts(), take_until(text, '\n'));
    const std::string_view word = fields.text('%');
    fields.skip(2);
    if (ranks.empty() || ranks.back().second != word) ranks.emplace_back(0, word);
    ranks.back().first -= fields.number();
  }
  std::ranges::sort(ranks);
  std::vector<std::string> result;
  result.reserve(ranks.size());
  for (const auto& [tags, word] : ranks) result.push_back(with_spaces(word));
  return result;
}

std::vector<Sense> WordNet::read_synset(Pos pos, std::uint32_t offset) const {
  if (!has_synset_at(data(pos), offset)) {
    report_damage(data(pos), fmt::format("no synset begins at byte {}", offset));
  }
  Fields fields(data(pos), data(pos).text().substr(offset));
  fields.skip(1);
  Sense shared{.pos = pos,
               .synset = (static_cast<std::uint32_t>(pos) + 1) * kSynsetsPerPos + offset};
  shared.file_number = fields.number_below(kLexicographerFiles.size());
  shared.satellite = fields.text() == "s";
  std::vector<Sense> words(fields.number_below(0x100, 16), shared);
  std::uint32_t word_number = 0;
  for (Sense& word : words) {
    word.word_number = ++word_number;
    set_word(word, fields.text());
    word.lexical_id = fields.number(16);
  }
  if (pos == Pos::verb) read_frames(fields, words);
  if (shared.satellite) {
    const std::optional<std::uint32_t> head = read_head(fields);
    for (Sense& word : words) word.head = head;
  }
  return words;
}

// Many sense numbers in cntlist.rev are out of date, so a line is matched by its sense key. The key
// of a satellite names its head; only where that pointer is absent does the number decide.
void WordNet::add_tag_counts(const std::string& key, std::vector<Sense>& senses) const {
  const std::string start = key + '%';
  for (std::string_view text = counts().from(start); text.starts_with(start);) {
    Fields fields(counts(), take_until(text, '\n').substr(start.size()));
    const bool satellite = fields.number(10, ':') == kSatelliteType;
    const std::uint32_t file_number = fields.number(10, ':');
    const std::uint32_t lexical_id = fields.number(10, ':');
    const std::string_view head_word = fields.text(':');
    const std::string_view head_id = fields.text();
    const std::uint32_t number = fields.number();
    const std::uint32_t count = fields.number();
    const auto has_this_head = [&](const Sense& sense) {
      if (!sense.head) return sense.number == number;
      const std::vector<Sense> head = read_synset(Pos::adjective, *sense.head);
      return !head.empty() && index_key(head[0].word) == head_word.substr(0, head_word.find('(')) &&
             fmt::format("{:02}", head[0].lexical_id) == head_id;
    };
    for (Sense& sense : senses) {
      if (sense.satellite == satellite && sense.file_number == file_number &&
          sense.lexical_id == lexical_id && (!satellite || has_this_head(sense))) {
        sense.tag_count = count;
      }
    }
  }
}

}  // namespace concord::detail
