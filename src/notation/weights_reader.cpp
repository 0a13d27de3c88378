#include "notation/weights_reader.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/core.h>

#include "notation/fault.hpp"
#include "text/spelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxTemplates = 1000;
constexpr float kMaxWeight = 1e6;

class WeightsReader {
 public:
  WeightsReader(const Source& source, Faults& faults) : source_(source), faults_(faults) {}

  Weights read() {
    std::string_view rest = source_.text();
    weights_.by_feature.reserve(static_cast<std::size_t>(std::ranges::count(rest, '\t')) / 3);
    while (!rest.empty() && !faults_.is_full()) {
      const std::string_view line = trim(take_until(rest, '\n'));
      if (line.empty() || line.front() == '#') continue;
      attempt(faults_, place_of(line),
              [&] { line.front() == '[' ? read_heading(line) : read_feature(line); });
    }
    if (headings_ == 0 && faults_.error_count() == 0)
      faults_.error(source_.place(0), "this file has no weights", kAdvice);
    return std::move(weights_);
  }

 private:
  static constexpr const char* kAdvice = "concord train writes files of weights";

  Place place_of(std::string_view text) const { return source_.place_of(text.data()); }

  std::size_t number_of(std::string_view name, std::span<const std::string_view> names,
                        std::string_view what) const {
    const auto found = std::ranges::find(names, name);
    if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
    throw Fault{place_of(name), fmt::format("{} is no {}", name, what), did_you_mean(name, names)};
  }

  void read_heading(std::string_view line) {
    template_.reset();
    if (++headings_ > kMaxTemplates)
      throw Fault{place_of(line),
                  fmt::format("this is past the limit of {} headings", kMaxTemplates)};
    if (line.back() != ']') throw Fault{place_of(line.substr(line.size())), "expected ] here"};
    const std::vector<std::string_view> names = split_at_space(line.substr(1, line.size() - 2));
    if (names.size() < 2) {
      throw Fault{place_of(line), "expected a kind of factor and its attributes",
                  "as in [arc relation tag head.tag]"};
    }
    const auto kind = static_cast<FactorKind>(number_of(names[0], kFactorNames, "kind of factor"));
    std::vector<Attribute> attributes;
    for (const std::string_view name : std::span(names).subspan(1)) {
      const auto attribute = static_cast<Attribute>(number_of(name, kAttributeNames, "attribute"));
      if (!has_attribute(kind, attribute))
        throw Fault{place_of(name), fmt::format("{} is no attribute of {}", name, names[0])};
      if (std::ranges::count(attributes, attribute) > 0)
        throw Fault{place_of(name), fmt::format("this heading has {} already", name)};
      attributes.push_back(attribute);
    }
    weights_.templates.add(template_.emplace(kind, std::move(attributes)));
  }

  void read_feature(std::string_view line) {
    if (headings_ == 0) {
      ++headings_;  // One error serves for all such lines.
      throw Fault{place_of(line), "expected a heading, such as [word tag word]", kAdvice};
    }
    if (!template_) return;
    std::string_view rest = line;
    const float weight = read_weight(trim(take_until(rest, '\t')));
    std::uint64_t feature = template_->hash;
    std::size_t count = 0;
    for (; !rest.empty(); ++count) feature = hash_after(feature, hash_text(take_until(rest, '\t')));
    if (count != template_->attributes.size()) {
      throw Fault{
          place_of(line),
          fmt::format("this line has {} value{} after its weight, but {} takes {}", count,
                      count == 1 ? "" : "s", template_->heading, template_->attributes.size()),
          "put one tab before each value"};
    }
    if (!weights_.by_feature.try_emplace(feature, weight).second)
      throw Fault{place_of(line), "this feature has a weight already"};
  }

  float read_weight(std::string_view text) const {
    const std::string_view digits = text.substr(text.starts_with('+') ? 1 : 0);
    float weight = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), weight);
    if (error == std::errc{} && end == digits.end() && std::abs(weight) <= kMaxWeight)
      return weight;
    throw Fault{place_of(text), "expected a weight from -1000000 to 1000000, and then a tab"};
  }

  const Source& source_;
  Faults& faults_;
  Weights weights_;
  std::size_t headings_ = 0;
  std::optional<FeatureTemplate> template_;  // Nothing under a heading that is at fault.
};

}  // namespace

Weights read_weights(const Source& source, Faults& faults) {
  return WeightsReader(source, faults).read();
}

Weights read_weights(std::string name, std::string bytes) {
  Sources sources;
  Faults faults(sources);
  Weights weights = read_weights(sources.add(std::move(name), std::move(bytes)), faults);
  faults.finish();
  return weights;
}

}  // namespace concord::detail
