#pragma once

#include <memory>
#include <string>
#include <vector>

#include "io/recording.hpp"

namespace scalpfield {

/// A recording whose samples are in memory.
class ArrayRecording final : public Recording {
 public:
  /// `frames` holds frame after frame, as a channels x samples Matrix does. `info` needs its
  /// channels and rate; the sample count, and one segment if it has none, are filled in.
  ArrayRecording(RecordingInfo info, std::vector<double> frames, std::vector<Event> events = {});

  const RecordingInfo& info() const override { return info_; }
  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) override;
  const std::vector<Event>& events() const override { return events_; }

 private:
  RecordingInfo info_;
  std::vector<double> frames_;
  std::vector<Event> events_;
};

/// Kinds come from the labels, and voltages in `unit` are converted to µV. Infinities become NaN.
std::shared_ptr<Recording> create_recording(const std::vector<std::string>& labels, double rate,
                                            std::vector<double> frames,
                                            const std::string& unit = "uV",
                                            std::vector<Event> events = {});

}  // namespace scalpfield
