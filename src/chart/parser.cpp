#include "concord/parser.hpp"

#include "chart/engine.hpp"

namespace concord {
namespace {

detail::ReadSentence reading(std::string_view sentence, const ParseOptions& options) {
  return [sentence, &options](detail::Lexicon& lexicon, detail::Unifier&) {
    return detail::read_sentence(sentence, options, lexicon);
  };
}

}  // namespace

Parser::Parser(Grammar grammar, ParseOptions options)
    : grammar_(std::move(grammar)),
      options_(std::move(options)),
      engine_(std::make_unique<detail::Engine>(detail::GrammarAccess::model(grammar_))) {}

Parser::Parser(Parser&&) noexcept = default;
Parser& Parser::operator=(Parser&&) noexcept = default;
Parser::~Parser() = default;

Forest Parser::parse(std::string_view sentence) {
  return engine_->parse(reading(sentence, options_), options_);
}

Forest Parser::parse_tokens(std::span<const std::string> tokens) {
  const auto read = [&](detail::Lexicon& lexicon, detail::Unifier&) {
    return detail::read_tokens(tokens, options_, lexicon);
  };
  return engine_->parse(read, options_);
}

Forest Parser::parse_lattice(const Lattice& lattice) {
  const auto read = [&](detail::Lexicon& lexicon, detail::Unifier&) {
    return detail::read_lattice(lattice, options_, lexicon);
  };
  return engine_->parse(read, options_);
}

std::vector<Constituent> Parser::constituents(std::string_view sentence) {
  return engine_->constituents(reading(sentence, options_), options_);
}

}  // namespace concord
