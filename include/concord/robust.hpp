// A tree for every sentence, whether or not the grammar accepts it.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "concord/parser.hpp"
#include "concord/render.hpp"

namespace concord {

/// What it took to give a sentence a tree.
struct Repairs {
  struct Respelling {
    std::string written;  ///< "dont"
    std::string read_as;  ///< "don't"
  };

  std::vector<Respelling> respellings;
  std::vector<std::string> guesses;  ///< The unknown words.
  std::vector<std::string> clashes;  ///< Each as `explain` words it. A goal that fails is one too.

  /// If it is not 0, the top of the tree is the category `fragments`, with so many daughters.
  std::size_t fragments = 0;

  /// Those of `spelling`, `guesses`, `clashes` and `fragments` that there are.
  std::vector<std::string> needed() const;
};

struct RobustParse {
  /// The strict parse, exactly as Parser gives it.
  Forest forest;

  /// If that is empty, and the sentence is not blank.
  std::optional<Tree> repaired;
  Repairs repairs;

  /// The first tree of the forest, or else the repaired one.
  std::optional<Tree> tree() const { return repaired ? repaired : forest.trees().next(); }
};

/// Where there is no parse, it reads words as people type them, then guesses unknown words, then
/// overlooks the cheapest clashes, and failing all that joins the best phrases. It belongs to one
/// thread, and throws LimitError as Parser does.
class RobustParser {
 public:
  explicit RobustParser(const Grammar& grammar, ParseOptions options = {});
  RobustParser(RobustParser&&) noexcept;
  RobustParser& operator=(RobustParser&&) noexcept;
  ~RobustParser();

  RobustParse parse(std::string_view sentence);

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// One line, such as `read "dont" as "don't"; joined 2 fragments`.
std::string to_string(const Repairs& repairs);

/// One object, on one line.
std::string to_json(const Repairs& repairs);

/// As for its forest. A repaired tree stands among the trees, with the status `repaired`.
std::string to_json(const RobustParse& parse, const RenderOptions& options = {},
                    const ParseChoice& choice = {});

}  // namespace concord
