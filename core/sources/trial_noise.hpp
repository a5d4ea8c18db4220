#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "base/matrix.hpp"
#include "io/recording.hpp"

namespace scalpfield::sources {

/// The noise covariance of an average, from the same stretch of each of its trials. One trial's
/// stretch is far too short to give it.
class TrialNoise {
 public:
  /// Each stretch has `count` frames from one of `starts`, and lies in the recording.
  TrialNoise(std::shared_ptr<Recording> recording, std::vector<int> channels,
             std::vector<std::int64_t> starts, Index count);

  /// Takes in one more trial, about its own mean, and gives the fraction done.
  double advance();
  /// `share` is the sum of the trials' squared weights in the average: 1 / n for a plain one.
  Matrix covariance(double share) const;

 private:
  std::shared_ptr<Recording> recording_;
  std::vector<int> channels_;
  std::vector<std::int64_t> starts_;
  Index count_;
  std::size_t done_ = 0;
  Matrix products_;
  Index freedom_ = 0;
};

}  // namespace scalpfield::sources
