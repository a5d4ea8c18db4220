#include "signal/moments_pass.hpp"

#include <algorithm>

#include "base/simd.hpp"
#include "signal/missing.hpp"
#include "signal/stage.hpp"
#include "signal/transform.hpp"

namespace scalpfield {
namespace {

constexpr Index moment_tile = simd::tile_columns;
/// Few enough for one tile's rows to stay in the L1 cache.
constexpr Index moment_frames = 128;

/// Adds to the lower triangle of `sums` the products of the first `count` of `frames`.
void add_products(const Matrix& frames, Index count, Matrix& sums) {
  using namespace simd;
  const Index step = frames.rows();
  for (Index column = 0; column < sums.cols(); column += moment_tile) {
    for (Index row = column; row < sums.rows(); row += moment_tile) {
      const auto tile =
          tile_product<Doubles>(&frames(row, 0), step, &frames(column, 0), step, count);
      for (Index k = 0; k < moment_tile; ++k) {
        double* to = &sums(row, column + k);
        store(to, load<Doubles>(to) + tile[k][0]);
        store(to + 2, load<Doubles>(to + 2) + tile[k][1]);
      }
    }
  }
}

}  // namespace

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
  const Index tiled = (size + moment_tile - 1) / moment_tile * moment_tile;
  products_ = Matrix::Zero(tiled, tiled);
  // Frames a power of two apart would share a few sets of the cache.
  shifted_ = Matrix::Zero(tiled % 16 == 0 ? tiled + 8 : tiled, moment_frames);
  shift_ = remove_mean_ ? typical_values(*recording_, channels_, start) : sum_;
}

double MomentsPass::advance() {
  constexpr std::int64_t block_frames = 1024;
  const auto length = static_cast<Index>(std::min(block_frames, count_ - done_));
  read_frames(*recording_, channels_, start_ + done_, length, block_);
  const Index complete = keep_complete_frames(block_, missing_);
  for (Index first = 0; first < complete; first += moment_frames) {
    const Index frames = std::min(moment_frames, complete - first);
    for (Index frame = 0; frame < frames; ++frame) {
      auto shifted = shifted_.col(frame).head(block_.rows());
      shifted = block_.col(first + frame) - shift_;
      sum_ += shifted;
    }
    add_products(shifted_, frames, products_);
  }
  frames_ += complete;
  done_ += length;
  return done_ == count_ ? 1 : static_cast<double>(done_) / static_cast<double>(count_);
}

Moments MomentsPass::moments() const {
  const auto frames = static_cast<double>(std::max<std::int64_t>(frames_, 1));
  Moments moments{products_.topLeftCorner(sum_.size(), sum_.size()).selfadjointView<Eigen::Lower>(),
                  frames_};
  moments.second /= frames;
  if (remove_mean_) {
    const Vector mean = sum_ / frames;
    moments.second -= mean * mean.transpose();
    moments.mean = mean + shift_;
  }
  return moments;
}

Moments pool_moments(const Moments& first, const Moments& second) {
  if (first.frames == 0 || second.frames == 0) return first.frames == 0 ? second : first;
  const std::int64_t frames = first.frames + second.frames;
  const double share = static_cast<double>(second.frames) / static_cast<double>(frames);
  Moments pooled{first.second + share * (second.second - first.second), frames};
  if (first.mean.size() > 0) {
    const Vector apart = second.mean - first.mean;
    pooled.mean = first.mean + share * apart;
    pooled.second += (share * (1 - share)) * (apart * apart.transpose()).eval();
  }
  return pooled;
}

}  // namespace scalpfield
