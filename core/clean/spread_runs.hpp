#pragma once

#include <cstdint>
#include <vector>

#include "io/recording.hpp"

namespace scalpfield::clean {

/// A few seconds of one segment.
struct Run {
  std::int64_t start = 0;
  std::int64_t count = 0;
  std::size_t segment = 0;
};

/// Runs that are spread evenly over the recording and last `seconds` together, or else cover it.
std::vector<Run> spread_runs(const RecordingInfo& info, double seconds);

}  // namespace scalpfield::clean
