#include "notation/weights_reader.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include <fmt/core.h>

#include "grammar/marks.hpp"
#include "notation/fault.hpp"
#include "text/file.hpp"
#include "text/spelling.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxTemplates = 1000;
constexpr float kMaxWeight = 1e6;

// Such as -0.25, which is several times as quick to read by hand.
std::optional<float> usual_weight(std::string_view text) {
  const bool is_negative = text.starts_with('-');
  text.remove_prefix(is_negative ? 1 : 0);
  if (text.size() != 4 || text[1] != '.') return std::nullopt;
  int hundredths = 0;
  for (const char digit : {text[0], text[2], text[3]}) {
    if (digit < '0' || digit > '9') return std::nullopt;
    hundredths = 10 * hundredths + (digit - '0');
  }
  return static_cast<float>(is_negative ? -hundredths : hundredths) / 100;
}

class WeightsReader {
 public:
  /// `refuse(fault)` returns whether to go on.
  using Refuse = std::function<bool(Fault)>;

  WeightsReader(std::string_view text, Place start) : text_(text), start_(start) {}

  Weights read(const Refuse& refuse) {
    constexpr std::size_t kUsualLineSize = 20;
    weights_.by_feature.reserve(text_.size() / kUsualLineSize);
    for (std::string_view rest = text_; !rest.empty();) {
      std::string_view line = take_until(rest, '\n');
      if (!line.empty() && (line.front() <= ' ' || line.back() <= ' ')) line = trim(line);
      if (line.empty() || line.front() == '#') continue;
      try {
        line.front() == '[' ? read_heading(line) : read_feature(line);
      } catch (Fault& fault) {
        if (!refuse(std::move(fault))) break;
      }
    }
    if (headings_ == 0) refuse({start_, "this file has no weights", kAdvice});
    return std::move(weights_);
  }

 private:
  static constexpr const char* kAdvice = "concord train writes files of weights";

  Place place_of(std::string_view part) const {
    return Place{static_cast<std::uint32_t>(start_) +
                 static_cast<std::uint32_t>(part.data() - text_.data())};
  }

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
    const auto end_of_field = [&](auto from) { return std::find(from, line.end(), '\t'); };
    auto tab = end_of_field(line.begin());
    const float weight = read_weight({line.begin(), tab});
    const std::string_view values(tab, line.end());
    std::uint64_t feature = template_->hash;
    std::size_t count = 0;
    for (; tab != line.end(); ++count) {
      const auto begin = tab + 1;
      feature = hash_after(feature, hash_text({begin, tab = end_of_field(begin)}));
    }
    if (count != template_->attributes.size()) {
      throw Fault{
          place_of(line),
          fmt::format("this line has {} value{} after its weight, but {} takes {}", count,
                      count == 1 ? "" : "s", template_->heading, template_->attributes.size()),
          "put one tab before each value"};
    }
    if (!weights_.by_feature.try_emplace(feature, weight).second)
      throw Fault{place_of(line), "this feature has a weight already"};
    if (template_->heading == JoinRelations::kHeading) add_join_relation(values);
  }

  void add_join_relation(std::string_view values) {
    const std::string_view relation = values.substr(1, values.find('\t', 1) - 1);
    if (!is_relation_name(relation))
      throw Fault{place_of(relation), "expected the name of a relation, without spaces"};
    weights_.join_relations.add(values);
  }

  float read_weight(std::string_view text) const {
    if (const std::optional<float> usual = usual_weight(text)) return *usual;
    const std::string_view digits = trim(text).substr(text.starts_with('+') ? 1 : 0);
    float weight = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), weight);
    if (error == std::errc{} && end == digits.end() && std::abs(weight) <= kMaxWeight)
      return weight;
    throw Fault{place_of(text), "expected a weight from -1000000 to 1000000, and then a tab"};
  }

  std::string_view text_;
  Place start_;
  Weights weights_;
  std::size_t headings_ = 0;
  std::optional<FeatureTemplate> template_;  // Nothing under a heading that is at fault.
};

}  // namespace

Weights read_weights(const Source& source, Faults& faults) {
  return WeightsReader(source.text(), source.place(0)).read([&](Fault fault) {
    faults.error(fault.place, std::move(fault.message), std::move(fault.suggestion));
    return !faults.is_full();
  });
}

Weights read_bundled_weights(const std::filesystem::path& path) {
  return WeightsReader(read_bytes(path), Place::nowhere).read([](const Fault& fault) -> bool {
    throw std::logic_error("the bundled weights are at fault: " + fault.message);
  });
}

Weights read_weights(std::string name, std::string bytes) {
  Sources sources;
  Faults faults(sources);
  Weights weights = read_weights(sources.add(std::move(name), std::move(bytes)), faults);
  faults.finish();
  return weights;
}

}  // namespace concord::detail
