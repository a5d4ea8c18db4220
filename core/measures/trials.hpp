#pragma once

// Where events fall among a recording's samples, whether it is continuous or already in trials.

#include <optional>
#include <span>

#include "io/recording.hpp"
#include "measures/conditions.hpp"

namespace scalpfield::measures {

/// The sample nearest to a time, and its segment. In a gap the sample lies outside the segment.
struct Place {
  const Segment* segment = nullptr;
  std::int64_t sample = 0;

  /// Whether `count` samples from `offset` after this one lie in the segment.
  bool has_room(std::int64_t offset, std::int64_t count) const {
    return sample + offset >= segment->start &&
           sample + offset + count <= segment->start + segment->count;
  }
};

Place place_of(const RecordingInfo& info, double time);

/// Seconds as whole samples. Halves go to the even one, as in MNE-Python.
std::int64_t samples_in(double seconds, double rate);

/// Whether the recording is trials or an average: it says so, or it is one short stretch that
/// starts before time zero or has no events. Its events must have been scanned.
bool is_in_trials(const Recording& recording);

/// The time of each trial's first sample, from the event that the trial is locked to.
double trial_start(const Recording& recording);

/// Conditions whose events are the time zero of each trial: those that `names` pick, or with no
/// names every trial, grouped by the ERPLAB bins or the stimulus there. Nothing if a name picks
/// only other events.
std::optional<std::vector<Condition>> trial_conditions(const Recording& recording,
                                                       std::span<const std::string> names);

}  // namespace scalpfield::measures
