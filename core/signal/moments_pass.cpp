#include "signal/moments_pass.hpp"

#include <algorithm>

#include "signal/missing.hpp"
#include "signal/stage.hpp"
#include "signal/transform.hpp"

namespace scalpfield {

MomentsPass::MomentsPass(std::shared_ptr<Recording> recording, std::vector<int> channels,
                         std::int64_t start, std::int64_t count)
    : recording_(std::move(recording)),
      channels_(std::move(channels)),
      start_(start),
      count_(count),
      remove_mean_(count > 1 && !recording_->info().epoched),
      missing_(channels_.size()) {
  const auto size = static_cast<Index>(channels_.size());
  sum_ = Vector::Zero(size);
  products_ = Matrix::Zero(size, size);
  shift_ = remove_mean_ ? typical_values(*recording_, channels_, start) : sum_;
}

Index MomentsPass::keep_complete_frames() {
  if (!has_missing(block_)) return block_.cols();
  Index kept = 0;
  for (Index frame = 0; frame < block_.cols(); ++frame) {
    const Index present = block_.col(frame).array().isFinite().count();
    if (present == block_.rows()) {
      block_.col(kept++) = block_.col(frame);
    } else if (2 * present > block_.rows()) {
      for (Index i = 0; i < block_.rows(); ++i)
        missing_[i] += std::isfinite(block_(i, frame)) ? 0 : 1;
    }
  }
  return kept;
}

double MomentsPass::advance() {
  constexpr std::int64_t block_frames = 1024;
  const auto length = static_cast<Index>(std::min(block_frames, count_ - done_));
  read_frames(*recording_, channels_, start_ + done_, length, block_);
  auto complete = block_.leftCols(keep_complete_frames());
  complete.colwise() -= shift_;
  for (Index frame = 0; frame < complete.cols(); ++frame) sum_ += complete.col(frame);
  if (complete.size() > 0) products_.selfadjointView<Eigen::Lower>().rankUpdate(complete);
  frames_ += complete.cols();
  done_ += length;
  return done_ == count_ ? 1 : static_cast<double>(done_) / static_cast<double>(count_);
}

Moments MomentsPass::moments() const {
  const auto frames = static_cast<double>(std::max<std::int64_t>(frames_, 1));
  Moments moments{products_.selfadjointView<Eigen::Lower>(), frames_};
  moments.second /= frames;
  if (remove_mean_) {
    const Vector mean = sum_ / frames;
    moments.second -= mean * mean.transpose();
    moments.mean = mean + shift_;
  }
  return moments;
}

}  // namespace scalpfield
