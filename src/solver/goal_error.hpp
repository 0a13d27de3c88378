// A goal that cannot be decided as it stands. Where more may yet be learnt, it waits.
#pragma once

#include <string_view>

#include "concord/error.hpp"
#include "terms/store.hpp"

namespace concord::detail {

class GoalError : public Error {
 public:
  GoalError(Diagnostic diagnostic, TermId ball) : Error(std::move(diagnostic)), ball_(ball) {}

  /// What `catch/3` sees. It is kAny for what cannot be caught.
  TermId ball() const { return ball_; }

 private:
  TermId ball_;
};

/// With the ball `error(formal, _)`.
GoalError goal_error(TermStore& store, TermId formal, std::string message,
                     std::string suggestion = {});

GoalError instantiation_error(TermStore& store);

/// An instantiation error if the culprit is a variable.
GoalError type_error(TermStore& store, std::string_view type, TermId culprit);

/// A term for a message, cut short if it is long.
std::string excerpt(const TermStore& store, TermId term);

}  // namespace concord::detail
