#pragma once

#include <memory>
#include <vector>

#include "io/recording.hpp"

namespace scalpfield {

/// From `from` up to but not including `to`, in seconds.
struct TimeSpan {
  double from = 0;
  double to = 0;
};

/// `source` with every value inside `spans` missing.
std::shared_ptr<Recording> blank_spans(std::shared_ptr<Recording> source,
                                       std::vector<TimeSpan> spans);

}  // namespace scalpfield
