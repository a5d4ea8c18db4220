#pragma once

// What the background leaves in an average.

#include <vector>

#include "base/moments.hpp"
#include "measures/epochs.hpp"

namespace scalpfield::measures {

/// The covariance of one trial about its condition's average. It is taken to be the same in every
/// condition, but not at every latency: it grows with the time from the baseline.
struct TrialScatter {
  std::vector<Matrix> parts;  ///< channels x channels, for equal parts of the epoch; may be none
  double frames = 0;          ///< about how many independent frames they rest on together
};

/// Gathers a TrialScatter, one trial at a time, from a bounded number of each one's frames.
class ScatterSums {
 public:
  ScatterSums(Index channels, Index frames);

  /// `sum` is of the `earlier` trials of this one's condition.
  void add(const Matrix& trial, const Matrix& sum, int earlier);
  TrialScatter scatter() const;

 private:
  std::vector<Matrix> products_;
  Index picks_;  ///< frames in each part
  double freedom_ = 0;
};

/// For averages whose trials are gone: from their frames before the event. Empty if those are few.
TrialScatter baseline_scatter(const std::vector<Matrix>& baselines);

/// Of an operator's outputs. A channel without a value spoils only the outputs that use it.
TrialScatter scatter_through(const Matrix& weights, TrialScatter scatter);

/// channels x frames, for a waveform in which the trials' squared weights sum to `share`.
Matrix standard_errors(const TrialScatter& scatter, Index frames, double share);

/// Of `range` in all the averages together, with the noise that is left there. No condition counts
/// for more than its share of the `trials`, so a rare one does not set the smoothing for the rest.
Moments average_moments(const std::vector<Matrix>& averages, const std::vector<double>& trials,
                        const TrialScatter& scatter, FrameRange range);

}  // namespace scalpfield::measures
