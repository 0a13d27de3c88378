// The probability of a sentence.
#pragma once

#include "concord/forest.hpp"

namespace concord {

/// The natural logarithm of the sum of the probabilities of all the trees, even of infinitely many.
/// It is minus infinity if there is no parse, and infinity if the weights on a cycle are so great
/// that the sum has no bound.
double log_probability(const Forest& forest);

}  // namespace concord
