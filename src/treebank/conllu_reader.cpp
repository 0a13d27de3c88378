// Reads CoNLL-U, and CoNLL-X as far as it is the same.
#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "concord/dependencies.hpp"
#include "concord/text.hpp"
#include "notation/fault.hpp"
#include "text/file.hpp"
#include "text/unicode.hpp"
#include "treebank/spacing.hpp"

namespace concord {
namespace detail {
namespace {

constexpr std::size_t kConlluColumns = 10;

std::optional<std::size_t> whole_number_in(std::string_view text) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc{} && end == text.end() ? std::optional(number) : std::nullopt;
}

std::string column_value(std::string_view column) {
  return std::string(column == "_" ? "" : column);
}

bool forbids_space(std::string_view notes) {
  while (!notes.empty()) {
    if (take_until(notes, '|') == "SpaceAfter=No") return true;
  }
  return false;
}

class ConlluReader {
 public:
  ConlluReader(const Source& source, Faults& faults) : source_(source), faults_(faults) {}

  std::vector<DependencyTree> read() {
    for (std::string_view rest = source_.text(); !rest.empty() && !faults_.is_full();) {
      const std::string_view line = trim(take_until(rest, '\n'));
      if (line.empty()) {
        end_sentence();
      } else if (line.front() == '#') {
        read_comment(line.substr(1));
      } else if (!sentence_.is_faulty) {
        sentence_.is_faulty = !attempt(faults_, place_of(line), [&] { read_line(line); });
      }
    }
    end_sentence();
    return std::move(trees_);
  }

 private:
  struct OpenSentence {
    DependencyTree tree;
    std::vector<std::string_view> heads;  // The column of each word.
    Place token_place = Place::nowhere;   // Of the last multiword token.
    bool token_forbids_space = false;
    bool is_faulty = false;
  };

  Place place_of(std::string_view text) const { return source_.place_of(text.data()); }

  void read_comment(std::string_view comment) {
    const std::string_view name = trim(take_until(comment, '='));
    if (name == "sent_id") sentence_.tree.id = trim(comment);
    if (name == "text") sentence_.tree.text = trim(comment);
    if (name == "parsed" && trim(comment) == "no") sentence_.tree.is_parsed = false;
  }

  void read_line(std::string_view line) {
    const auto count = static_cast<std::size_t>(std::ranges::count(line, '\t')) + 1;
    if (count != kConlluColumns) {
      throw Fault{place_of(line),
                  fmt::format("this line has {} column{}, but CoNLL-U has 10", count,
                              count == 1 ? "" : "s"),
                  "part the columns with tabs, and write _ for an empty one"};
    }
    std::array<std::string_view, kConlluColumns> columns;
    for (std::string_view& column : columns) column = trim(take_until(line, '\t'));
    const auto& [id, form, lemma, tag, category, features, head, relation, enhanced, notes] =
        columns;
    if (id.find('.') != std::string_view::npos) return;
    DependencyTree& tree = sentence_.tree;
    if (tree.location.line == 0) tree.location = source_.locate(place_of(id));
    std::string_view last = id;
    const std::size_t number = tree.words.size() + 1;
    if (whole_number_in(take_until(last, '-')) != number) {
      throw Fault{place_of(id), fmt::format("expected word {} here", number),
                  id == "1" ? "an empty line ends each sentence" : ""};
    }
    if (form.empty()) throw Fault{place_of(id), "this word has no form"};
    const std::size_t token_end =
        tree.multiword_tokens.empty() ? 0 : tree.multiword_tokens.back().last;
    if (id.find('-') != std::string_view::npos) {
      if (token_end >= number || whole_number_in(last).value_or(0) <= number)
        throw Fault{place_of(id), "a multiword token must have two or more words of its own"};
      tree.multiword_tokens.push_back({number, *whole_number_in(last), std::string(form)});
      sentence_.token_place = place_of(id);
      sentence_.token_forbids_space = forbids_space(notes);
      return;
    }
    const bool forbids =
        forbids_space(notes) || (number == token_end && sentence_.token_forbids_space);
    tree.words.push_back({std::string(form), form == "_" ? std::string(lemma) : column_value(lemma),
                          column_value(tag), column_value(category), column_value(features), 0,
                          column_value(relation), !forbids});
    sentence_.heads.push_back(head);
  }

  void end_sentence() {
    DependencyTree& tree = sentence_.tree;
    if (!sentence_.is_faulty && tree.location.line != 0 &&
        attempt(faults_, Place::nowhere, [&] { read_heads(); })) {
      const std::string own = text_of_tokens(tree);
      if (visible_characters(tree.text) != visible_characters(own)) tree.text = own;
      trees_.push_back(std::move(tree));
    }
    sentence_ = {};
  }

  void read_heads() {
    DependencyTree& tree = sentence_.tree;
    if (!tree.multiword_tokens.empty() && tree.multiword_tokens.back().last > tree.words.size())
      throw Fault{sentence_.token_place, "the sentence ends within this multiword token"};
    if (std::ranges::all_of(sentence_.heads, [](std::string_view head) { return head == "_"; })) {
      tree.is_parsed = false;
      return;
    }
    for (std::size_t i = 0; i < tree.words.size(); ++i) {
      tree.words[i].head = whole_number_in(sentence_.heads[i]).value_or(SIZE_MAX);
      if (tree.words[i].head <= tree.words.size()) continue;
      throw Fault{place_of(sentence_.heads[i]),
                  fmt::format("expected a head from 0 to {}", tree.words.size())};
    }
    std::vector<std::size_t> met_from(tree.words.size() + 1);
    for (std::size_t from = 1; from <= tree.words.size(); ++from) {
      std::size_t word = from;
      for (; word != 0 && met_from[word] == 0; word = tree.words[word - 1].head)
        met_from[word] = from;
      if (met_from[word] == from)
        throw Fault{place_of(sentence_.heads[word - 1]), "this word's heads lead back to it"};
    }
  }

  const Source& source_;
  Faults& faults_;
  std::vector<DependencyTree> trees_;
  OpenSentence sentence_;
};

std::vector<DependencyTree> read_conllu_bytes(std::string name, std::string bytes,
                                              const Encoding& encoding = {}) {
  Sources sources;
  Faults faults(sources);
  std::vector<DependencyTree> trees =
      ConlluReader(sources.add(std::move(name), std::move(bytes), encoding), faults).read();
  faults.finish();
  return trees;
}

}  // namespace
}  // namespace detail

std::vector<DependencyTree> read_conllu(const std::filesystem::path& path,
                                        const Encoding& encoding) {
  return detail::read_conllu_bytes(path == "-" ? "<stdin>" : path.string(),
                                   detail::read_bytes(path), encoding);
}

std::vector<DependencyTree> conllu_from_string(const std::string& text) {
  return detail::read_conllu_bytes("<string>", text);
}

bool is_conllu(const std::filesystem::path& path, const Encoding& encoding) {
  const std::string extension = detail::lower_case(path.extension().string());
  if (extension == ".conllu" || extension == ".conll") return true;
  // What is read from a pipe could not be read again.
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return false;
  Encoding quiet = encoding;
  quiet.on_assumed = {};
  LineReader reader(path, quiet);
  while (const std::optional<std::string> line = reader.next()) {
    const std::string_view text = detail::trim(*line);
    if (!text.empty() && text.front() != '#')
      return text.starts_with("1\t") || text.starts_with("1-");
  }
  return false;
}

}  // namespace concord
