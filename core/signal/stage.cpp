#include "signal/stage.hpp"

#include <algorithm>

namespace scalpfield {

void read_frames(Recording& recording, std::span<const int> channels, std::int64_t start,
                 Index count, Matrix& frames) {
  frames.resize(static_cast<Index>(channels.size()), count);
  if (frames.size() == 0) return;
  recording.read(channels, start, count, {frames.data(), static_cast<std::size_t>(frames.size())});
}

std::size_t segment_of(const RecordingInfo& info, std::int64_t sample) {
  const auto after =
      std::partition_point(info.segments.begin(), info.segments.end(),
                           [&](const Segment& segment) { return segment.start <= sample; });
  return after - info.segments.begin() - 1;
}

}  // namespace scalpfield
