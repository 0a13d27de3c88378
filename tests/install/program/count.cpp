// Prints the number of parses of an English sentence, and the first as JSON.
#include <concord/parser.hpp>
#include <concord/render.hpp>
#include <iostream>

int main(int argc, char** argv) {
  try {
    concord::Parser parser(concord::Grammar::english());
    const concord::Forest forest = parser.parse(argc > 1 ? argv[1] : "");
    std::cout << to_string(forest.count()) << '\n';
    if (const auto tree = forest.trees().next()) std::cout << to_json(*tree) << '\n';
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
