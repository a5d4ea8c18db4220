#include "signal/missing.hpp"

#include <cmath>

namespace scalpfield {

bool has_missing(const Eigen::Ref<const Matrix>& frames) {
  // One vectorised pass: a sum is finite only if every term is.
  const Eigen::Map<const Vector> values(frames.data(), frames.size());
  return !std::isfinite(frames.outerStride() == frames.rows() ? values.sum() : frames.sum());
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
