#pragma once

#include <memory>
#include <numeric>

#include "base/matrix.hpp"
#include "base/message.hpp"
#include "io/array_recording.hpp"

namespace scalpfield::test {

/// EEG channels named Ch1, Ch2 and so on, from a channels x samples matrix.
inline std::shared_ptr<Recording> recording_of(const Matrix& frames, double rate,
                                               std::vector<Segment> segments = {},
                                               std::vector<Event> events = {}) {
  RecordingInfo info;
  info.rate = rate;
  info.segments = std::move(segments);
  for (Index i = 1; i <= frames.rows(); ++i) {
    info.channels.push_back({message("Ch", i), "eeg", "µV", rate});
  }
  return std::make_shared<ArrayRecording>(
      info, std::vector<double>(frames.data(), frames.data() + frames.size()), std::move(events));
}

inline std::vector<int> every_channel(const Recording& recording) {
  std::vector<int> channels(recording.info().channels.size());
  std::iota(channels.begin(), channels.end(), 0);
  return channels;
}

inline Matrix frames_of(Recording& recording, Index start = 0, Index count = -1) {
  const std::vector<int> channels = every_channel(recording);
  Matrix frames(channels.size(), count < 0 ? recording.info().samples - start : count);
  recording.read(channels, start, frames.cols(),
                 {frames.data(), static_cast<std::size_t>(frames.size())});
  return frames;
}

}  // namespace scalpfield::test
