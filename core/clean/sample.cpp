#include "clean/sample.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/products.hpp"
#include "signal/stage.hpp"

namespace scalpfield::clean {
namespace {

constexpr Index shortest_piece = 8;

}  // namespace

Sample::Sample(std::shared_ptr<Recording> recording, std::vector<int> channels,
               std::vector<int> needed, double seconds, Index stride)
    : recording_(std::move(recording)),
      channels_(std::move(channels)),
      needed_(std::move(needed)),
      runs_(spread_runs(recording_->info(), seconds)),
      stride_(stride),
      squares_(Matrix::Zero(std::ssize(channels_), std::ssize(channels_))) {
  std::size_t room = 0;
  for (const Run& run : runs_) room += static_cast<std::size_t>(run.count / stride_ + 1);
  values_.reserve(room * channels_.size());
}

double Sample::advance() {
  if (done_ == runs_.size()) return 1;
  const Run& run = runs_[done_++];
  Matrix frames;
  read_frames(*recording_, channels_, run.start, static_cast<Index>(run.count), frames);
  const Index count = (frames.cols() + stride_ - 1) / stride_;
  for (Index first = 0, i = 0; i <= count; ++i) {
    const auto is_there = [&](int row) { return std::isfinite(frames(row, i * stride_)); };
    if (i < count && std::all_of(needed_.begin(), needed_.end(), is_there)) continue;
    if (i - first >= shortest_piece) keep(frames, first, i - first);
    first = i + 1;
  }
  return static_cast<double>(done_) / static_cast<double>(runs_.size());
}

void Sample::keep(const Matrix& run, Index first, Index count) {
  Matrix kept(run.rows(), count);
  std::vector<double> sums(run.rows()), present(run.rows());
  for (Index i = 0; i < count; ++i) {
    for (Index row = 0; row < run.rows(); ++row) {
      kept(row, i) = run(row, (first + i) * stride_);
      if (!std::isfinite(kept(row, i))) continue;
      sums[row] += kept(row, i);
      ++present[row];
    }
  }
  for (Index row = 0; row < run.rows(); ++row) sums[row] /= present[row];
  for (Index i = 0; i < count; ++i) {
    for (Index row = 0; row < run.rows(); ++row) {
      // The covariance is of the rounded values, so that they come out exactly white.
      const auto value = static_cast<float>(kept(row, i) - sums[row]);
      values_.push_back(std::isfinite(value) ? value : 0);
      kept(row, i) = values_.back();
    }
  }
  squares_ += symmetric_product(kept, transposed(kept));
  pieces_.push_back({frames_, count});
  frames_ += count;
}

Matrix Sample::covariance() const { return squares_ / static_cast<double>(frames_); }

Matrix Sample::through(const Matrix& weights, Piece piece) const {
  Matrix frames(squares_.rows(), piece.count);
  std::copy_n(values_.data() + piece.first * frames.rows(), frames.size(), frames.data());
  return product(weights, frames);
}

}  // namespace scalpfield::clean
