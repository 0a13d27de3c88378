// The targets for a TDL grammar's files, and for meanings and profiles.
#include "concord/check.hpp"
#include "concord/mrs.hpp"
#include "concord/render.hpp"
#include "concord/suite.hpp"
#include "fuzz/promises.hpp"
#include "fuzz/targets.hpp"
#include "scratch_folder.hpp"
#include "tdl_example.hpp"
#include "text/unicode.hpp"

namespace concord::fuzz {
namespace {

void use_meaning(const Mrs& mrs) {
  const std::string text = to_string(mrs);
  promise(isomorphic(mrs, mrs), "a meaning is isomorphic to itself", text);
  promise(text.find('\n') == std::string::npos, "a meaning has one line", text);
  promise_no_refusal("a meaning reads back", [&] {
    promise(Mrs::read(text).relations.size() == mrs.relations.size(),
            "a meaning keeps its relations", text);
  });
}

// The first line is a sentence, and the rest stands for one file of the bundled grammar.
void parse_with_file(const std::string& name, const std::string& input, bool uses_tools) {
  const std::size_t end = std::min(input.find('\n'), input.size());
  const std::string sentence = input.substr(0, end);
  const Grammar grammar = tdl_example({{name, input.substr(end)}});
  const Forest forest = Parser(grammar, tight_limits()).parse(sentence);
  if (const std::optional<Tree> tree = forest.trees().next()) {
    promise(to_derivation(*tree).find('\n') == std::string::npos, "a derivation has one line");
    promise(tree->characters().begin <= tree->characters().end, "characters are in order");
    tree->written();
    if (has_mrs(grammar)) use_meaning(mrs_of(*tree));
  }
  if (!uses_tools) return;
  for (const Finding& finding : check(grammar)) promise_json(to_json(finding));
  parse_and_use(grammar, sentence, input.size());
}

}  // namespace

void read_tdl(const std::string& input) { parse_with_file("grammar.tdl", input, true); }

void read_configuration(const std::string& input) { parse_with_file("config.tdl", input, true); }

void read_tokenizer(const std::string& input) { parse_with_file("tokens.rpp", input, false); }

void read_property_mapping(const std::string& input) { parse_with_file("semi.vpm", input, false); }

void read_meaning(const std::string& input) { use_meaning(Mrs::read(input)); }

void read_profile(const std::string& input) {
  static const ScratchFolder folder;
  static Parser parser(tdl_example());
  std::string_view rest = input;
  for (const std::string_view name : kProfileFiles)
    folder.write(name, detail::take_until(rest, '\f'));
  for (const ItemResult& result : run_suite(parser, load_suite(folder.path()))) {
    promise_json(to_json(result));
    to_string(result);
  }
}

}  // namespace concord::fuzz
