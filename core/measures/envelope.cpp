#include "measures/envelope.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/quantile.hpp"
#include "io/channels.hpp"
#include "signal/stage.hpp"

namespace scalpfield::measures {
namespace {

constexpr Index envelope_block_values = 1 << 17;

/// A comparison with NaN is false, so missing values change nothing.
void widen(const double* frame, Index rows, double* __restrict low, double* __restrict high) {
  for (Index row = 0; row < rows; ++row) {
    low[row] = frame[row] < low[row] ? frame[row] : low[row];
    high[row] = frame[row] > high[row] ? frame[row] : high[row];
  }
}

}  // namespace

EnvelopePass::EnvelopePass(std::shared_ptr<Recording> recording, std::vector<int> channels,
                           std::vector<std::int64_t> edges, std::optional<std::int64_t> most)
    : recording_(std::move(recording)),
      channels_(std::move(channels)),
      edges_(std::move(edges)),
      most_(most),
      next_(edges_.front()),
      low_(Matrix::Constant(std::ssize(channels_), std::ssize(edges_) - 1, INFINITY)),
      high_(Matrix::Constant(low_.rows(), low_.cols(), -INFINITY)) {}

std::int64_t EnvelopePass::column_end() const {
  if (!most_) return edges_[column_ + 1];
  const RecordingInfo& info = recording_->info();
  const Segment& segment = segment_of_sample(info, edges_[column_]);
  return std::min({edges_[column_ + 1], edges_[column_] + *most_, segment.start + segment.count});
}

double EnvelopePass::advance() {
  if (column_ == low_.cols() || low_.rows() == 0) return 1;
  std::int64_t end = column_end();
  const std::int64_t room = envelope_block_values / low_.rows() + 1;
  const auto count = static_cast<Index>(std::min(room, (most_ ? end : edges_.back()) - next_));
  read_frames(*recording_, channels_, next_, count, block_);
  for (Index frame = 0; frame < count; ++frame) {
    widen(&block_(0, frame), low_.rows(), &low_(0, column_), &high_(0, column_));
    if (++next_ < end) continue;
    for (Index row = 0; row < low_.rows(); ++row) {
      if (low_(row, column_) > high_(row, column_)) low_(row, column_) = high_(row, column_) = NAN;
    }
    next_ = edges_[++column_];
    if (column_ == low_.cols()) return 1;
    end = column_end();
  }
  return static_cast<double>(next_ - edges_.front()) /
         static_cast<double>(edges_.back() - edges_.front());
}

Vector EnvelopePass::typical_range() const {
  Vector typical(low_.cols());
  std::vector<double> ranges(low_.rows());
  for (Index column = 0; column < low_.cols(); ++column) {
    for (Index row = 0; row < low_.rows(); ++row) {
      ranges[row] = high_(row, column) - low_(row, column);
    }
    typical(column) = quantile(ranges);
  }
  return typical;
}

}  // namespace scalpfield::measures
