#pragma once

#include "base/matrix.hpp"
#include "base/random.hpp"

namespace scalpfield::test {

inline Matrix random_matrix(Index rows, Index columns, Random& random) {
  Matrix matrix(rows, columns);
  for (Index i = 0; i < matrix.size(); ++i) matrix.data()[i] = random.normal();
  return matrix;
}

/// |actual - expected| / |expected|; infinite if the shapes differ.
inline double relative_error(const Matrix& actual, const Matrix& expected) {
  if (actual.rows() != expected.rows() || actual.cols() != expected.cols()) return INFINITY;
  return (actual - expected).norm() / expected.norm();
}

}  // namespace scalpfield::test
