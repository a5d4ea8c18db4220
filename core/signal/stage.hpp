#pragma once

#include <memory>
#include <utility>

#include "base/matrix.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// A recording that is computed, on demand, from another one whose index is complete.
class Stage : public Recording {
 public:
  const RecordingInfo& info() const final { return info_; }
  std::int64_t grain() const override {
    return info_.rate == source_->info().rate ? source_->grain() : 1;
  }
  double scan_events() override { return source_->scan_events(); }
  const std::vector<Event>& events() const final { return source_->events(); }

 protected:
  explicit Stage(std::shared_ptr<Recording> source)
      : source_(std::move(source)), info_(source_->info()) {}

  std::shared_ptr<Recording> source_;
  RecordingInfo info_;
};

/// Reads into `frames`, which becomes channels x count.
void read_frames(Recording& recording, std::span<const int> channels, std::int64_t start,
                 Index count, Matrix& frames);

}  // namespace scalpfield
