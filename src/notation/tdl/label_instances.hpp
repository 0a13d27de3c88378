// The labels of a grammar in TDL: the instances that have a string at `label-path`, and for slashes
// those that have one at META-PREFIX.
#pragma once

#include <memory>

#include "grammar/labels.hpp"

namespace concord::detail {

/// Null if there are none. The grammar has been read without errors.
std::shared_ptr<const Labels> labels_among_instances(const TdlGrammar& grammar, TermStore& store);

}  // namespace concord::detail
