#include "workspace.hpp"

#include <algorithm>
#include <fstream>

#include <fmt/core.h>

#include "concord/json.hpp"
#include "concord/text.hpp"
#include "output_file.hpp"

namespace concord::workbench {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxFileMegabytes = 16;
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

bool is_bundled(const fs::path& path) { return path.native().starts_with("bundled:/"); }

bool is_in_bundle(const fs::path& path) { return std::ranges::count(bundled_paths(), path) > 0; }

fs::path suite_beside(fs::path grammar) { return grammar.replace_extension(".suite"); }

bool is_example(const fs::path& path) {
  const fs::path ending = path.extension();
  const bool is_data = ending == ".suite" || ending == ".weights" || ending == ".counts";
  return !is_data && is_in_bundle(suite_beside(path));
}

bool lies_in(const fs::path& path, const fs::path& folder) {
  return std::ranges::mismatch(folder, path).in1 == folder.end();
}

// DELPH-IN's grammars keep their configuration in a folder called ace, below their other files.
fs::path folder_of(const fs::path& grammar) {
  const fs::path folder = grammar.parent_path();
  return grammar.extension() == ".tdl" && folder.filename() == "ace" ? folder.parent_path()
                                                                     : folder;
}

// Makes a path of the command line absolute, and returns it without links.
fs::path settle(fs::path& path, fs::file_type type) {
  if (is_in_bundle(path)) return path;
  std::error_code error;
  if (fs::status(path, error).type() != type) {
    const char* const kind = type == fs::file_type::directory ? "folder" : "file";
    throw Error(fmt::format("cannot open {}: {}", path.string(),
                            error ? error.message() : fmt::format("it is not a {}", kind)));
  }
  path = fs::canonical(fs::absolute(path).parent_path()) / path.filename();
  return fs::canonical(path);
}

std::string bytes_of(const fs::path& file) {
  std::error_code error;
  const std::size_t size = fs::file_size(file, error);  // It fails for a pipe or a device.
  if (error) throw Error(fmt::format("cannot read {}: {}", file.string(), error.message()));
  if (size > kMaxFileMegabytes << 20U) {
    throw LimitError(Limit::size, fmt::format("{} is over the workbench's limit of {} MB",
                                              file.string(), kMaxFileMegabytes));
  }
  std::string bytes(size, '\0');
  if (!std::ifstream(file, std::ios::binary).read(bytes.data(), std::ssize(bytes)))
    throw Error(fmt::format("cannot read {}", file.string()));
  return bytes;
}

std::string version_of(const std::string& bytes) {
  return fmt::format("{}-{:x}", bytes.size(), std::hash<std::string>()(bytes));
}

// The text with the line ends and the UTF-8 byte-order mark that the old bytes had.
std::string in_style_of(std::string_view old, std::string_view text) {
  std::string bytes(old.starts_with(kByteOrderMark) ? kByteOrderMark : "");
  const bool has_returns = old.find("\r\n") != std::string_view::npos;
  for (const char byte : text) {
    if (byte == '\n' && has_returns) bytes += '\r';
    bytes += byte;
  }
  return bytes;
}

void write_project(JsonWriter& json, const std::string& example, const std::vector<fs::path>& files,
                   const std::vector<fs::path>& suites) {
  using Names = std::vector<std::string>;
  json.open_object().field("example", example).field("files", Names(files.begin(), files.end()));
  json.field("suites", Names(suites.begin(), suites.end())).close();
}

std::string content_json(const std::string& text, const std::string& version) {
  return JsonWriter().open_object().field("text", text).field("version", version).close().take();
}

}  // namespace

Workspace::Workspace(Project project) : project_(std::move(project)) {
  for (fs::path& folder : project_.folders)
    readable_.push_back(settle(folder, fs::file_type::directory));
  for (auto* files : {&project_.grammars, &project_.options.lexicons, &project_.suites}) {
    for (fs::path& file : *files) {
      readable_.push_back(settle(file, fs::file_type::regular));
      opened_.insert(file);
    }
  }
  for (const fs::path& grammar : project_.grammars) readable_.push_back(folder_of(grammar));
  if (std::optional<fs::path>& weights = project_.options.weights; weights && !weights->empty())
    readable_.push_back(settle(*weights, fs::file_type::regular));
  if (project_.suites.empty()) find_suites();
}

void Workspace::find_suites() {
  for (const fs::path& grammar : project_.grammars) {
    const fs::path suite = suite_beside(grammar);
    std::error_code error;
    if (is_in_bundle(suite) || fs::is_regular_file(suite, error)) {
      project_.suites.push_back(suite);
      opened_.insert(suite);
    }
  }
}

std::string Workspace::projects_json() const {
  JsonWriter json;
  json.open_object().key("projects").open_array();
  std::vector<fs::path> given = project_.grammars;
  given.insert(given.end(), project_.options.lexicons.begin(), project_.options.lexicons.end());
  if (!given.empty()) write_project(json, "", given, project_.suites);
  // Where no grammar was given, the suites that were given go with every example.
  const std::vector<fs::path> shared = given.empty() ? project_.suites : std::vector<fs::path>();
  for (const fs::path& path : bundled_paths()) {
    if (!is_example(path)) continue;
    std::vector<fs::path> suites = shared;
    suites.push_back(suite_beside(path));
    write_project(json, path, {path}, suites);
  }
  return json.close().close().take();
}

Grammar Workspace::load(const Query& query, std::vector<std::string>& paths) const {
  LoadOptions options = project_.options;
  if (!query.example.empty()) {
    if (!is_in_bundle(query.example)) throw Error("there is no example " + query.example);
    options = {.wordnet = options.wordnet};
  }
  options.read_file = [&](const fs::path& path) {
    std::optional<std::string> bytes = supply(path, query.drafts);
    const bool is_for_editing = (bytes || is_in_bundle(path)) && path.extension() != ".weights";
    if (is_for_editing && std::ranges::count(paths, path.native()) == 0) paths.push_back(path);
    return bytes;
  };
  if (!query.example.empty()) return Grammar::load(query.example, options);
  return project_.grammars.empty() ? Grammar::english(options)
                                   : Grammar::load(project_.grammars, options);
}

// It gives nothing for a file that is absent, since the loader tries names with several endings.
std::optional<std::string> Workspace::supply(const fs::path& path, const Drafts& drafts) const {
  const fs::path file = is_bundled(path) ? path : confined(path);
  if (const auto draft = drafts.find(path); draft != drafts.end()) return draft->second;
  std::error_code error;
  if (is_bundled(path) || !fs::exists(file, error)) return std::nullopt;
  return bytes_of(file);
}

// A relative path, such as `-` for standard input, can only have climbed out of the bundle.
fs::path Workspace::confined(const fs::path& path) const {
  std::error_code error;
  fs::path file = fs::weakly_canonical(path, error);
  const bool is_plain = path.is_absolute() && path.native().find('\0') == std::string::npos;
  const auto holds_file = [&](const fs::path& folder) { return lies_in(file, folder); };
  if (is_plain && !error && std::ranges::any_of(readable_, holds_file)) return file;
  throw Error(fmt::format(
      "{} is outside the grammar's folder; start concord serve with --folder DIR to allow it",
      path.string()));
}

void Workspace::open(const std::string& path) {
  const std::scoped_lock lock(mutex_);
  opened_.insert(path);
}

fs::path Workspace::opened(const std::string& path) const {
  if (!opened_.contains(path)) throw Error(path + " is not a file that the workbench has opened");
  return confined(path);
}

std::string Workspace::read_json(const std::string& path) {
  if (is_bundled(path)) return content_json(read_text(path), "");
  const std::scoped_lock lock(mutex_);
  const fs::path file = opened(path);
  const std::string bytes = bytes_of(file);
  return content_json(decode_text(bytes, file.string(), project_.options.encoding),
                      version_of(bytes));
}

std::string Workspace::save_json(const std::string& path, const std::string& text,
                                 const std::string& version) {
  if (is_bundled(path)) throw Error(path + " is built into Concord, and cannot be saved");
  const std::scoped_lock lock(mutex_);
  const fs::path file = opened(path);
  const std::string old = bytes_of(file);
  if (version_of(old) != version)
    throw Error(file.filename().string() + " has changed on disk, so it was not saved");
  const std::string bytes = in_style_of(old, text);
  cli::OutputFile(file).write(bytes);
  return JsonWriter().open_object().field("version", version_of(bytes)).close().take();
}

}  // namespace concord::workbench
