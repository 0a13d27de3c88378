#include "notation/tdl/parser.hpp"

#include <algorithm>

#include "notation/tdl/actions.hpp"
#include "text/file.hpp"

namespace concord::detail {
namespace {

template <typename Rule>
void parse_tdl(Input& in, const Source& source, TdlParser::Actions& actions) {
  try {
    peg::parse<Rule, tdl::action>(in, actions);
  } catch (const Mismatch& mismatch) {
    throw Fault{source.place_of(mismatch.position), fmt::format("expected {}", mismatch.expected)};
  }
}

void append_addendum(std::vector<Statement>& description, Description more) {
  description.push_back({Statement::Verb::forget_tags});
  description.insert(description.end(), more.begin(), more.end());
}

}  // namespace

bool is_ace_configuration(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = trim(take_until(text, '\n'));
    if (line.starts_with("grammar-top") || line.starts_with("parsing-roots")) return true;
  }
  return false;
}

TdlParser::TdlParser(TermStore& store, Faults& faults, OpenSource open)
    : store_(store),
      faults_(faults),
      open_(std::move(open)),
      text_{{store.atom("<list>"), store.atom("<cons>"), store.atom("<null>"),
             store.atom("<diff-list>")}},
      environments_(1) {}

template <typename Rule>
void TdlParser::read_statements(const Source& source, Actions& actions) {
  read_.insert(reading_.emplace_back(identity_of(source.name())));
  const char* const end = source.text().data() + source.text().size();
  for (const char* at = source.text().data(); at != end && !faults_.is_full();) {
    Input in(at, end, "");
    actions.begin_statement();
    const bool is_read = attempt(faults_, source.place_of(at), [&] {
      parse_tdl<tdl::gap>(in, source, actions);
      at = in.current();
      if (!in.empty()) parse_tdl<Rule>(in, source, actions);
    });
    Input faulty(at, end, "");
    if (!is_read) peg::parse<tdl::next_statement>(faulty);
    at = (is_read ? in : faulty).current();
  }
  reading_.pop_back();
}

void TdlParser::read(const Source& source, const std::optional<std::string>& status) {
  const std::vector<Environment> outer = environments_;
  environments_.push_back({status ? status : outer.back().status, Place::nowhere});
  Actions actions(*this, source);
  read_statements<tdl::statement>(source, actions);
  if (environments_.back().place != Place::nowhere)
    faults_.error(environments_.back().place, "this :begin has no :end");
  environments_ = outer;
}

void TdlParser::read_settings(const Source& source, TdlSettings& settings) {
  Actions actions(*this, source, &settings);
  read_statements<tdl::setting>(source, actions);
}

std::vector<Statement> TdlParser::read_value(const Source& source) {
  using namespace tdl;
  Actions actions(*this, source);
  Input in(source.text().data(), source.text().size(), "");
  parse_tdl<seq<gap, value, gap, opt<one<'.'>, gap>, expect<eof, "& or the end">>>(in, source,
                                                                                   actions);
  return actions.description();
}

bool TdlParser::has_read(const std::filesystem::path& file) const {
  return read_.contains(identity_of(file));
}

void TdlParser::include(const Source& from, std::string_view name,
                        const std::function<void(const Source&)>& read) {
  std::filesystem::path file =
      (std::filesystem::path(from.name()).parent_path() / name).lexically_normal();
  std::error_code error;
  if (file.extension() != ".tdl" && !is_regular_file(file, error)) file += ".tdl";
  if (std::ranges::count(reading_, identity_of(file)) > 0)
    throw Error(fmt::format("{} includes itself, by way of this directive", file.string()));
  if (reading_.size() == kMaxIncludeDepth)
    throw Error(fmt::format("includes nest past the limit of {} files", kMaxIncludeDepth));
  if (!has_read(file)) read(open_(file));
}

void TdlParser::warn_of_redefinition(TermId name, Place place) {
  faults_.warning(place,
                  fmt::format("this replaces an earlier definition of {}", store_.text(name)),
                  "to add to that, write :+ in place of :=");
}

void TdlParser::define_type(TypeDefinition definition) {
  const auto [known, is_new] = type_numbers_.try_emplace(definition.name, text_.types.size());
  if (is_new) return text_.types.push_back(std::move(definition));
  warn_of_redefinition(definition.name, definition.passages.front().begin);
  text_.types[known->second] = std::move(definition);
}

void TdlParser::define_instance(TdlText::Instance instance, bool is_addendum) {
  const std::uint64_t key =
      pair_key(store_.atom(instance.status), store_.atom(lower_case(store_.text(instance.name))));
  const auto known = instance_numbers_.find(key);
  if (known == instance_numbers_.end()) {
    if (is_addendum) {
      throw Fault{instance.place,
                  fmt::format("there is no {} for this to add to", store_.text(instance.name))};
    }
    instance_numbers_.emplace(key, text_.instances.size());
    text_.instances.push_back(std::move(instance));
  } else if (is_addendum) {
    append_addendum(text_.instances[known->second].description, instance.description);
  } else {
    warn_of_redefinition(instance.name, instance.place);
    text_.instances[known->second] = std::move(instance);
  }
}

TdlText TdlParser::finish() {
  for (const TypeDefinition& addendum : addenda_) {
    const auto known = type_numbers_.find(addendum.name);
    if (known == type_numbers_.end()) {
      faults_.error(
          addendum.passages.front().begin,
          fmt::format("there is no type {} for this to add to", store_.text(addendum.name)));
      continue;
    }
    TypeDefinition& type = text_.types[known->second];
    type.passages.push_back(addendum.passages.front());
    append_addendum(type.description, addendum.description);
  }
  return std::move(text_);
}

}  // namespace concord::detail
