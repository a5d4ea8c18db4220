#pragma once

#include <optional>
#include <vector>

#include "clean/components.hpp"
#include "clean/peaks.hpp"
#include "clean/sample.hpp"

namespace scalpfield::clean {

/// What the rows of a Sample are.
struct Rows {
  std::vector<int> scalp;  ///< the good scalp channels
  Points directions;       ///< of those; empty if they have no places
  std::vector<int> eog;
  std::vector<int> ecg;
};

/// How closely a course follows the best of some channels, or of their differences.
struct Following {
  double correlation = 0;  ///< its size
  double z = 0;            ///< against the other components
};

/// What speaks for a component being an artefact.
struct Evidence {
  double share = 0;        ///< of the variance
  double blink_map = 0;    ///< the cosine with the nearest map that two eyes in phase could give
  double saccade_map = 0;  ///< the same for opposed eyes
  double near_eyes = 0;    ///< the share of the map's power at electrodes near the eyes
  double focus = 0;        ///< the share of the map's power at its peak
  int peak = 0;            ///< that row
  double skewness = 0;
  double kurtosis = 0;  ///< excess
  double slow = 0;      ///< the share of the power up to 45 Hz that is below 4 Hz
  double slope = 0;     ///< of log power against log frequency, from 7 to 45 Hz
  double fast = 0;      ///< the share of the power that is above 20 Hz, mains aside
  double mains = 0;     ///< the share of the power within 1.5 Hz of 50 or of 60 Hz
  double mains_hertz = 0;
  Beat beat;
  std::optional<Following> eog, ecg;
  Vector spectrum;  ///< of the course, per Hz
};

/// Weighs the components one at a time.
class EvidencePass {
 public:
  EvidencePass(std::shared_ptr<const Sample> sample, Components components, const Rows& rows);

  /// Looks at a few more courses, and returns the fraction done.
  double advance();

  const std::vector<Evidence>& evidence() const { return evidence_; }
  /// Hz between the spectra's values, which start at 0.
  double step() const { return sample_->rate() / static_cast<double>(window_); }

 private:
  std::shared_ptr<const Sample> sample_;
  Components components_;
  Index window_;
  std::vector<Evidence> evidence_;
  Index done_ = 0;
};

}  // namespace scalpfield::clean
