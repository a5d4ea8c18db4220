#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "measures/epochs.hpp"

namespace scalpfield::scores {

/// The mean amplitude, the peak's amplitude and latency, the latency that halves the area, and that
/// at which the wave last rose through half its peak. Latencies are in frames, and NaN if the wave
/// does not have them.
using Scores = std::array<double, 5>;

/// `polarity` is 1 for a positive component and -1 for a negative one.
Scores score_wave(std::span<const double> wave, double polarity);

/// One condition's average at one place, as a part of a wave such as a difference.
struct Term {
  int condition = 0;
  Index place = 0;
  double factor = 1;
};

/// Keeps each trial's waves at some places, within a window.
class ScorePass {
 public:
  /// `weights` is places x channels. A channel without weight may lack values.
  ScorePass(std::shared_ptr<Recording> recording, std::vector<int> channels,
            const measures::EpochSettings& settings, measures::Screen screen, Matrix weights,
            TimeSpan window);

  /// Takes in one more epoch, and returns the fraction done.
  double advance();

  /// The seconds from the event to a frame of the window.
  double time_of(double frame) const;
  /// frames x trials.
  Matrix trials(int condition, Index place) const;

  /// The scores of the sum of `terms`, and their standardised measurement errors (Luck et al.
  /// 2021): analytic for the mean, and from `resamples` bootstraps for the rest.
  std::array<Scores, 2> score(std::span<const Term> terms, double polarity, Index resamples,
                              std::uint64_t seed) const;

 private:
  std::shared_ptr<Recording> recording_;
  std::vector<int> channels_;
  measures::EpochPlan plan_;
  measures::Screen screen_;
  Matrix weights_;
  measures::FrameRange window_;
  std::vector<std::vector<Matrix>> waves_;  ///< by condition and trial: frames x places
  std::size_t done_ = 0;
};

}  // namespace scalpfield::scores
