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

/// `source` with every value inside `spans` missing, and with a warning those under `marks`: a
/// file's bad stretches, each of which takes at least one sample of its channel or of all.
std::shared_ptr<Recording> blank_spans(std::shared_ptr<Recording> source,
                                       std::span<const TimeSpan> spans,
                                       std::span<const Event> marks = {});

}  // namespace scalpfield
