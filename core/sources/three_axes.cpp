#include "sources/three_axes.hpp"

#include <Eigen/Eigenvalues>
#include <cmath>

namespace scalpfield::sources {

Matrix3 weighted_gram(const Matrix& leads, Index point, const Vector& weights) {
  Matrix3 gram;
  for (Index a = 0; a < 3; ++a) {
    for (Index b = 0; b <= a; ++b) {
      gram(a, b) = leads.col(3 * point + a).cwiseProduct(weights).dot(leads.col(3 * point + b));
      gram(b, a) = gram(a, b);
    }
  }
  return gram;
}

Matrix3 unit_axes(const Matrix3& gram, double floor) {
  Matrix3 axes = Matrix3::Zero();
  for (Index k = 0; k < 3; ++k) {
    Vector3 axis = Vector3::Unit(k);
    for (Index j = 0; j < k; ++j) axis -= axes.col(j).dot(gram.col(k)) * axes.col(j);
    const double added = axis.dot(gram * axis);
    if (added > floor) axes.col(k) = axis / std::sqrt(added);
  }
  return axes;
}

Direction greatest_ratio(const Matrix3& above, const Matrix3& below) {
  const Matrix3 axes = unit_axes(below, 1e-13 * below.trace());
  Eigen::SelfAdjointEigenSolver<Matrix3> solver;
  solver.computeDirect(axes.transpose() * above * axes);
  Vector3 axis = axes * solver.eigenvectors().col(2);
  if (!(axis.norm() > 0)) return {};
  if (axis.maxCoeff() < -axis.minCoeff()) axis = -axis;
  return {solver.eigenvalues()(2), axis.normalized()};
}

}  // namespace scalpfield::sources
