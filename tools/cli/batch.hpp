// Works on sentences with several threads, and writes the results in the order of the input.
//
// Each thread takes about a millisecond's worth of sentences at a time, but never waits for more
// input while it has some, so a pipe is answered a line at a time. Memory stays flat, since threads
// that get too far ahead of the output wait for it.
#pragma once

#include <functional>
#include <string_view>

#include "command.hpp"
#include "sentences.hpp"

namespace concord::cli {

/// Where a job writes.
class Reply {
 public:
  virtual void output(std::string_view text) = 0;
  virtual void error(std::string_view text) = 0;

 protected:
  ~Reply() = default;
};

using Job = std::function<Status(const InputSentence&, Reply&)>;

/// `make_job()` is called once on each thread that is used. Returns the worst status. An exception
/// from a job or from the input ends the batch, once all that comes before it has been written.
Status run_batch(SentenceSource& sentences, std::size_t jobs, const std::function<Job()>& make_job);

}  // namespace concord::cli
