#pragma once

#include <optional>
#include <vector>

#include "measures/epochs.hpp"
#include "oscillations/wavelets.hpp"

namespace scalpfield::oscillations {

struct WaveletSettings {
  /// By default 4 to 40 Hz in steps of 1, as far as the rate and the trials' length allow.
  std::vector<double> frequencies;
  /// At the lowest and the highest frequency, and in proportion between.
  double low_cycles = 3;
  double high_cycles = 10;
  /// By default the largest power of two that leaves 100 values a second.
  std::optional<Index> step;
};

struct WaveletPlan {
  std::vector<Morlet> wavelets;
  Index step = 1;
};

/// Throws for a frequency past half the rate, a wavelet longer than any stretch of the recording,
/// or a result too large to hold.
WaveletPlan plan_wavelets(const RecordingInfo& info, const measures::EpochPlan& epochs,
                          const WaveletSettings& settings, Index channels);

}  // namespace scalpfield::oscillations
