#include "text/repp.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace concord::detail {
namespace {

constexpr std::size_t kLeastReppSteps = 5'000'000;
constexpr std::size_t kReppStepsPerByte = 2'000;
constexpr std::size_t kMostReppSteps = 50'000'000;
constexpr std::size_t kMaxReppCallDepth = 64;

class ReppRun {
 public:
  ReppRun(const Repp& repp, std::string_view line, const Sources& sources)
      : repp_(repp),
        sources_(sources),
        text_(line),
        steps_(std::min(kLeastReppSteps + kReppStepsPerByte * line.size(), kMostReppSteps)) {}

  std::vector<Token> tokens() {
    try {
      run(repp_.groups.front());
      return split();
    } catch (const SearchBudget::Spent&) {
      give_up(fmt::format("the tokenizer is past its limit of {} steps for this sentence", steps_),
              "look for a pattern that backtracks, or a group that never stops changing the text");
    }
  }

 private:
  void run(const Repp::Group& group) {
    for (bool has_changed = true; has_changed;) {
      budget_.spend(text_.text().size() + 1);
      const std::string before = text_.text();
      for (const Repp::Step& step : group.steps) {
        place_ = step.place;
        std::visit([this](const auto& action) { take(action); }, step.action);
      }
      has_changed = group.repeats && text_.text() != before;
    }
  }

  void take(const Repp::Rewrite& rewrite) {
    text_.replace(rewrite.pattern.find_all(text_.text(), budget_), rewrite.replacement, budget_);
  }

  void take(const Repp::Mask& mask) {
    for (const Regex::Match& match : mask.pattern.find_all(text_.text(), budget_))
      text_.mask(match.whole);
  }

  void take(Repp::Call call) {
    if (++depth_ > kMaxReppCallDepth) {
      give_up(fmt::format("the tokenizer's calls nest past the limit of {}", kMaxReppCallDepth),
              "a group or a module must not call itself");
    }
    run(repp_.groups[call.group]);
    --depth_;
  }

  std::vector<Token> split() {
    place_ = repp_.separator_place;
    const std::string& text = text_.text();
    std::vector<Token> tokens;
    std::size_t begin = 0;
    const auto add_token = [&](std::size_t end) {
      if (begin == end) return;
      tokens.push_back(
          {.text = text.substr(begin, end - begin), .characters = text_.origin_of({begin, end})});
    };
    for (const Regex::Match& match : repp_.separator.find_all(text, budget_)) {
      add_token(match.whole.begin);
      begin = match.whole.end;
    }
    add_token(text.size());
    return tokens;
  }

  [[noreturn]] void give_up(std::string message, std::string suggestion) const {
    throw LimitError(Limit::steps,
                     sources_.diagnostic(place_, std::move(message), std::move(suggestion)));
  }

  const Repp& repp_;
  const Sources& sources_;
  TracedText text_;
  std::size_t steps_;
  SearchBudget budget_{steps_};
  Place place_ = Place::nowhere;  // Of the step at hand.
  std::size_t depth_ = 0;
};

}  // namespace

// Its rules are written for one line.
std::vector<Token> Repp::tokenize(std::string_view sentence, const Sources& sources) const {
  std::string line(sentence);
  std::ranges::replace(line, '\n', ' ');
  return ReppRun(*this, line, sources).tokens();
}

}  // namespace concord::detail
