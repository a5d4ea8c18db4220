#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/recording.hpp"
#include "measures/periodogram.hpp"
#include "signal/bad_spans.hpp"

namespace scalpfield::measures {

/// Times are in seconds. Spans leave out their end.
struct WelchSettings {
  /// A condition each: see pick_conditions(). With none, the recording is one condition.
  std::vector<std::string> events;
  /// From each event, or from each trial's time zero. By default the event's duration or the trial.
  std::optional<TimeSpan> window;
  /// Nothing outside it is used.
  std::optional<TimeSpan> span;
  /// By default 2 s, or the usual length of a stretch if that is less.
  std::optional<double> segment;
  double overlap = 0.5;  ///< as a fraction of a segment, rounded down to whole samples
  Taper taper = Taper::hann;
};

/// Unbroken samples of one condition, which hold at least one segment.
struct Stretch {
  std::int64_t start = 0;
  std::int64_t count = 0;
  int condition = 0;
};

struct WelchPlan {
  std::vector<std::string> conditions;
  std::vector<Stretch> stretches;  ///< in the recording's order
  std::vector<int> too_short;      ///< for each condition, the stretches that hold no segment
  Index length = 0;                ///< of a segment, in samples
  Index hop = 0;                   ///< from one segment to the next
};

/// The recording's events must have been scanned if the settings name any, or give a window.
WelchPlan plan_welch(const Recording& recording, const WelchSettings& settings);

}  // namespace scalpfield::measures
