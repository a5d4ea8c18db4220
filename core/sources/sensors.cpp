#include "sources/sensors.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/linear_algebra.hpp"

namespace scalpfield::sources {

Matrix independent_rows(const Matrix& weights) {
  Matrix rows = principal_frames(weights.transpose() * weights).transpose();
  // Rounding must not give a weight to an unused channel, whose values may be missing.
  for (Index i = 0; i < rows.cols(); ++i) {
    if (weights.col(i).squaredNorm() == 0) rows.col(i).setZero();
  }
  return rows;
}

Matrix whitened_rows(const Matrix& weights, const Matrix& noise, double shrinkage) {
  const SymmetricEigen eigen = symmetric_eigen(moments_through(weights, noise));
  const double floor = shrinkage * eigen.values.mean();
  if (!(floor > 0)) {
    throw Error(ErrorCode::unsuitable_data,
                "The stretch chosen as noise is flat. Choose another, or none.", "noise");
  }
  Matrix rows = eigen.vectors.transpose() * weights;
  for (Index i = 0; i < rows.rows(); ++i) rows.row(i) /= std::sqrt(eigen.values(i) + floor);
  return rows;
}

Matrix principal_frames(const Matrix& second) {
  const SymmetricEigen eigen = symmetric_eigen(second);
  const Index size = eigen.values.size();
  Index rank = 0;
  while (rank < size && eigen.values(size - 1 - rank) > 1e-13 * eigen.values(size - 1)) ++rank;
  Matrix frames(size, rank);
  for (Index k = 0; k < rank; ++k) {
    frames.col(k) = eigen.vectors.col(size - 1 - k) * std::sqrt(eigen.values(size - 1 - k));
  }
  return frames;
}

void require_signal(const Matrix& weights, const Matrix& second) {
  const double rounding = 1e-15 * weights.squaredNorm() * second.trace() / second.rows();
  if (moments_through(weights, second).trace() > std::abs(rounding)) return;
  throw Error(ErrorCode::unsuitable_data,
              "The chosen stretch is flat, or the same on every channel, so it shows no source. "
              "Choose another time.",
              "span");
}

double offset_ratio(const Matrix& weights, const Matrix& second, const Vector& mean) {
  return moments_through(weights, mean * mean.transpose()).trace() /
         moments_through(weights, second).trace();
}

}  // namespace scalpfield::sources
