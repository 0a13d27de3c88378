// Reads a lattice from JSON.
#include <boost/json/parser.hpp>
#include <fmt/core.h>

#include "concord/lattice.hpp"
#include "text/source.hpp"

namespace concord {
namespace detail {
namespace {

class LatticeReader {
 public:
  explicit LatticeReader(std::string_view text)
      : source_(sources_.add("<lattice>", std::string(text))) {}

  Lattice read() {
    boost::json::parser parser;
    boost::json::error_code error;
    const std::size_t offset = parser.write(source_.text(), error);
    if (error) refuse(offset, "a lattice must be JSON: " + error.message());
    const boost::json::value whole = parser.release();
    const boost::json::value* arcs =
        whole.is_object() ? whole.get_object().if_contains("arcs") : &whole;
    if (arcs == nullptr || !arcs->is_array())
      refuse(0, "a lattice is a list of arcs, or an object with one as \"arcs\"");
    Lattice lattice;
    for (const boost::json::value& arc : arcs->get_array()) {
      ++number_;
      lattice.arcs.push_back(read_arc(arc));
    }
    return lattice;
  }

 private:
  Lattice::Arc read_arc(const boost::json::value& value) const {
    if (!value.is_object()) refuse_arc("is not an object");
    const boost::json::object& fields = value.get_object();
    Lattice::Arc arc{node(fields, "from"), node(fields, "to")};
    const boost::json::value* word = fields.if_contains("word");
    if (word == nullptr || !(word->is_string() || word->is_null()))
      refuse_arc("needs a string as \"word\"");
    if (word->is_string()) arc.word = std::string_view(word->get_string());
    if (const boost::json::value* weight = fields.if_contains("weight")) {
      if (!weight->is_number()) refuse_arc("needs a number as \"weight\"");
      arc.weight = weight->to_number<double>();
    }
    return arc;
  }

  std::size_t node(const boost::json::object& fields, std::string_view name) const {
    const boost::json::value* value = fields.if_contains(name);
    boost::json::error_code error;
    const std::size_t number = value == nullptr ? 0 : value->to_number<std::size_t>(error);
    if (value == nullptr || error) refuse_arc(fmt::format("needs a whole number as \"{}\"", name));
    return number;
  }

  [[noreturn]] void refuse_arc(std::string_view fault) const {
    refuse(0, fmt::format("arc {} of this lattice {}", number_, fault));
  }

  [[noreturn]] void refuse(std::size_t offset, std::string message) const {
    throw Error(sources_.diagnostic(source_.place(std::min(offset, source_.text().size())),
                                    std::move(message),
                                    R"(write [{"from": 0, "to": 1, "word": "the"}, ...])"));
  }

  Sources sources_;
  const Source& source_;
  std::size_t number_ = 0;  // Of the arc at hand.
};

}  // namespace
}  // namespace detail

Lattice Lattice::from_json(std::string_view text) { return detail::LatticeReader(text).read(); }

}  // namespace concord
