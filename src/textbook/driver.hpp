// Runs the chosen strategy over sentences, with the tables that it keeps between them.
#pragma once

#include <memory>
#include <string_view>

#include "textbook/run.hpp"

namespace concord::detail::textbook {

class Driver {
 public:
  /// Throws Error if the strategy can be seen not to take the grammar.
  Driver(Grammar grammar, const StrategyOptions& switches, ParseOptions options);

  struct Result {
    Forest forest;
    std::uint64_t items;
    std::uint64_t useless_items;
  };

  Forest parse(std::string_view sentence);
  Result measure(std::string_view sentence);
  Trace trace(std::string_view sentence);

 private:
  Result run(std::string_view sentence, Trace* trace);

  Setting setting_;
  std::unique_ptr<Parser> fast_;
  std::unique_ptr<Tables> tables_;
};

}  // namespace concord::detail::textbook
