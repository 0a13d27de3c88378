// Carries out the directives of a Prolog or GULP file, as far as they bear on the grammar.
#pragma once

#include <filesystem>
#include <functional>

#include "grammar/model.hpp"
#include "notation/prolog/gulp_values.hpp"
#include "notation/prolog/program.hpp"
#include "notation/transducers/orthography_reader.hpp"

namespace concord::detail {

enum class Inclusion : std::uint8_t { text, once, module };

/// Reads the file that a directive names. Throws Error if there is none.
using Include = std::function<void(const std::filesystem::path& file, Inclusion how)>;

class Directives {
 public:
  Directives(GrammarModel& model, Program& program, Faults& faults, FeatureUses& features,
             Include include)
      : model_(model),
        program_(program),
        faults_(faults),
        features_(features),
        include_(std::move(include)) {}

  /// `operators` are those that the file is being read with. Throws Fault.
  void read(const Syntax& directive, const Source& source, FileStyle& style, Operators& operators);

  void read_feature_list(const Syntax& features);

  /// The file of `:- morphology(File)`, or an empty path.
  const std::filesystem::path& morphology() const { return morphology_; }
  const std::filesystem::path& weights() const { return weights_; }

  const OrthographyDirectives& orthography() const { return orthography_; }

  /// Whether any of them loads GULP, or is one that only a grammar with features would have.
  bool show_gulp() const { return show_gulp_; }

 private:
  bool read_own(const Syntax& directive, const Source& source, const FileStyle& style);
  void read_label(const Syntax& directive, const FileStyle& style);
  bool read_orthography(const Syntax& directive, const Source& source, const FileStyle& style);
  bool read_loading(const Syntax& directive, const Source& source, const FileStyle& style);
  void read_files(const Syntax& files, const Source& source, const FileStyle& style, Inclusion how);
  void note_library(const Syntax& library);
  void read_flag(const Syntax& directive, FileStyle& style);
  void read_declared(const Syntax& predicates);
  void read_restrictor(const Syntax& paths);

  GrammarModel& model_;
  Program& program_;
  Faults& faults_;
  FeatureUses& features_;
  Include include_;
  std::filesystem::path morphology_;
  std::filesystem::path weights_;
  OrthographyDirectives orthography_;
  std::shared_ptr<Labels> labels_;
  bool show_gulp_ = false;
};

}  // namespace concord::detail
