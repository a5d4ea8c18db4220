#include "signal/stage.hpp"

namespace scalpfield {

void read_frames(Recording& recording, std::span<const int> channels, std::int64_t start,
                 Index count, Matrix& frames) {
  frames.resize(static_cast<Index>(channels.size()), count);
  if (frames.size() == 0) return;
  recording.read(channels, start, count, {frames.data(), static_cast<std::size_t>(frames.size())});
}

}  // namespace scalpfield
