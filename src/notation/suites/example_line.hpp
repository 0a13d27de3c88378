// An example as linguists write it: `(3) b. ?The dog bark.  # a remark`.
#pragma once

#include <string_view>

namespace concord::detail {

enum class Judgement { good, bad, doubtful };

struct ExampleLine {
  bool has_label = false;  // A number or a letter.
  Judgement judgement = Judgement::good;
  std::string_view text;  // Without label, marks and remark.
};

/// Takes off only what can hardly be words.
ExampleLine read_example(std::string_view line);

/// Whether the line is only the number of the lettered examples that begin on the next.
bool heads_examples(std::string_view line, std::string_view next);

}  // namespace concord::detail
