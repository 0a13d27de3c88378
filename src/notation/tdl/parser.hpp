// Reads TDL into descriptions, and ACE's configurations into settings.
#pragma once

#include <optional>
#include <set>

#include <boost/unordered/unordered_flat_map.hpp>

#include "notation/tdl/text.hpp"

namespace concord::detail {

/// It records faults and goes on with the next statement.
class TdlParser {
 public:
  TdlParser(TermStore& store, Faults& faults, OpenSource open);

  /// With no status, definitions are of types until the file says otherwise.
  void read(const Source& source, const std::optional<std::string>& status = {});
  bool has_read(const std::filesystem::path& file) const;

  void read_settings(const Source& source, TdlSettings& settings);

  /// One value. Throws Fault.
  std::vector<Statement> read_value(const Source& source);

  /// Joins the addenda to their types, and gives up all that was read.
  TdlText finish();

  const TdlText::ListTypes& list_types() const { return text_.list_types; }

  class Actions;

 private:
  struct Environment {
    std::optional<std::string> status;  // Of instances.
    Place place;
  };

  template <typename Rule>
  void read_statements(const Source& source, Actions& actions);
  void include(const Source& from, std::string_view name,
               const std::function<void(const Source&)>& read);
  void define_type(TypeDefinition definition);
  void define_instance(TdlText::Instance instance, bool is_addendum);
  void warn_of_redefinition(TermId name, Place place);

  TermStore& store_;
  Faults& faults_;
  OpenSource open_;
  TdlText text_;
  std::vector<TypeDefinition> addenda_;
  boost::unordered_flat_map<TermId, std::size_t> type_numbers_;
  boost::unordered_flat_map<std::uint64_t, std::size_t> instance_numbers_;  // By status and name.
  std::vector<Environment> environments_;
  std::vector<std::filesystem::path> reading_;
  std::set<std::filesystem::path> read_;
};

/// Whether the text is a configuration, and not TDL itself.
bool is_ace_configuration(std::string_view text);

}  // namespace concord::detail
