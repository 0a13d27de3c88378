// A small grammar in TDL, to which tests add their own types and instances.
#pragma once

#include <map>
#include <string>

#include "fixtures.hpp"

namespace concord {

struct TdlSample {
  std::string types;
  std::string entries;
  std::string rules;
  std::string lexical_rules;
  std::string others = "root := sign & [ CAT s ].";
  std::string settings = "parsing-roots := root.";
  std::string irregular_forms;

  /// Each part is a file of its own, so that an error in it is on line 1.
  Grammar load(LoadOptions options = {}) const {
    const std::map<std::string, std::string> files{
        {"config.tdl", "grammar-top := \"top.tdl\".\nirregular-forms := irregs.tab.\n" + settings},
        {"top.tdl", kTop},
        {"types.tdl", types},
        {"entries.tdl", entries},
        {"rules.tdl", rules},
        {"lexical.tdl", lexical_rules},
        {"others.tdl", others},
        {"irregs.tab", irregular_forms}};
    options.read_file = [&](const std::filesystem::path& path) -> std::optional<std::string> {
      const auto file = files.find(path.string());
      return file != files.end() ? std::optional(file->second) : std::nullopt;
    };
    return Grammar::load("config.tdl", options);
  }

  Forest parse(std::string_view sentence) const { return Parser(load()).parse(sentence); }
  std::string count(std::string_view sentence) const { return to_string(parse(sentence).count()); }

  /// The first line of the report.
  std::string error() const {
    const std::string report = error_from([&] { load(); });
    return report.substr(0, report.find('\n'));
  }

  static constexpr const char* kTop = R"(
:begin :type.
string := *top*.
list := *top*.
null := list.
cons := list & [ FIRST *top*, REST list ].
diff-list := *top* & [ LIST list, LAST list ].
cat := *top*.
s := cat. n := cat. v := cat.
sign := *top* & [ STEM list, CAT cat, VALUE *top*, RELS diff-list, ARGS list ].
:include "types".
:end :type.
:begin :instance :status lex-entry.  :include "entries".  :end :instance.
:begin :instance :status rule.       :include "rules".    :end :instance.
:begin :instance :status lex-rule.   :include "lexical".  :end :instance.
:begin :instance.                    :include "others".   :end :instance.
)";
};

}  // namespace concord
