// Mutations of whole names and lines. A change of bytes nearly always breaks a grammar's syntax, so
// alone it would seldom reach the engine.
#include <algorithm>
#include <cctype>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* bytes, std::size_t size, std::size_t room);

namespace {

struct Piece {
  std::size_t start;
  std::size_t size;
};

template <typename Belongs>
std::vector<Piece> runs_of(const std::string& text, Belongs belongs) {
  std::vector<Piece> pieces;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (!belongs(static_cast<unsigned char>(text[i]))) continue;
    if (pieces.empty() || pieces.back().start + pieces.back().size < i) pieces.push_back({i, 0});
    ++pieces.back().size;
  }
  return pieces;
}

// Puts one name in the place of another, or repeats or drops a name or a line.
void mutate(std::string& text, std::minstd_rand& random) {
  const bool by_line = random() % 3 == 0;
  const std::vector<Piece> pieces = runs_of(text, [&](unsigned char byte) {
    return by_line ? byte != '\n' : std::isalnum(byte) != 0 || byte == '_';
  });
  if (pieces.empty()) return;
  const Piece from = pieces[random() % pieces.size()];
  const Piece to = pieces[random() % pieces.size()];
  const std::string piece = text.substr(from.start, from.size);
  const auto choice = random() % (by_line ? 2 : 8);
  if (choice == 0) {
    text.erase(to.start, to.size + 1);
  } else if (choice == 1) {
    text.insert(to.start, piece + (by_line ? '\n' : ' '));
  } else {
    text.replace(to.start, to.size, piece);
  }
}

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* bytes, std::size_t size,
                                               std::size_t room, unsigned seed) {
  std::minstd_rand random(seed);
  if (random() % 3 == 0) return LLVMFuzzerMutate(bytes, size, room);
  std::string text(bytes, bytes + size);
  mutate(text, random);
  text.resize(std::min(text.size(), room));
  std::ranges::copy(text, bytes);
  return text.size();
}
