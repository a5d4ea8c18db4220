#pragma once

#include <memory>
#include <vector>

#include "base/matrix.hpp"
#include "clean/spread_runs.hpp"

namespace scalpfield::clean {

/// Frames of a Sample that follow each other in the recording.
struct Piece {
  Index first = 0;
  Index count = 0;
};

/// Pieces of a recording, each without its mean. Its size does not depend on the recording's.
class Sample {
 public:
  /// Takes every `stride`th frame of `seconds`. A frame is left out if one of the `needed` rows is
  /// missing; in other rows a missing value counts as the mean.
  Sample(std::shared_ptr<Recording> recording, std::vector<int> channels, std::vector<int> needed,
         double seconds, Index stride);

  /// Takes in one more run, and returns the fraction done.
  double advance();

  Index frames() const { return frames_; }
  double rate() const { return recording_->info().rate / static_cast<double>(stride_); }
  const std::vector<int>& needed() const { return needed_; }
  const std::vector<Piece>& pieces() const { return pieces_; }
  Matrix covariance() const;
  /// `weights` (outputs x rows) times some of the frames.
  Matrix through(const Matrix& weights, Piece piece) const;

 private:
  void keep(const Matrix& run, Index first, Index count);

  std::shared_ptr<Recording> recording_;
  std::vector<int> channels_;
  std::vector<int> needed_;
  std::vector<Run> runs_;
  Index stride_;
  std::size_t done_ = 0;
  Index frames_ = 0;
  std::vector<float> values_;  ///< frame after frame
  std::vector<Piece> pieces_;
  Matrix squares_;
};

}  // namespace scalpfield::clean
