#include "guessing.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include <fmt/core.h>

#include "console.hpp"
#include "output_file.hpp"

namespace concord::cli {
namespace {

[[noreturn]] void refuse_table(const std::string& file, int error) {
  throw Error(Diagnostic{
      .message = fmt::format("cannot write {}: {}", file, std::generic_category().message(error)),
      .suggestion = error == EEXIST ? "choose another name, or give --force to replace it" : ""});
}

// Makes a file that must not exist yet. Returns 0, or else an error number and leaves no file.
int create_file(const std::string& path, const std::string& text) {
  std::FILE* file = std::fopen(path.c_str(), "wx");
  if (file == nullptr) return errno;
  int error = std::fwrite(text.data(), 1, text.size(), file) == text.size() ? 0 : errno;
  if (std::fclose(file) != 0) error = errno;
  if (error != 0) std::remove(path.c_str());
  return error;
}

std::string describe_guess(const Guess& guess, bool is_only_stem) {
  constexpr std::size_t kMaxShown = 5;
  const std::size_t count = guess.categories.size();
  const char* modal = count == 1 && guess.complete && is_only_stem ? "must" : "may";
  const bool is_part =
      !guess.written.empty() && guess.written != guess.word && guess.written.size() < 100;
  const std::string word =
      fmt::format("\"{}\"", guess.word) + (is_part ? fmt::format(" in \"{}\"", guess.written) : "");
  std::string text;
  for (std::size_t i = 0; i < count && i < kMaxShown; ++i) {
    text += fmt::format("guess: {} {} be {}\n", word, modal, to_string(guess.categories[i]));
  }
  if (count > kMaxShown) {
    text += fmt::format("guess: and {} less likely; --learn writes them all\n", count - kMaxShown);
  }
  return text;
}

}  // namespace

void Guessing::declare(Options& options) {
  options.flag("--guess", guesses_, "Parse round unknown words, and report what each must be");
  options.text("--learn", "FILE", file_, "Guess, and write what was found as a word table for -l");
  options.flag("--force", overwrites_, "Let --learn replace a file that exists");
}

void Guessing::begin(const Grammar& grammar) {
  if (file_.empty()) return;
  std::error_code ignored;
  const std::filesystem::file_status status = std::filesystem::symlink_status(file_, ignored);
  if (exists(status) && !overwrites_) refuse_table(file_, EEXIST);
  if (exists(status) && !is_regular_file(status)) {
    throw Error(fmt::format("cannot replace {}, which is not a plain file", file_));
  }
  const std::filesystem::path folder = std::filesystem::absolute(file_, ignored).parent_path();
  if (::access(folder.c_str(), W_OK) != 0) refuse_table(file_, errno);
  learner_.emplace(grammar);
}

void Guessing::report(const std::vector<Guess>& guesses, const InputSentence& sentence,
                      const std::string& format, Reply& reply) {
  for (const Guess& guess : guesses) {
    const std::string text =
        describe_guess(guess, std::ranges::count(guesses, guess.position, &Guess::position) == 1);
    if (guess.categories.empty() && guess.complete) {
      reply.error(describe(
          Diagnostic{fmt::format("unknown word \"{}\", and no category gives a parse", guess.word),
                     sentence.location}));
    } else if (format == "tree" || format == "avm") {
      reply.output(text);
    } else {
      reply.error(text);
    }
    if (!guess.complete) {
      reply.error(describe(Diagnostic{
          .message = fmt::format("stopped at the limit before finding all that \"{}\" may be{}",
                                 guess.word, learner_ ? ", so nothing is learnt from it here" : ""),
          .location = sentence.location,
          .severity = Severity::warning}));
    }
    const std::scoped_lock lock(mutex_);
    if (learner_) learner_->add(guess);
  }
}

void Guessing::finish() {
  if (!learner_) return;
  const bool is_csv = file_.ends_with(".csv") || file_.ends_with(".CSV");
  write_table(learner_->table(is_csv ? ',' : '\t'));
}

void Guessing::write_table(const std::string& text) const {
  if (overwrites_) return OutputFile(file_).write(text);
  if (const int error = create_file(file_, text); error != 0) refuse_table(file_, error);
}

}  // namespace concord::cli
