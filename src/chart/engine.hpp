// The fast engine: a chart with the caches that serve it, held to a budget.
//
// The caches refer to each other and to the terms by number, so nothing is evicted singly. When
// they pass their budget, or a limit leaves them half updated, they are dropped together and begun
// again. Forests keep the old terms alive for as long as they need them. An engine belongs to one
// thread.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "chart/devices.hpp"
#include "concord/parser.hpp"
#include "forest/forest_data.hpp"
#include "lexicon/sentence.hpp"

namespace concord::detail {

/// Bytes of caches and terms that an engine keeps from one sentence to the next, at most.
inline constexpr std::size_t kCacheBudget = std::size_t{256} << 20U;

/// Makes a sentence's tokens and entries, whose terms are in the unifier's store. The engine may
/// call it more than once. A token that is unknown and in no entry leaves the sentence no parse.
using ReadSentence = std::function<Sentence(Lexicon&, Unifier&)>;

class Engine {
 public:
  explicit Engine(std::shared_ptr<const GrammarModel> model, Devices devices = {});
  ~Engine();

  Forest parse(const ReadSentence& read, const ParseOptions& options);

  /// Only reads the sentence, with the words that the engine has looked up before.
  Wording wording(const ReadSentence& read, const ParseOptions& options);

  /// Two positions that some phrase lies between, and whether one of those is a sentence.
  struct Extent {
    std::uint32_t start;
    std::uint32_t end;
    bool is_sentence;
  };
  std::vector<Extent> extents(const ReadSentence& read, const ParseOptions& options);

  /// The phrases of every category over the whole sentence.
  Forest phrases(const ReadSentence& read, const ParseOptions& options);

  /// The phrases of these categories, wherever they lie and whatever words are unknown. The forest
  /// serves only to rank them, since its tops do not cover the sentence.
  Forest pieces(const ReadSentence& read, std::span<const TermId> categories,
                const ParseOptions& options);

  /// Every phrase, whatever the devices.
  std::vector<Constituent> constituents(const ReadSentence& read, const ParseOptions& options);

 private:
  class Session;
  struct Sessions {
    std::unique_ptr<Session> deferring;
    std::unique_ptr<Session> undeferred;  // For the sentences on which deferral fails.
  };

  Forest parse_with(Sessions& sessions, Devices devices, const ReadSentence& read,
                    const ParseOptions& options);

  /// Runs `work(session)` in the session that `slot` holds or is given.
  template <typename Work>
  auto with_session(std::unique_ptr<Session>& slot, const Devices& devices,
                    const ParseOptions& options, Work work);

  std::shared_ptr<const GrammarModel> model_;
  Devices devices_;
  Sessions usual_;
  Sessions demanding_;  // For the sentences on which a rule grows without end.
  bool needs_demand_ = false;
  std::unique_ptr<Session> exhaustive_;  // With no prediction, for phrases of every category.
};

}  // namespace concord::detail
