#include "sources/trial_noise.hpp"

#include <algorithm>
#include <utility>

#include "signal/missing.hpp"
#include "signal/stage.hpp"

namespace scalpfield::sources {

TrialNoise::TrialNoise(std::shared_ptr<Recording> recording, std::vector<int> channels,
                       std::vector<std::int64_t> starts, Index count)
    : recording_(std::move(recording)),
      channels_(std::move(channels)),
      starts_(std::move(starts)),
      count_(count),
      products_(Matrix::Zero(std::ssize(channels_), std::ssize(channels_))) {}

double TrialNoise::advance() {
  Matrix frames;
  read_frames(*recording_, channels_, starts_.at(done_++), count_, frames);
  if (!has_missing(frames)) {
    const Vector mean = frames.rowwise().sum() / static_cast<double>(count_);
    frames.colwise() -= mean;
    products_ += frames * frames.transpose();
    freedom_ += count_ - 1;
  }
  return static_cast<double>(done_) / static_cast<double>(starts_.size());
}

Matrix TrialNoise::covariance(double share) const {
  return products_ * (share / static_cast<double>(std::max<Index>(freedom_, 1)));
}

}  // namespace scalpfield::sources
