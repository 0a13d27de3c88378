#include <fmt/core.h>

#include "terms/print.hpp"
#include "terms/printer.hpp"
#include "terms/types.hpp"

namespace concord::detail {
namespace {

class TdlPrinter : public Printer {
 public:
  using Printer::Printer;

 private:
  void lay_out(TermId term, Position position) override {
    if (kind_of(term) == Kind::shared) return lay_out_shared(term, position);
    if (kind_of(term) == Kind::structure) return lay_out_structure(term);
    if (is_node(term)) return put(detail::print(store(), term, Notation::gulp));
    put(std::string(term == kAny ? "*top*" : store().text(term)));
  }

  void lay_out_shared(TermId term, Position position) {
    const auto [number, first] = mention(term);
    put(fmt::format("#{}", number + 1));
    if (!first || store().untagged(term) == kAny) return;
    put(" & ");
    put(store().untagged(term), position);
  }

  void lay_out_structure(TermId term) {
    const TermId label = store().node(term).label();
    const auto features = shown_features(store(), term);
    if (is_typed_label(label)) {
      put(std::string(store().text(store().types()->name(type_of_label(label)))));
      if (features.empty()) return;
      put(" & ");
    }
    const char* before = "[ ";
    for (const auto& [feature, value] : features) {
      put(fmt::format("{}{} ", std::exchange(before, ", "), store().text(feature)));
      put(value, Position::feature_value);
    }
    put(features.empty() ? "[ ]" : " ]");
  }
};

}  // namespace

std::unique_ptr<Printer> make_tdl_printer(const TermStore& store, std::span<const TermId> terms) {
  return std::make_unique<TdlPrinter>(store, terms);
}

}  // namespace concord::detail
