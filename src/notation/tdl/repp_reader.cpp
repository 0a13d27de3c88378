#include "notation/tdl/repp_reader.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "notation/fault.hpp"
#include "text/file.hpp"
#include "text/unicode.hpp"

namespace concord::detail {
namespace {

constexpr std::size_t kMaxReppIncludes = 1000;

bool is_group_number(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_ascii_digit);
}

Regex pattern_in(std::string_view text, const Source& source) {
  if (text.empty()) throw Fault{source.place_of(text.data()), "expected a pattern"};
  try {
    return Regex(text);
  } catch (const BadPattern& bad) {
    throw Fault{source.place_of(text.data() + bad.offset), "in this pattern: " + bad.message};
  }
}

// Removes the `1` or `g<name>` that follows a backslash, and returns the group that it stands for.
std::size_t take_group(std::string_view& text, const Regex& pattern, Place place) {
  const bool is_bracketed = text.starts_with("g<");
  if (is_bracketed) text.remove_prefix(2);
  // `\12` is the first group and a digit, unless there are twelve groups.
  const bool has_two_digits = text.size() > 1 && is_group_number(text.substr(0, 2)) &&
                              std::stoul(std::string(text.substr(0, 2))) <= pattern.group_count();
  const std::string name(is_bracketed ? take_until(text, '>')
                                      : text.substr(0, has_two_digits ? 2 : 1));
  if (!is_bracketed) text.remove_prefix(name.size());
  const std::optional<std::size_t> group =
      is_group_number(name) && name.size() < 5 ? std::stoul(name) : pattern.group_named(name);
  if (!group || *group > pattern.group_count())
    throw Fault{place, fmt::format("the pattern has no group {}", name)};
  return *group;
}

Replacement replacement_in(std::string_view text, const Regex& pattern, const Source& source) {
  Replacement parts;
  const auto add_text = [&](char byte) {
    if (parts.empty() || !std::holds_alternative<std::string>(parts.back())) parts.emplace_back();
    std::get<std::string>(parts.back()) += byte;
  };
  while (!text.empty()) {
    const char* start = text.data();
    text.remove_prefix(1);
    if (*start != '\\' || text.empty()) {
      add_text(*start);
    } else if (is_ascii_digit(text.front()) || text.starts_with("g<")) {
      parts.emplace_back(take_group(text, pattern, source.place_of(start)));
    } else if (text.front() == '\\' || text.front() == 't') {
      add_text(text.front() == 't' ? '\t' : '\\');
      text.remove_prefix(1);
    } else {
      add_text('\\');
    }
  }
  return parts;
}

class ReppReader {
 public:
  ReppReader(const OpenSource& open, Faults& faults) : open_(open), faults_(faults) {}

  std::shared_ptr<const Repp> read(const Source& main, std::span<const Source* const> modules) {
    repp_->groups.resize(modules.size() + 1);
    for (std::size_t i = 0; i < modules.size(); ++i)
      modules_[std::filesystem::path(modules[i]->name()).stem()] = i + 1;
    repp_->separator_place = main.place(0);
    for (std::size_t i = 0; i <= modules.size(); ++i)
      read_module(i == 0 ? main : *modules[i - 1], i);
    return repp_;
  }

 private:
  struct Numbered {
    std::size_t group;
    Place place;  // Of its definition, or else of the first call.
    bool is_defined = false;
  };

  // Each module has its own numbers for groups.
  void read_module(const Source& source, std::size_t group) {
    open_groups_ = {{group}};
    numbered_.clear();
    read_lines(source);
    if (open_groups_.size() > 1)
      faults_.error(open_groups_.back().place, "this group is never closed", "end it with a #");
    for (const auto& [number, each] : numbered_) {
      if (!each.is_defined) faults_.error(each.place, fmt::format("there is no group {}", number));
    }
  }

  void read_lines(const Source& source) {
    reading_.push_back(identity_of(source.name()));
    for (std::string_view rest = source.text(); !rest.empty() && !faults_.is_full();) {
      const std::string_view line = take_until(rest, '\n');
      const Place place = source.place_of(line.data());
      if (trim(line).empty() || trim(line).starts_with(';')) continue;
      attempt(faults_, place, [&] { read_line(line.front(), line.substr(1), source, place); });
    }
    reading_.pop_back();
  }

  void read_line(char sign, std::string_view rest, const Source& source, Place place) {
    switch (sign) {
      case '!':
        return read_rewrite(rest, source, place);
      case '=':
        return add({Repp::Mask{pattern_in(rest, source)}, place});
      case ':':
        return read_separator(rest, source, place);
      case '#':
        return open_or_close(trim(rest), place);
      case '>':
        return call(trim(rest), place);
      case '<':
        return include(trim(rest), source, place);
      case '@':
        return;
      default:
        throw Fault{place, "a line of REPP must begin with one of ! : # > < = @ ;"};
    }
  }

  void add(Repp::Step step) {
    repp_->groups[open_groups_.back().group].steps.push_back(std::move(step));
  }

  void read_rewrite(std::string_view rule, const Source& source, Place place) {
    // Decoding takes marks such as the soft hyphen out of a sentence, and out of its rule too.
    if (rule.starts_with('\t') && trim(rule).empty()) return;
    const std::size_t gap = rule.find('\t');
    if (gap == std::string_view::npos) {
      throw Fault{place, "this rule has no tab between its pattern and its replacement",
                  "one that deletes what it matches must end in a tab"};
    }
    const Regex pattern = pattern_in(rule.substr(0, gap), source);
    rule.remove_prefix(std::min(rule.find_first_not_of('\t', gap), rule.size()));
    add({Repp::Rewrite{pattern, replacement_in(rule, pattern, source)}, place});
  }

  // That of a module is for when it is used alone.
  void read_separator(std::string_view text, const Source& source, Place place) {
    const std::size_t last = text.find_last_not_of(" \t");
    if (last != std::string_view::npos && text[last] != '\\') text = text.substr(0, last + 1);
    const Regex pattern = pattern_in(text, source);
    if (open_groups_.size() > 1) throw Fault{place, "the pattern to split at is inside a group"};
    if (open_groups_.front().group != 0) return;
    if (std::exchange(has_separator_, true))
      throw Fault{place, "there is already a pattern to split at"};
    repp_->separator = pattern;
    repp_->separator_place = place;
  }

  Numbered& group_numbered(std::string_view number, Place place) {
    const auto [found, is_new] = numbered_.emplace(number, Numbered{repp_->groups.size(), place});
    if (is_new) repp_->groups.push_back({.repeats = true});
    return found->second;
  }

  void open_or_close(std::string_view number, Place place) {
    if (number.empty() && open_groups_.size() == 1) throw Fault{place, "no group is open here"};
    if (number.empty()) return open_groups_.pop_back();
    if (!is_group_number(number))
      throw Fault{place, "expected the number of a group", "a comment begins with ;"};
    Numbered& group = group_numbered(number, place);
    group.place = place;
    open_groups_.push_back(group);
    if (std::exchange(group.is_defined, true))
      throw Fault{place, fmt::format("there is already a group {}", number)};
  }

  void call(std::string_view name, Place place) {
    if (name.empty()) throw Fault{place, "expected the number of a group or the name of a module"};
    if (is_group_number(name)) return add({Repp::Call{group_numbered(name, place).group}, place});
    if (const auto found = modules_.find(name); found != modules_.end())
      add({Repp::Call{found->second}, place});
  }

  void include(std::string_view name, const Source& from, Place place) {
    const std::filesystem::path file = std::filesystem::path(from.name()).parent_path() / name;
    if (name.empty()) throw Fault{place, "expected the name of a file"};
    if (std::ranges::count(reading_, identity_of(file)) > 0)
      throw Fault{place, fmt::format("{} includes itself", name)};
    if (reading_.size() > kMaxIncludeDepth || ++include_count_ > kMaxReppIncludes) {
      throw Fault{place, fmt::format("the includes are past the limit of {} files or {} levels",
                                     kMaxReppIncludes, kMaxIncludeDepth)};
    }
    read_lines(open_(file.lexically_normal()));
  }

  const OpenSource& open_;
  Faults& faults_;
  std::shared_ptr<Repp> repp_ = std::make_shared<Repp>();
  std::map<std::string, std::size_t, std::less<>> modules_;
  std::map<std::string_view, Numbered> numbered_;
  std::vector<Numbered> open_groups_;  // The first is the module itself.
  std::vector<std::filesystem::path> reading_;
  std::size_t include_count_ = 0;
  bool has_separator_ = false;
};

}  // namespace

std::shared_ptr<const Repp> read_repp(const Source& main, std::span<const Source* const> modules,
                                      const OpenSource& open, Faults& faults) {
  return ReppReader(open, faults).read(main, modules);
}

}  // namespace concord::detail
