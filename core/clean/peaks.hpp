#pragma once

#include <optional>
#include <span>
#include <vector>

#include "clean/sample.hpp"

namespace scalpfield::clean {

/// The standard deviation that a course would have without its peaks.
double quiet_spread(std::span<const double> course);

/// Where `course` is above `least`, and highest within `reach` frames to either side.
std::vector<Index> peaks_of(std::span<const double> course, double least, Index reach);

struct Beat {
  double per_minute = 0;
  /// The share of the time that passes between peaks a steady heartbeat apart.
  double regularity = 0;
};

/// Looks for sharp peaks of one sign at a heart's pace. `course` is in `pieces`.
Beat beat_of(std::span<const double> course, std::span<const Piece> pieces, double rate);

/// The blinks in a sample that is filtered from 1 to 7 Hz: upward peaks over both eyes at once.
/// `directions` are of its needed rows. Nothing if no electrodes are near the eyes.
std::optional<Index> count_blinks(const Sample& sample, const Points& directions);

}  // namespace scalpfield::clean
