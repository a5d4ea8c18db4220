#pragma once

// A recording's events and trials, in the terms of a file whose samples follow one another.

#include <optional>
#include <string>
#include <vector>

#include "output/block_reader.hpp"

namespace scalpfield {

/// Each trial's first time, if the recording is trials, or an average that starts before zero.
std::optional<double> written_trial_start(const RecordingInfo& info);

struct PlacedEvent {
  const Event* event = nullptr;
  double first = 0;  ///< in samples from the recording's first; it may lie beyond either end
  double length = 0;
  bool is_moved = false;               ///< it began or ended in a gap
  std::optional<std::size_t> channel;  ///< among those written

  /// The nearest one inside a recording of `samples`.
  std::int64_t sample(std::int64_t samples) const;
};

/// The events to write. Left out are markers that only repeat a border or a time zero, which a
/// writer makes anew, and the bad stretches of channels that are not written.
std::vector<PlacedEvent> place_events(const BlockReader& blocks);

}  // namespace scalpfield
