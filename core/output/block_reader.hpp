#pragma once

#include <memory>
#include <vector>

#include "io/recording.hpp"

namespace scalpfield {

/// Walks through some channels of a recording in blocks that never cross a gap.
class BlockReader {
 public:
  struct Block {
    std::size_t segment = 0;
    std::int64_t start = 0;
    std::size_t frames = 0;
    std::vector<double> values;  ///< frame after frame
  };

  /// From sample `start` up to `end`.
  BlockReader(std::shared_ptr<Recording> recording, std::vector<int> channels, std::int64_t start,
              std::int64_t end);

  const RecordingInfo& info() const { return recording_->info(); }
  const std::vector<Event>& events() const { return recording_->events(); }
  std::size_t width() const { return channels_.size(); }
  const Channel& channel(std::size_t i) const { return info().channels[channels_[i]]; }

  /// The next block: a multiple of `unit` frames, unless its segment ends sooner.
  const Block& next(std::size_t unit = 1);
  double fraction() const;
  void rewind() { block_ = {0, start_, 0, {}}; }
  /// Whether the first block is the recording's first.
  bool is_from_start() const { return start_ == 0; }

  /// Blocks end at the ends of `runs`, and Block::segment counts them, in place of the segments.
  void divide_by(std::vector<Segment> runs) { runs_ = std::move(runs); }
  /// The place among the channels read of the one with this label.
  std::optional<std::size_t> find(const std::string& label) const;

 private:
  std::shared_ptr<Recording> recording_;
  std::vector<int> channels_;
  std::vector<Segment> runs_;
  std::int64_t start_;
  std::int64_t end_;
  Block block_;
};

}  // namespace scalpfield
