#include "signal/missing.hpp"

#include <array>
#include <cmath>

#include "base/simd.hpp"

namespace scalpfield {
namespace {

double sum_of(const double* values, Index count) {
  using namespace simd;
  std::array<Doubles, 8> sums{};
  const double* end = values + count;
  for (Index left = count / 16; left > 0; --left, advance(values, 16)) {
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += load<Doubles>(values + 2 * k);
  }
  double sum = 0;
  for (; values != end; ++values) sum += *values;
  for (const Doubles lanes : sums) sum += lanes[0] + lanes[1];
  return sum;
}

}  // namespace

bool has_missing(const Eigen::Ref<const Matrix>& frames) {
  // One vectorised pass: a sum is finite only if every term is.
  const bool is_whole = frames.outerStride() == frames.rows();
  return !std::isfinite(is_whole ? sum_of(frames.data(), frames.size()) : frames.sum());
}

Index keep_complete_frames(Matrix& frames, std::vector<double>& missing) {
  if (!has_missing(frames)) return frames.cols();
  Index kept = 0;
  for (Index frame = 0; frame < frames.cols(); ++frame) {
    const Index present = frames.col(frame).array().isFinite().count();
    if (present == frames.rows()) {
      frames.col(kept++) = frames.col(frame);
    } else if (2 * present > frames.rows()) {
      for (Index i = 0; i < frames.rows(); ++i)
        missing[i] += std::isfinite(frames(i, frame)) ? 0 : 1;
    }
  }
  return kept;
}

std::vector<Index> bridge_missing(Matrix& frames, const Vector& before) {
  std::vector<Index> places;
  if (!has_missing(frames)) return places;
  for (Index channel = 0; channel < frames.rows(); ++channel) {
    auto values = frames.row(channel);
    for (Index first = 0; first < values.size(); ++first) {
      if (std::isfinite(values(first))) continue;
      Index after = first;
      while (after < values.size() && !std::isfinite(values(after))) ++after;
      double left = first > 0 ? values(first - 1) : before(channel);
      double right = after < values.size() ? values(after) : left;
      if (std::isnan(right)) right = 0;
      if (std::isnan(left)) left = right;
      for (Index i = first; i < after; ++i) {
        values(i) = left + (right - left) * (i - first + 1) / (after - first + 1);
        places.push_back(i * frames.rows() + channel);
      }
      first = after;
    }
  }
  return places;
}

}  // namespace scalpfield
