#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace scalpfield {

/// Finds the events in a trigger channel that arrives in blocks.
class TriggerCodes {
 public:
  struct Change {
    std::int64_t sample = 0;
    std::int64_t code = 0;
    bool is_fall = false;
  };

  /// The channel's next samples.
  void add(std::span<const double> values);
  /// Every change to a code other than 0, but for falls back to the level at which open inputs
  /// rest. A channel that changes at most of its samples is a waveform or a counter, and gives
  /// none.
  std::vector<Change> finish();

 private:
  std::vector<Change> changes_;
  std::int64_t samples_ = 0;
  std::int64_t change_count_ = 0;
  std::int64_t first_code_ = 0;
  std::int64_t samples_at_first_code_ = 0;
  std::int64_t code_ = 0;
};

}  // namespace scalpfield
