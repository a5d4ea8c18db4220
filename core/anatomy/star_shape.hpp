#pragma once

// Shapes that are all in sight of one point, described by how far each ray from it reaches. Any
// such description gives a closed surface that never crosses itself.

#include <algorithm>
#include <cmath>
#include <functional>

#include "anatomy/mesh.hpp"

namespace scalpfield::anatomy {

struct Ray {
  Vector3 origin;
  Vector3 direction;  ///< a unit vector

  Vector3 at(double distance) const { return origin + distance * direction; }

  /// To the surface of an ellipsoid around the origin, whose front is lowered by `tilt` radians.
  double leaves_ellipsoid(const Vector3& centre, const Vector3& axes, double tilt = 0) const {
    const auto local = [&, c = std::cos(tilt), s = std::sin(tilt)](const Vector3& v) {
      return Vector3(v.x() / axes.x(), (c * v.y() - s * v.z()) / axes.y(),
                     (s * v.y() + c * v.z()) / axes.z());
    };
    const Vector3 o = local(origin - centre);
    const Vector3 d = local(direction);
    const double along = o.dot(d);
    return (std::sqrt(along * along + d.dot(d) * (1 - o.dot(o))) - along) / d.dot(d);
  }

  /// To the plane of the points p with outwards·p = offset; huge if it heads away.
  double leaves_plane(const Vector3& outwards, double offset) const {
    return (offset - outwards.dot(origin)) / std::max(outwards.dot(direction), 1e-6);
  }
};

/// The smaller, with the corner rounded over `width`.
inline double soft_min(double a, double b, double width) {
  const double overlap = std::max(width - std::abs(a - b), 0.0);
  return std::min(a, b) - overlap * overlap / (4 * width);
}

inline double soft_max(double a, double b, double width) { return -soft_min(-a, -b, width); }

inline double bell(double x) { return std::exp(-x * x); }

/// unit_sphere() with each vertex taken to where `place` puts that direction.
inline Mesh shaped_sphere(int divisions, const std::function<Vector3(const Vector3&)>& place) {
  Mesh mesh = unit_sphere(divisions);
  for (int i = 0; i < mesh.size(); ++i) mesh.vertices.col(i) = place(mesh.vertex(i));
  return mesh;
}

}  // namespace scalpfield::anatomy
