#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "classify/features.hpp"
#include "measures/epochs.hpp"
#include "measures/periodogram.hpp"

namespace scalpfield::classify {

struct TrialSettings {
  measures::EpochSettings epochs;
  /// How many samples are averaged into one. By default, the fewest that leave at most 40 a second
  /// and 64 in all.
  std::optional<int> decimate;
  /// With bands, the trials are kept as Welch's Fourier coefficients in them.
  std::vector<measures::FrequencyBand> bands;
};

/// Reads a recording's epochs into Trials, one at a time.
class TrialPass {
 public:
  /// The recording's events must have been scanned.
  TrialPass(std::shared_ptr<Recording> recording, std::vector<int> channels,
            const TrialSettings& settings, measures::Screen screen);

  /// Returns the fraction done.
  double advance();

  /// Those of the plan's epochs that were kept, in its order.
  const Trials& trials() const { return trials_; }
  const measures::EpochPlan& plan() const { return plan_; }
  const measures::Screen& screen() const { return screen_; }
  int decimation() const { return decimation_; }

 private:
  void plan_waveforms(std::optional<int> decimate);
  void plan_bands(const std::vector<measures::FrequencyBand>& bands);
  void add_waveform(float* trial);
  void add_coefficients(float* trial);
  void remove_offsets();

  std::shared_ptr<Recording> recording_;
  std::vector<int> channels_;
  measures::EpochPlan plan_;
  measures::Screen screen_;
  Trials trials_;
  std::size_t done_ = 0;
  Matrix epoch_;

  int decimation_ = 1;
  std::vector<double> offsets_;  ///< removed before rounding to single precision

  std::optional<measures::Periodogram> periodogram_;
  std::vector<measures::BinRange> bins_;
  Matrix segment_;
  Index segments_ = 0;
};

}  // namespace scalpfield::classify
