#include "presenter.hpp"

#include <limits>

#include <fmt/core.h>

#include "concord/render.hpp"

namespace concord::cli {

void Presenter::declare(Options& options) {
  options.choice("-f,--format", {"brackets", "count"}, format_, "How to show each result");
  const auto read = [this](const std::string& text) -> std::optional<std::string> {
    const std::optional<std::size_t> most =
        text == "all" ? std::numeric_limits<std::size_t>::max() : read_number(text);
    max_trees_ = most.value_or(0);
    return most ? std::nullopt : std::optional("a whole number, or all");
  };
  options.custom("--max-trees", "N", read, "Trees to show for each sentence, or all (default 10)");
}

void Presenter::show(const InputSentence& /*sentence*/, const Forest& forest, Reply& reply) const {
  if (format_ == "count") return reply.output(to_string(forest.count()) + '\n');
  Trees trees = forest.trees();
  for (std::size_t shown = 0; shown < max_trees_; ++shown) {
    const std::optional<Tree> tree = trees.next();
    if (!tree) break;
    reply.output(to_brackets(*tree, render_options_) + '\n');
  }
}

void Presenter::show(const InputSentence& /*sentence*/,
                     const std::vector<Constituent>& constituents, Reply& reply) const {
  if (format_ == "count") return reply.output(fmt::format("{}\n", constituents.size()));
  for (const Constituent& each : constituents) {
    reply.output(fmt::format("{}\t{}\t{}\n", each.start, each.end, to_string(each.category)));
  }
}

void Presenter::show(const InputSentence& /*sentence*/, const LimitError& /*error*/,
                     Reply& reply) const {
  if (format_ == "count") reply.output("limit\n");
}

}  // namespace concord::cli
