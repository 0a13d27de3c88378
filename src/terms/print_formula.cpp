#include <algorithm>
#include <set>

#include "terms/formula.hpp"
#include "terms/print.hpp"

namespace concord::detail {
namespace {

class FormulaPrinter {
 public:
  FormulaPrinter(const TermStore& store, const std::function<std::string(TermId)>& name_of,
                 bool is_exact)
      : store_(store), name_of_(name_of), is_exact_(is_exact) {}

  std::string print(TermId term, std::size_t depth = 0) {
    if (depth > kMaxFormulaDepth) refuse_deep_formula();
    if (store_.untagged(term) == kAny) return name_of_(term);
    if (kind_of(term) == Kind::number) return bound_name(logic::index_of(store_, term));
    if (kind_of(term) == Kind::atom) return std::string(store_.text(term));
    if (kind_of(term) != Kind::compound) return detail::print(store_, term, Notation::nltk);
    const std::string functor(functor_of(term));
    const std::span<const TermId> parts = store_.node(term).arguments();
    if (store_.is_compound(term, kGroup)) return print(parts[0], depth + 1);
    if (store_.is_compound(term, kFormula) || store_.is_compound(term, kFormulaTemplate))
      return print(parts[0], depth + 1);
    if (functor == logic::kApply) return application(term, depth);
    if (logic::is_binder(functor)) return binder(term, depth);
    if (functor == logic::kNot) return functor + tight_operand(parts[0], depth);
    if (functor == logic::kFresh) return "@" + print(parts[0], depth + 1).substr(1);
    if (functor != logic::kText) return "(" + connected(term, depth) + ")";
    std::string text;
    for (const TermId piece : parts)
      text += is_loose(piece) ? bracketed(piece, depth) : print(piece, depth + 1);
    return text;
  }

 private:
  std::string_view functor_of(TermId term) const {
    return kind_of(term) == Kind::compound ? store_.text(store_.node(term).label()) : "";
  }
  TermId part(TermId term, std::size_t i) const { return store_.node(term).arguments()[i]; }
  const std::string& bound_name(std::size_t index) const {
    return names_[names_.size() - 1 - index];
  }

  std::string bracketed(TermId term, std::size_t depth) {
    return "(" + print(term, depth + 1) + ")";
  }

  // Whether it could take in what follows it.
  bool is_loose(TermId term) const {
    const std::string_view functor = functor_of(term);
    return logic::is_binder(functor) || functor == logic::kNot || functor == logic::kText;
  }

  // The priorities of an unknown logic are unknown too.
  std::string operand(TermId term, std::size_t depth) {
    return functor_of(term) == logic::kText ? bracketed(term, depth) : print(term, depth + 1);
  }

  // A quantifier takes in an equation that follows it: `iota x.p(x) = a` is `iota x.(p(x) = a)`.
  bool ends_in_quantifier(TermId term) const {
    while (functor_of(term) == logic::kNot || functor_of(term) == logic::kLambda)
      term = store_.node(term).arguments().back();
    return logic::is_binder(functor_of(term));
  }

  // `-` and `\x.` bind more tightly than arguments that follow a bracket: `-(p | q)(a)` is
  // `(-(p | q))(a)`.
  std::string tight_operand(TermId term, std::size_t depth) {
    const std::string text = operand(term, depth);
    return functor_of(term) == logic::kApply && text.starts_with('(') ? "(" + text + ")" : text;
  }

  // A run of `&`, or of `|`, has one pair of brackets.
  std::string connected(TermId term, std::size_t depth) {
    if (depth > kMaxFormulaDepth) refuse_deep_formula();
    const std::string functor(functor_of(term));
    const auto side = [&](TermId each) {
      const bool runs_on = (functor == "&" || functor == "|") && functor_of(each) == functor;
      return runs_on ? connected(each, depth + 1) : operand(each, depth);
    };
    std::string text = side(part(term, 0));
    if (functor == "=" && ends_in_quantifier(part(term, 0))) text = "(" + text + ")";
    const TermId right = part(term, 1);
    return text.append(" ").append(functor).append(" ").append(is_exact_ ? operand(right, depth)
                                                                         : side(right));
  }

  std::string application(TermId term, std::size_t depth) {
    std::vector<TermId> arguments;
    for (; functor_of(term) == logic::kApply; term = part(term, 0))
      arguments.push_back(part(term, 1));
    std::string text = is_loose(term) ? bracketed(term, depth) : print(term, depth + 1);
    for (std::size_t i = arguments.size(); i-- > 0;) {
      text += (i + 1 == arguments.size() ? "(" : ",") + print(arguments[i], depth + 1);
    }
    return text + ")";
  }

  std::string binder(TermId term, std::size_t depth) {
    const std::string functor(functor_of(term));
    const std::size_t outer = names_.size();
    std::string text = functor;
    for (; functor_of(term) == functor; term = part(term, 1)) {
      if (functor != logic::kLambda || names_.size() > outer) text += ' ';
      text += names_.emplace_back(safe_name(term));
    }
    text += "." + (functor == logic::kLambda ? tight_operand(term, depth) : operand(term, depth));
    names_.resize(outer);
    return text;
  }

  // The binder's own name, unless that would capture something in its body. NLTK then makes a name
  // of the same sort: z1 for an individual, F1 for a function, e01 for an event.
  std::string safe_name(TermId binder) const {
    std::set<std::string_view> taken;
    for (std::vector<std::pair<TermId, std::size_t>> stack{{part(binder, 1), 1}}; !stack.empty();) {
      const auto [term, inside] = stack.back();
      stack.pop_back();
      if (kind_of(term) == Kind::atom) {
        taken.insert(store_.text(term));
      } else if (kind_of(term) == Kind::number) {
        const std::size_t index = logic::index_of(store_, term);
        if (index >= inside) taken.insert(bound_name(index - inside));
      } else if (logic::is_binder(functor_of(term))) {
        stack.emplace_back(part(term, 1), inside + 1);
      } else if (kind_of(term) == Kind::compound) {
        for (const TermId each : store_.node(term).arguments()) stack.emplace_back(each, inside);
      }
    }
    std::string name(store_.text(part(binder, 0)));
    const std::string prefix = name[0] == 'e' ? "e0" : name[0] >= 'a' ? "z" : "F";
    for (std::size_t n = 1; taken.contains(name); ++n) name = prefix + std::to_string(n);
    return name;
  }

  const TermStore& store_;
  const std::function<std::string(TermId)>& name_of_;
  bool is_exact_;
  std::vector<std::string> names_;  // Of the binders round the part being printed.
};

}  // namespace

std::string print_formula(const TermStore& store, TermId expression,
                          const std::function<std::string(TermId)>& name_of, bool is_exact) {
  return FormulaPrinter(store, name_of, is_exact).print(expression);
}

}  // namespace concord::detail
