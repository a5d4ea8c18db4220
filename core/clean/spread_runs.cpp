#include "clean/spread_runs.hpp"

#include <algorithm>
#include <cmath>

namespace scalpfield::clean {
namespace {

/// Long enough for a few heartbeats.
constexpr double run_seconds = 4;
constexpr double longest_run = 1 << 15;

}  // namespace

std::vector<Run> spread_runs(const RecordingInfo& info, double seconds) {
  const double length = std::clamp(run_seconds * info.rate, 16.0, longest_run);
  const double share = std::min(seconds * info.rate / static_cast<double>(info.samples), 1.0);
  std::vector<Run> runs;
  double owed = 0;  // samples
  for (std::size_t index = 0; index < info.segments.size(); ++index) {
    const Segment& segment = info.segments[index];
    const auto parts =
        std::max<std::int64_t>(std::llround(static_cast<double>(segment.count) / length), 1);
    for (std::int64_t part = 0; part < parts; ++part) {
      const std::int64_t first = part * segment.count / parts;
      const std::int64_t count = (part + 1) * segment.count / parts - first;
      owed += share * static_cast<double>(count);
      if (count == 0 || owed < static_cast<double>(count) / 2) continue;
      runs.push_back({segment.start + first, count, index});
      owed -= static_cast<double>(count);
    }
  }
  return runs;
}

}  // namespace scalpfield::clean
