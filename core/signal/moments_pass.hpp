#pragma once

#include <memory>
#include <vector>

#include "base/moments.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// Gathers the Moments of a window in one pass. Frames that lack a value are passed over. Channel
/// means are removed, except from a single frame or from epochs, where they are the signal.
class MomentsPass {
 public:
  MomentsPass(std::shared_ptr<Recording> recording, std::vector<int> channels, std::int64_t start,
              std::int64_t count);

  /// Takes in one more block, and returns the fraction done.
  double advance();
  Moments moments() const;
  /// For each channel, the frames that lacked it while most other channels had a value.
  const std::vector<double>& missing() const { return missing_; }

 private:
  std::shared_ptr<Recording> recording_;
  std::vector<int> channels_;
  std::int64_t start_;
  std::int64_t count_;
  std::int64_t done_ = 0;
  std::int64_t frames_ = 0;
  bool remove_mean_;
  Vector shift_;  ///< near the mean, so that the sums lose no digits to an offset
  Vector sum_;
  Matrix products_;  ///< padded to whole tiles, as is the next
  Matrix shifted_;
  std::vector<double> missing_;
  Matrix block_;
};

/// The moments of two stretches taken together. Both have their means removed, or neither.
Moments pool_moments(const Moments& first, const Moments& second);

}  // namespace scalpfield
