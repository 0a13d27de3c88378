// What `concord shell` does with each line. It keeps the last sentence, and a place among its
// trees.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>

#include "concord/explain.hpp"
#include "concord/render.hpp"
#include "settings.hpp"

namespace concord::cli {

class ShellSession {
 public:
  /// Throws Error if the grammar has faults.
  ShellSession(GrammarSettings grammar, ParseOptions parsing, RenderOptions rendering);

  /// Reports any Error itself. Returns false once the user has asked to leave.
  bool answer(const std::string& line);

 private:
  struct Order {
    std::string_view name;
    std::string_view argument;
    std::string_view help;
    void (ShellSession::*run)(const std::string&);
  };
  using Stamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;

  static std::span<const Order> orders();
  static Stamp stamp_of(const std::string& file);

  void obey(const std::string& line);
  void load();
  bool load_if_changed();
  void parse(const std::string& sentence);
  void go_to(std::size_t number);
  void draw();
  const Forest& forest() const;
  const Tree& tree() const;

  // The orders.
  void next(const std::string& argument);
  void previous(const std::string& argument);
  void choose_tree(const std::string& argument);
  void explain(const std::string& sentence);
  void choose_format(const std::string& format);
  void choose_features(const std::string& paths);
  void show_path(const std::string& path);
  void look_up(const std::string& word);
  void save(const std::string& file);
  void reload(const std::string& argument);
  void help(const std::string& argument);
  void quit(const std::string& argument);

  GrammarSettings grammar_settings_;
  ParseOptions parse_options_;
  RenderOptions render_options_;
  bool follows_terminal_;  // Whether the width changes with the window.
  std::string format_ = "tree";
  bool is_over_ = false;

  std::map<std::string, Stamp> stamps_;
  std::optional<Parser> parser_;
  std::optional<Explainer> explainer_;

  std::string sentence_;
  std::optional<Forest> forest_;
  std::optional<Trees> trees_;
  std::optional<Tree> tree_;
  std::size_t number_ = 0;  // Of `tree_`, from 1.
};

}  // namespace concord::cli
