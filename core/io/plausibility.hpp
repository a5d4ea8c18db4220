#pragma once

// A look at a binary file's samples, before its header is trusted.

#include <vector>

#include "io/reading_settings.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// Reads a short window of `recording`, whose info is `info`. A channel that counts up is no longer
/// EEG, and amplitudes far from EEG's get a warning. `scales` holds, for each channel, the µV in
/// the unit that it was read in. Returns a factor for each channel's values, which is 1 unless the
/// amplitudes are implausible and `settings.unit` mends them.
std::vector<double> review_samples(Recording& recording, RecordingInfo& info,
                                   const std::vector<double>& scales,
                                   const ReadingSettings& settings);

}  // namespace scalpfield
