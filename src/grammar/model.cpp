#include "grammar/model.hpp"

#include "terms/access.hpp"
#include "terms/print.hpp"

namespace concord {
namespace detail {

std::string GrammarModel::describe(RuleId id) const {
  const Rule rule = rules[id];
  std::vector<TermId> parts{rule.mother};
  parts.insert(parts.end(), rule.daughters.begin(), rule.daughters.end());
  const std::vector<std::string> texts = print(store, parts, notation);
  const bool gulp = notation == Notation::gulp;
  std::string body;
  for (std::size_t i = 1; i < texts.size(); ++i)
    body += (i == 1 ? "" : gulp ? ", " : " ") + texts[i];
  if (rule.order != nullptr && rule.order->is_free()) return "id(" + texts[0] + ", [" + body + "])";
  if (rule.order != nullptr) {
    body.clear();
    for (const Order::Piece& piece : rule.order->layout) {
      body += piece.text + (piece.daughter ? texts[*piece.daughter + 1] : "");
    }
  }
  if (!rule.goals.empty()) body += body.empty() ? "{…}" : ", {…}";
  return texts[0] + (gulp ? " --> " : " -> ") + (body.empty() && gulp ? "[]" : body);
}

Grammar GrammarAccess::wrap(std::shared_ptr<const GrammarModel> model) {
  return Grammar(std::move(model));
}

}  // namespace detail

Notation Grammar::notation() const { return model_->notation; }

Term Grammar::start() const {
  return detail::TermAccess::wrap({model_, &model_->store}, model_->start, model_->notation);
}

const std::vector<Diagnostic>& Grammar::warnings() const { return model_->warnings; }

std::vector<SourceFile> Grammar::files() const {
  std::vector<SourceFile> files;
  for (const detail::Source& source : model_->sources.all()) {
    files.push_back({source.name(), std::string(source.text())});
  }
  return files;
}

}  // namespace concord
