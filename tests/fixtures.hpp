// What tests in many folders need: grammars from text, and the public data.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <gtest/gtest.h>

#include "concord/parser.hpp"
#include "concord/render.hpp"

namespace concord {

inline Forest parse_with(const std::string& grammar, std::string_view sentence) {
  return Parser(Grammar::from_string(grammar)).parse(sentence);
}

inline std::string count_with(const std::string& grammar, std::string_view sentence) {
  return to_string(parse_with(grammar, sentence).count());
}

/// The first trees of a forest, in brackets.
inline std::vector<std::string> brackets_of(const Forest& forest, std::size_t most = 1000) {
  std::vector<std::string> texts;
  for (const Tree& tree : forest.trees()) {
    texts.push_back(to_brackets(tree));
    if (texts.size() == most) break;
  }
  return texts;
}

/// The report of the Error that `action` throws, or nothing.
template <typename Action>
std::string error_from(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return {};
}

inline std::filesystem::path public_data() {
  const char* folder = std::getenv("CONCORD_TEST_DATA");
  return folder != nullptr ? folder : "../shared/data";
}

inline bool is_public_data_required() {
  const char* setting = std::getenv("CONCORD_REQUIRE_DATA");
  return setting != nullptr && *setting != '\0' && std::string_view(setting) != "0";
}

}  // namespace concord

/// Skips the test if the public data is absent, or fails it if CONCORD_REQUIRE_DATA says so.
#define CONCORD_NEEDS_PUBLIC_DATA()                                                    \
  if (!std::filesystem::exists(concord::public_data())) {                              \
    const std::string absent = "no public data at " + concord::public_data().string(); \
    if (concord::is_public_data_required()) FAIL() << absent << ": see docs/data.md";  \
    GTEST_SKIP() << absent << ": see docs/data.md";                                    \
  }
