#pragma once

#include "anatomy/mesh.hpp"

namespace scalpfield::anatomy {

using Matrix3 = Eigen::Matrix3d;

/// A turn, then a stretch along each axis, then a shift.
struct Pose {
  Matrix3 rotation = Matrix3::Identity();
  Vector3 scale = Vector3::Ones();
  Vector3 shift = Vector3::Zero();

  Vector3 apply(const Vector3& point) const;
  Vector3 undo(const Vector3& point) const;
  Points apply_to_all(const Points& points) const;
  Points undo_all(const Points& points) const;
};

/// Turns anticlockwise about `vector`, by its length in radians.
Matrix3 rotation_by(const Vector3& vector);
/// Takes points to the frame with this origin, whose axes are these unit vectors and x × y.
Pose frame_at(const Vector3& origin, const Vector3& x, const Vector3& y);

}  // namespace scalpfield::anatomy
