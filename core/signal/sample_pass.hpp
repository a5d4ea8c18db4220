#pragma once

#include <memory>
#include <vector>

#include "base/moments.hpp"
#include "io/recording.hpp"

namespace scalpfield {

/// Samples in a row.
struct SampleRun {
  std::int64_t start = 0;
  std::int64_t count = 0;
};

/// Gathers the Moments of frames that are spread evenly over some runs. What it reads and what it
/// holds are both bounded, whatever their length. Otherwise it is like MomentsPass.
class SamplePass {
 public:
  /// `runs` may overlap and come in any order, but must lie in the recording.
  SamplePass(std::shared_ptr<Recording> recording, std::vector<int> channels,
             std::vector<SampleRun> runs);

  /// Takes in one more block, and returns the fraction done.
  double advance();
  /// With `steady`, artefacts are passed over: see steady_frames().
  Moments moments(bool steady) const;
  /// How many complete frames were taken.
  Index frames() const { return taken_; }
  /// For each channel, the frames that lacked it while most other channels had a value.
  const std::vector<double>& missing() const { return missing_; }

 private:
  std::int64_t place_of_pick(std::int64_t pick) const;

  std::shared_ptr<Recording> recording_;
  std::vector<int> channels_;
  std::vector<SampleRun> blocks_;  ///< what is read, in order
  std::size_t done_ = 0;
  std::int64_t length_ = 0;  ///< of all the blocks
  std::int64_t read_ = 0;
  std::int64_t picked_ = 0;
  Index taken_ = 0;
  Matrix sample_;
  std::vector<double> missing_;
};

}  // namespace scalpfield
