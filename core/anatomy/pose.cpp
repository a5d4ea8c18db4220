#include "anatomy/pose.hpp"

#include <cmath>

namespace scalpfield::anatomy {

Vector3 Pose::apply(const Vector3& point) const {
  const Vector3 turned = rotation * point;
  return turned.cwiseProduct(scale) + shift;
}

Vector3 Pose::undo(const Vector3& point) const {
  const Vector3 turned = (point - shift).cwiseQuotient(scale);
  return rotation.transpose() * turned;
}

// Not in place: for WebAssembly, clang 14 can move a load that fills a SIMD vector past a store to
// the same address.

Points Pose::apply_to_all(const Points& points) const {
  Points moved(3, points.cols());
  for (Index i = 0; i < points.cols(); ++i) moved.col(i) = apply(points.col(i));
  return moved;
}

Points Pose::undo_all(const Points& points) const {
  Points moved(3, points.cols());
  for (Index i = 0; i < points.cols(); ++i) moved.col(i) = undo(points.col(i));
  return moved;
}

Matrix3 rotation_by(const Vector3& vector) {
  const double angle = vector.norm();
  const Vector3 axis = vector.normalized();
  Matrix3 rotation;
  for (int k = 0; k < 3; ++k) {
    const Vector3 unit = Vector3::Unit(k);
    const Vector3 side = cross(axis, unit);
    const Vector3 turned =
        unit + std::sin(angle) * side + (1 - std::cos(angle)) * cross(axis, side);
    for (int i = 0; i < 3; ++i) rotation(i, k) = turned[i];
  }
  return rotation;
}

Pose frame_at(const Vector3& origin, const Vector3& x, const Vector3& y) {
  const Corners axes{x, y, cross(x, y)};
  Pose pose;
  for (int i = 0; i < 9; ++i) pose.rotation(i / 3, i % 3) = axes[i / 3][i % 3];
  pose.shift = -pose.apply(origin);
  return pose;
}

}  // namespace scalpfield::anatomy
