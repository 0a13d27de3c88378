#include "notation/nltk/reader.hpp"

#include <charconv>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "notation/fault.hpp"
#include "notation/nltk/syntax.hpp"
#include "notation/nltk/values.hpp"

namespace concord::detail {
namespace nltk {

// The values of a line are the mother, and then the daughters of the alternative being read.
class Reader : public NltkValues {
 public:
  Reader(const Source& source, TermStore& store, GrammarModel* model)
      : NltkValues(source, store), source_(source), store_(store), model_(model) {}

  void begin_rule(Place place) {
    begin_line();
    place_ = place;
    weight_.reset();
  }

  void add_atom(std::string_view text) { push(store_.atom(text)); }
  void add_word(std::string_view text) { push(store_.word(text.substr(1, text.size() - 2))); }

  void set_probability(std::string_view text) {
    const char* end = text.end() - 1;
    double value = 2;
    if (std::from_chars(text.begin() + 1, end, value).ptr != end || value > 1) {
      throw Fault{source_.place_of(text.data()), "a probability must be a number from 0 to 1"};
    }
    weight_ = value;
  }

  void end_alternative() {
    const std::span<const TermId> parts = take(1);
    const double weight = weight_.value_or(default_weight);
    model_->rules.add(store_, {parts[0], parts.subspan(1), place_, weight});
    if (weight_) sums.try_emplace(parts[0], Sum{place_}).first->second.value += *weight_;
    if (!weight_) without_probability.emplace_back(parts[0], place_);
    weight_.reset();
  }

  void end_start_directive() {
    model_->start = take(0).front();
    model_->start_place = place_;
    model_->start_is_default = false;
  }

  struct Sum {
    Place place;  // Of the first rule.
    double value = 0;
  };

  std::map<TermId, Sum> sums;  // Of the probabilities of each mother.
  std::vector<std::pair<TermId, Place>> without_probability;  // Mothers, and their rules.
  double default_weight = 1;

 private:
  const Source& source_;
  TermStore& store_;
  GrammarModel* model_;  // Null when one term is read.
  Place place_ = Place::nowhere;
  std::optional<double> weight_;
};

template <typename Owner, typename... Parameters, typename... Arguments>
void invoke(void (Owner::*method)(Parameters...), Reader& reader, Arguments... arguments) {
  Owner& owner = reader;
  (owner.*method)(arguments...);
}

template <auto Method>
struct with_text {
  static void apply(const auto& in, Reader& reader) {
    nltk::invoke(Method, reader, in.string_view());
  }
};

template <auto Method, auto... Arguments>
struct call {
  static void apply0(Reader& reader) { nltk::invoke(Method, reader, Arguments...); }
};

// clang-format off
template <typename Rule> struct action : nothing<Rule> {};
template <> struct action<variable> : with_text<&Reader::push_variable> {};
template <> struct action<integer> : with_text<&Reader::push_integer> {};
template <> struct action<symbol> : with_text<&Reader::push_symbol> {};
template <> struct action<text> : with_text<&Reader::push_string> {};
template <> struct action<logic> : with_text<&Reader::push_logic> {};
template <> struct action<target> : with_text<&Reader::push_reference> {};
template <> struct action<open_node> : with_text<&Reader::open> {};
template <char Open> struct action<open_collection<Open>> : with_text<&Reader::open> {};
template <> struct action<tag> : with_text<&Reader::tag> {};
template <> struct action<name> : with_text<&Reader::name> {};
template <> struct action<signed_feature> : with_text<&Reader::signed_feature> {};
template <> struct action<valued_feature_name> : with_text<&Reader::begin_feature> {};
template <> struct action<valued_feature> : call<&Reader::end_feature> {};
template <> struct action<slash> : call<&Reader::end_slash> {};
template <> struct action<plus_sign> : call<&Reader::mark_sum> {};
template <> struct action<category> : call<&Reader::close_structure> {};
template <> struct action<feature_list> : call<&Reader::close_list> {};
template <char Open, char Close> struct action<collection<Open, Close>> : call<&Reader::close_collection, Open == '{'> {};
template <> struct action<feature_category> : call<&Reader::end_category> {};
template <> struct action<plain_category> : with_text<&Reader::add_atom> {};
template <> struct action<terminal> : with_text<&Reader::add_word> {};
template <> struct action<probability> : with_text<&Reader::set_probability> {};
template <typename Category> struct action<alternative<Category>> : call<&Reader::end_alternative> {};
template <typename Category> struct action<start_directive<Category>> : call<&Reader::end_start_directive> {};
// clang-format on

Fault explain(const Mismatch& mismatch, const Source& source, bool has_features) {
  const std::string_view rest(mismatch.position, source.text().end());
  std::string suggestion;
  if (!rest.empty()) suggestion = advice_on_character(first_character(rest).code, "->");
  if (rest.starts_with('[') && !has_features) suggestion = "a grammar with features ends in .fcfg";
  return {source.place_of(mismatch.position), fmt::format("expected {}", mismatch.expected),
          std::move(suggestion)};
}

template <typename WithFeatures, typename Plain>
void run(Input& in, Reader& reader, const Source& source, bool has_features) {
  try {
    has_features ? parse<WithFeatures, action>(in, reader) : parse<Plain, action>(in, reader);
  } catch (const Mismatch& mismatch) {
    throw explain(mismatch, source, has_features);
  }
}

bool shows_probability(std::string_view text) {
  return text.find('[') != std::string_view::npos &&
         parse<up_to_probability>(Input(text.data(), text.size(), ""));
}

bool is_one(double sum) {
  constexpr double kTolerance = 0.01;
  return std::abs(sum - 1) < kTolerance;
}

// As in NLTK, such a rule has the probability 0, provided that its mother's others leave it no
// more.
void check_missing_probabilities(const Reader& reader, Faults& faults) {
  if (reader.sums.empty() || reader.without_probability.empty()) return;
  for (const auto& [mother, place] : reader.without_probability) {
    const auto sum = reader.sums.find(mother);
    if (reader.default_weight != 0 || sum == reader.sums.end() || !is_one(sum->second.value))
      return faults.error(place, "this rule has no probability, though others in the file have");
  }
  faults.warning(reader.without_probability.front().second,
                 "this rule has no probability, so it and others like it are given 0");
}

// NLTK refuses a wrong sum. It may be finished in another file, so here that is only a warning.
void check_sums(const Reader& reader, const GrammarModel& model, Faults& faults) {
  for (const auto& [mother, sum] : reader.sums) {
    if (model.has_nltk_features || is_one(sum.value)) continue;
    faults.warning(sum.place, fmt::format("the probabilities of {} add up to {:.4g}, and not to 1",
                                          model.store.text(mother), sum.value));
  }
}

}  // namespace nltk

void read_nltk(const Source& source, GrammarModel& model, Faults& faults) {
  using namespace nltk;
  Reader reader(source, model.store, &model);
  if (!model.has_nltk_features && shows_probability(source.text())) reader.default_weight = 0;
  const char* const end = source.text().data() + source.text().size();
  for (const char* at = source.text().data(); at != end;) {
    Input in(at, end, "");
    parse<gap>(in);
    const Place place = source.place_of(in.current());
    reader.begin_rule(place);
    const bool read = attempt(faults, place, [&] {
      run<line<feature_category>, line<plain_category>>(in, reader, source,
                                                        model.has_nltk_features);
    });
    Input faulty(at, end, "");
    if (!read) parse<rest_of_line>(faulty);
    at = (read ? in : faulty).current();
  }
  check_missing_probabilities(reader, faults);
  check_sums(reader, model, faults);
  if (const std::optional<Place> place = reader.unknown_logic()) {
    faults.warning(*place,
                   "this is not NLTK's first-order logic, so it and others like it are "
                   "carried as text");
  }
}

TermId read_nltk_term(const Source& source, TermStore& store, bool has_features) {
  using namespace nltk;
  Reader reader(source, store, nullptr);
  Input in(source.text().data(), source.text().size(), "");
  run<whole<lone_term>, whole<plain_category>>(in, reader, source, has_features);
  return reader.take(0).front();
}

}  // namespace concord::detail
