#pragma once

#include <span>
#include <string>
#include <vector>

#include "output/edf_layout.hpp"
#include "output/placed_events.hpp"

namespace scalpfield {

/// Where a recording's samples fall on the clock of an EDF+ file, which starts at 0 s and holds
/// whole records that must not overlap.
class EdfTimeline {
 public:
  /// Unless `keeps_gaps`, the segments are laid end to end. `info` must outlive it.
  EdfTimeline(const RecordingInfo& info, std::size_t channels, bool keeps_gaps);

  const RecordShape& shape() const { return shape_; }
  /// The stretches of records without a gap, with their onsets in the file.
  const std::vector<Segment>& runs() const { return runs_; }
  std::int64_t records() const { return records_; }
  double seconds(double samples) const { return samples / shape_.rate; }
  /// Of a sample, or a place between two.
  double time_of(double sample) const;

  /// The annotations for borders, time zeros and padding.
  std::vector<Event> structure() const;
  /// An event as an annotation. `labels` are the channels' in the file.
  Event annotation(const PlacedEvent& placed, std::span<const std::string> labels) const;
  std::vector<std::string> warnings() const;

 private:
  std::int64_t padding_of(const Segment& run) const;

  const RecordingInfo& info_;
  std::vector<Segment> runs_;
  RecordShape shape_;
  std::int64_t records_ = 0;
};

}  // namespace scalpfield
