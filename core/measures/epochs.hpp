#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/matrix.hpp"
#include "io/recording.hpp"
#include "measures/screen.hpp"
#include "signal/bad_spans.hpp"

namespace scalpfield::measures {

/// Times are in seconds from the event, and both ends are included.
struct EpochSettings {
  /// A condition each: see pick_conditions(). Trials and averages need none.
  std::vector<std::string> events;
  /// By default -0.2 to 0.8 s, or the whole of a trial.
  std::optional<TimeSpan> window;
  /// An infinite end is the epoch's own. By default up to zero, and none for data already in
  /// trials.
  std::optional<TimeSpan> baseline;
  bool no_baseline = false;
  /// The baseline, by default -0.2 to 0 s, then counts from the latest such event before each
  /// epoch's.
  std::string baseline_event = {};
};

struct Epoch {
  int condition = 0;
  double onset = 0;                 ///< of its event
  std::int64_t start = 0;           ///< its first sample
  Fate fate = Fate::kept;           ///< so far: edge and duplicate are known before any reading
  int row = -1;                     ///< the row most to blame for its fate, if any
  std::int64_t baseline_start = 0;  ///< the first sample of a baseline that lies apart
};

/// Frames of an epoch.
struct FrameRange {
  Index first = 0;
  Index count = 0;
};

struct EpochPlan {
  std::vector<std::string> conditions;
  std::vector<Epoch> epochs;  ///< in the recording's order
  double start = 0;           ///< the first frame's time from the event
  Index frames = 0;
  FrameRange baseline;  ///< empty if there is none
  Index apart = 0;      ///< the frames of a baseline that counts from another event
  bool precut = false;  ///< the epochs are the recording's own trials
};

/// The recording's events must have been scanned. No sample is read.
EpochPlan plan_epochs(const Recording& recording, const EpochSettings& settings);

/// The frames within `span`, of `frames` that begin at `start`; the nearest one if none is. Throws,
/// naming `role` and `setting`, if the span runs past them by over a frame.
FrameRange frames_within(TimeSpan span, double start, Index frames, double rate, const char* role,
                         const char* setting);

/// Each row's mean over some columns.
Vector mean_of_frames(const Matrix& frames, FrameRange range);

/// Reads the plan's epoch `index` as channels x frames, screens it and removes its baseline. Notes
/// its fate in the plan, and returns whether it is kept.
bool read_epoch(Recording& recording, std::span<const int> channels, EpochPlan& plan,
                std::size_t index, Screen& screen, Matrix& frames);

}  // namespace scalpfield::measures
