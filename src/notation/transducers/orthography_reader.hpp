// Makes a grammar's orthography from its directives, their files and its words.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "grammar/model.hpp"
#include "morphology/orthography.hpp"
#include "notation/transducers/att_reader.hpp"

namespace concord::detail {

struct OrthographyDirectives {
  struct File {
    std::filesystem::path path;
    Place place;  // Of the directive.
    Direction direction = Direction::detect;
  };

  bool has_morphemes = false;
  bool is_unspaced = false;
  std::optional<File> spelling;
  std::vector<File> transducers;

  bool empty() const { return !has_morphemes && !is_unspaced && transducers.empty(); }
};

/// All but the morphemes. `open` reads a file into the grammar's sources.
std::shared_ptr<Orthography> read_orthography(
    const OrthographyDirectives& directives, const Sources& sources, const LoadOptions& options,
    const std::function<const Source&(const std::filesystem::path&)>& open, Faults& faults);

/// For a model that has all its rules and clauses.
void list_morphemes(const GrammarModel& model, Orthography& orthography);

}  // namespace concord::detail
