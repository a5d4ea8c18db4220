#pragma once

// The 3 x 3 problems of a dipole's orientation, which a scan solves at every point.

#include "base/matrix.hpp"

namespace scalpfield::sources {

using Matrix3 = Eigen::Matrix3d;

/// aᵀ diag(weights) a, where a is columns 3 point to 3 point + 2 of `leads`.
Matrix3 weighted_gram(const Matrix& leads, Index point, const Vector& weights);

/// T with Tᵀ gram T = I. An axis that adds no more than `floor` is silent, and its column is zero.
Matrix3 unit_axes(const Matrix3& gram, double floor);

struct Direction {
  double value = 0;
  Vector3 axis = Vector3::UnitZ();  ///< a unit vector whose largest part is positive
};

/// The greatest uᵀ above u / uᵀ below u.
Direction greatest_ratio(const Matrix3& above, const Matrix3& below);

}  // namespace scalpfield::sources
