// Loading a grammar: finds and reads its files, and then runs the static analyses.
#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "concord/text.hpp"
#include "grammar/model.hpp"
#include "lexicon/lexicon.hpp"
#include "notation/fault.hpp"
#include "notation/file_format.hpp"
#include "notation/foreign_format.hpp"
#include "notation/nltk/reader.hpp"
#include "notation/prolog/arity_check.hpp"
#include "notation/prolog/gulp_reader.hpp"
#include "notation/tables/word_table.hpp"
#include "notation/tdl/label_instances.hpp"
#include "notation/tdl/reader.hpp"
#include "notation/term_reader.hpp"
#include "notation/weights_reader.hpp"
#include "text/bundled.hpp"
#include "text/file.hpp"

namespace concord {
namespace detail {
namespace {

namespace fs = std::filesystem;

bool file_exists(const fs::path& path) {
  std::error_code error;
  if (!path.string().starts_with(kBundledRoot)) return fs::is_regular_file(path, error);
  const std::vector<fs::path> bundled = bundled_paths();
  return std::ranges::find(bundled, path) != bundled.end();
}

// The bytes of each file, so that one that is read again is the same, though it be a pipe.
using ReadFiles = std::map<fs::path, std::string>;

class Loader {
 public:
  Loader(const LoadOptions& options, GulpReader::Guess guess, ReadFiles& read_files)
      : options_(options),
        read_files_(read_files),
        gulp_(*model_, options, guess, faults_,
              [this](const fs::path& file, Inclusion how) { include(file, how); }) {}

  const Source& open(const fs::path& path) {
    if (const auto known = read_files_.find(path); known != read_files_.end())
      return add(path.string(), known->second);
    std::optional<std::string> bytes = supplied(path);
    if (!bytes) bytes = read_bytes(path);
    if (model_->notation != Notation::tdl) read_files_.emplace(path, *bytes);
    return add(path.string(), std::move(*bytes));
  }

  const Source& add(std::string name, std::string bytes) {
    return model_->sources.add(std::move(name), std::move(bytes), options_.encoding);
  }

  Grammar load(std::vector<const Source*> sources) {
    if (sources.empty()) throw Error("no grammar file was given");
    for (const fs::path& lexicon : options_.lexicons) sources.push_back(&open(lexicon));
    if (is_tdl(*sources.front())) return load_tdl(sources);
    std::vector<FileFormat> formats;
    formats.reserve(sources.size());
    for (const Source* source : sources) formats.push_back(format_of(*source));
    model_->notation = is_nltk(formats.front()) ? Notation::nltk : Notation::gulp;
    model_->has_nltk_features = std::ranges::count(formats, FileFormat::nltk_features) > 0;
    for (std::size_t i = 0; i < sources.size(); ++i) {
      if (!loaded_.contains(identity_of(sources[i]->name())))
        read(*sources[i], formats[i], Inclusion::text);
    }
    gulp_.reconsider_guess();
    if (has_foreign_file_) faults_.finish();  // What was read of it would only cause more errors.
    if (!gulp_.settle_types({model_, &model_->store})) faults_.finish();
    finish(*sources.front());
    return GrammarAccess::wrap(std::move(model_));
  }

 private:
  Grammar load_tdl(std::span<const Source* const> sources) {
    model_->notation = Notation::tdl;
    for (const Source* source : sources) {
      if (format_of_name(source->name()) == FileFormat::table)
        faults_.error(source->place(0), "a TDL grammar takes no word table",
                      "write its entries in TDL");
    }
    if (faults_.error_count() > 0) faults_.finish();
    const auto open_file = [this](const fs::path& path) -> const Source& { return open(path); };
    const std::size_t lexicons = options_.lexicons.size();
    read_tdl({sources.first(sources.size() - lexicons), sources.last(lexicons), open_file},
             options_.start, model_, faults_);
    attempt(faults_, Place::nowhere, [&] { open_weights(); });
    model_->warnings = faults_.finish();
    model_->labels = labels_among_instances(*model_->tdl, model_->store);
    model_->lexical_resources = std::make_shared<LexicalResources>(*model_, LexiconSettings{});
    model_->index = RuleIndex(model_->store, model_->rules, model_->start);
    return GrammarAccess::wrap(std::move(model_));
  }

  std::optional<std::string> supplied(const fs::path& path) const {
    return options_.read_file ? options_.read_file(path) : std::nullopt;
  }

  void read(const Source& source, FileFormat format, Inclusion how) {
    const fs::path identity = identity_of(source.name());
    loaded_.insert(identity);
    reading_.push_back(identity);
    const std::size_t errors_before = faults_.error_count();
    if (format == FileFormat::table) {
      tables_.push_back(&source);
    } else if (format == FileFormat::gulp
                   ? model_->has_nltk_features
                   : format == FileFormat::nltk_features && model_->notation == Notation::gulp) {
      faults_.error(source.place(0), "GULP's categories and NLTK's feature structures do not mix",
                    "a word table in TSV or CSV serves a grammar in either notation");
    } else if (format == FileFormat::gulp) {
      gulp_.read(source, how);
    } else {
      read_nltk(source, *model_, faults_);
    }
    if (faults_.error_count() > errors_before)
      explain_wrong_notation(source, format, errors_before);
    reading_.pop_back();
  }

  void explain_wrong_notation(const Source& source, FileFormat format, std::size_t errors_before) {
    if (refuse_foreign_format(source, faults_, errors_before)) {
      has_foreign_file_ = true;
      return;
    }
    const FileFormat apparent = format_of_text(source.text()).value_or(format);
    if (is_nltk(apparent) == is_nltk(format)) return;
    faults_.forget_errors_after(errors_before);
    faults_.error(source.place(0),
                  is_nltk(apparent)
                      ? "this file is named as GULP, but is written in NLTK's notation"
                      : "this file is named as NLTK's, but is written in GULP",
                  is_nltk(apparent) ? "end its name in .cfg, or .fcfg if it has features"
                                    : "end its name in .glp");
  }

  void include(const fs::path& written, Inclusion how) {
    fs::path path = written;
    for (const char* extension : {".glp", ".pl"}) {
      const fs::path longer = fs::path(written) += extension;
      if (!path.has_extension() && (supplied(longer) || file_exists(longer))) path = longer;
    }
    const fs::path identity = identity_of(path);
    if (how == Inclusion::text && std::ranges::find(reading_, identity) != reading_.end()) {
      throw Error(fmt::format("{} includes itself, by way of this directive", path.string()));
    }
    if (loaded_.contains(identity)) return;
    if (reading_.size() == kMaxIncludeDepth) {
      throw Error(fmt::format("includes nest past the limit of {} files", kMaxIncludeDepth));
    }
    const Source& source = open(path);
    read(source, format_of(source), how);
  }

  void finish(const Source& main) {
    gulp_.index_clauses();
    model_->lexical_resources = std::make_shared<LexicalResources>(
        *model_,
        LexiconSettings{options_.wordnet, gulp_.morphology(),
                        [this](const fs::path& path) -> const Source& { return open(path); }});
    Unifier unifier(model_->store);
    Lexicon lexicon(*model_, unifier);
    model_->is_plain_prolog = gulp_.is_plain();
    read_given_start();
    gulp_.finish(lexicon.solver(), unifier);
    settle_start(unifier, main);
    read_word_tables(tables_, *model_, faults_);
    model_->clauses.index(model_->store);
    if (model_->notation == Notation::gulp) check_arities(*model_, faults_);
    attempt(faults_, Place::nowhere, [&] { open_weights(); });
    if (!gulp_.orthography().empty()) settle_orthography();
    model_->warnings = faults_.finish();
    model_->index = RuleIndex(model_->store, model_->rules, model_->start);
    // A type's constraint may tie a deferred value to the rest.
    if (model_->store.types() == nullptr)
      model_->deferral = Deferral(model_->store, model_->rules, model_->clauses, model_->start);
    if (model_->has_goals) model_->modes = Modes(model_->store, model_->rules, model_->start);
  }

  // The bundled weights have no faults to report, so they can wait until a tree is asked for.
  void open_weights() {
    const fs::path path = options_.weights.value_or(gulp_.weights());
    if (path.empty() || faults_.error_count() > 0) return;
    if (!model_->has_marks) {
      throw Error(Diagnostic{
          .message =
              fmt::format("the grammar marks no heads, so {} cannot rank its trees", path.string()),
          .suggestion = "mark each dependent daughter, as in s --> np@nsubj, vp."});
    }
    std::function<Weights()> read = [path] { return read_bundled_weights(path); };
    if (!path.string().starts_with(kBundledRoot) || !file_exists(path))
      read = [weights = read_weights(open(path), faults_)]() mutable { return std::move(weights); };
    model_->weights = std::make_shared<WeightsFile>(std::move(read));
  }

  void settle_orthography() {
    const std::shared_ptr<Orthography> orthography = read_orthography(
        gulp_.orthography(), model_->sources, options_,
        [this](const fs::path& path) -> const Source& { return open(path); }, faults_);
    list_morphemes(*model_, *orthography);
    model_->orthography = orthography;
  }

  void read_given_start() {
    if (options_.start.empty()) return;
    GrammarModel& model = *model_;
    model.start = read_term(options_.start, "<start>", model, model.store);
    model.start_place = Place::nowhere;
    model.start_is_default = false;
  }

  // GULP's reader chooses for itself.
  void settle_start(Unifier& unifier, const Source& main) {
    GrammarModel& model = *model_;
    if (model.rules.size() == 0 && model.word_clauses.empty() && tables_.empty()) {
      if (faults_.error_count() == 0) faults_.error(main.place(0), "the grammar has no rules");
    } else if (model.start_is_default && model.rules.size() > 0 &&
               model.notation == Notation::nltk) {
      model.start = unifier.freeze(unifier.instantiate(model.rules[RuleId{0}].mother));
    }
  }

  const LoadOptions& options_;
  ReadFiles& read_files_;
  std::shared_ptr<GrammarModel> model_ = std::make_shared<GrammarModel>();
  Faults faults_{model_->sources};
  GulpReader gulp_;
  std::set<fs::path> loaded_;
  std::vector<fs::path> reading_;
  std::vector<const Source*> tables_;  // Read last, when the grammar's categories are known.
  bool has_foreign_file_ = false;
};

// `open(loader)` gives the first sources. Reading them may show that they must be read another way.
template <typename Open>
Grammar load_grammar(const LoadOptions& options, Open open) {
  using Guess = GulpReader::Guess;
  ReadFiles read_files;
  for (Guess guess = Guess::gulp;;) {
    try {
      Loader loader(options, guess, read_files);
      return loader.load(open(loader));
    } catch (const IsPlainProlog&) {
      guess = Guess::prolog;
    } catch (const HasTypes&) {
      guess = Guess::typed;
    }
  }
}

}  // namespace
}  // namespace detail

Grammar Grammar::load(const std::filesystem::path& file, const LoadOptions& options) {
  return load({&file, 1}, options);
}

Grammar Grammar::load(std::span<const std::filesystem::path> files, const LoadOptions& options) {
  return detail::load_grammar(options, [&](detail::Loader& loader) {
    std::vector<const detail::Source*> sources;
    for (const std::filesystem::path& file : files) sources.push_back(&loader.open(file));
    return sources;
  });
}

Grammar Grammar::from_string(const std::string& text, const LoadOptions& options) {
  return detail::load_grammar(
      options, [&](detail::Loader& loader) { return std::vector{&loader.add("<string>", text)}; });
}

Grammar Grammar::english(const LoadOptions& options) {
  return load("bundled:/grammars/english/english.glp", options);
}

}  // namespace concord
