// Makes the rules, entries and roots of a TDL grammar of its instances, once it has its types.
#pragma once

#include "grammar/model.hpp"
#include "notation/tdl/text.hpp"

namespace concord::detail {

class InstanceCompiler {
 public:
  /// The grammar must have its settings, lists and spelling rules.
  InstanceCompiler(GrammarModel& model, TdlGrammar& grammar, Faults& faults);

  void compile(const TdlText& text);

 private:
  void add_rule(const TdlText::Instance& rule);
  std::vector<Value> daughters_of(Value rule, Place place);
  Value without_daughters(Value rule);
  void add_entry(const TdlText::Instance& entry, bool is_checked);
  std::string written_stem(Description description) const;
  std::string inherited_stem(TermId entry) const;
  void add_other(const TdlText::Instance& other);
  TdlInstance keep(const TdlText::Instance& instance);
  TermId value_of(const TdlText::Instance& instance);
  Value value_under(Value node, TermId feature);
  void choose_omissions(const TdlText& text);
  Path features_in(std::string_view setting, std::initializer_list<const char*> usual) const;

  GrammarModel& model_;
  TermStore& store_;
  const TypeHierarchy& types_;
  TdlGrammar& grammar_;
  Faults& faults_;
  Unifier unifier_{store_};
  Describer describer_{unifier_};
  BlockFreezer freezer_{store_};
  Path stem_path_;
  Path deleted_;
};

}  // namespace concord::detail
