#include "notation/tdl/label_instances.hpp"

#include <algorithm>

#include "grammar/tdl_grammar.hpp"

namespace concord::detail {
namespace {

class LabelFinder {
 public:
  LabelFinder(const TdlGrammar& grammar, TermStore& store)
      : grammar_(grammar), store_(store), types_(*store.types()) {}

  void add(TermId instance, Labels& labels) {
    if (const auto text = string_at(instance, name_path_)) {
      if (!text->empty()) labels.add(std::string(*text), pattern_of(instance));
    } else if (const auto before = string_at(instance, {prefix_})) {
      labels.add({pattern_of(instance), source_path_, target_path_, std::string(*before),
                  std::string(string_at(instance, {suffix_}).value_or(""))});
    }
  }

 private:
  // Where the setting is absent, those of the usual features that the grammar has.
  Path path_in(std::string_view setting, std::initializer_list<const char*> usual) {
    Path path;
    for (const std::string& step : grammar_.settings[setting].values)
      path.push_back(store_.atom(feature_spelling(step)));
    if (!path.empty()) return path;
    for (const char* name : usual) {
      if (types_.introducer(store_.atom(name))) path.push_back(store_.atom(name));
    }
    return path;
  }

  std::optional<std::string_view> string_at(TermId value, const Path& path) const {
    for (const TermId step : path) value = types_.value_of(store_, value, step).value_or(kAny);
    return string_text(store_, store_.untagged(value));
  }

  // No sign has the type of a label, nor its own features.
  TermId pattern_of(TermId instance) {
    const Node node = store_.node(instance);
    std::vector<TermId> values(node.arguments().begin(), node.arguments().end());
    for (std::size_t i = 0; i < node.size(); ++i) {
      const TermId feature = node.features()[i];
      if (feature == prefix_ || feature == suffix_ || std::ranges::count(name_path_, feature) > 0)
        values[i] = kAny;
    }
    return store_.structure(kGulpStructure, node.features(), values);
  }

  const TdlGrammar& grammar_;
  TermStore& store_;
  const TypeHierarchy& types_;
  TermId prefix_ = store_.atom("META-PREFIX");
  TermId suffix_ = store_.atom("META-SUFFIX");
  Path name_path_ = types_.introducer(store_.atom("LNAME")) ? path_in("label-path", {"LNAME"})
                                                            : path_in("label-path", {"LABEL-NAME"});
  Path source_path_ = path_in("recursive-label-path-in-sign",
                              {"SYNSEM", "NON-LOCAL", "NONLOC", "SLASH", "LIST", "FIRST"});
  Path target_path_ = path_in("recursive-label-path-in-label", {"SYNSEM", "LOCAL"});
};

}  // namespace

std::shared_ptr<const Labels> labels_among_instances(const TdlGrammar& grammar, TermStore& store) {
  const auto labels = std::make_shared<Labels>(Labels::Fit::unifies);
  LabelFinder finder(grammar, store);
  for (const TdlGrammar::Named& each : grammar.others) finder.add(each.value, *labels);
  return labels->empty() ? nullptr : labels;
}

}  // namespace concord::detail
