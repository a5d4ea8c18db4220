#pragma once

#include <algorithm>

#include "anatomy/mesh.hpp"
#include "base/random.hpp"
#include "head/lead_field.hpp"

namespace scalpfield::test {

inline Points random_points(int count, double radius, Random& random) {
  std::vector<Vector3> points;
  points.reserve(count);
  for (int i = 0; i < count; ++i) {
    const Vector3 point{random.normal(), random.normal(), random.normal()};
    points.emplace_back(radius / point.norm() * point);
  }
  return anatomy::points_from(points);
}

inline anatomy::Mesh ball(int divisions, double radius) {
  anatomy::Mesh mesh = anatomy::unit_sphere(divisions);
  mesh.vertices *= radius;
  return mesh;
}

/// By the Legendre series, laid out like Conductor::lead_field().
inline Matrix series_lead_field(const head::LayeredSphere& layers, const Points& points,
                                const Points& directions) {
  head::Dipoles dipoles{Points(3, 3 * points.cols()), Points::Zero(3, 3 * points.cols())};
  for (Index j = 0; j < dipoles.positions.cols(); ++j) {
    dipoles.positions.col(j) = points.col(j / 3);
    dipoles.moments(j % 3, j) = 1e-9;
  }
  return head::lead_field(layers, head::Quantity::potential, dipoles, directions);
}

/// The worst over the columns, each with its mean removed.
struct Mismatch {
  double shape = 0;  ///< the relative difference measure
  double magnitude = 0;
};

inline Mismatch mismatch_of(const Matrix& actual, const Matrix& expected) {
  Mismatch worst;
  for (Index j = 0; j < expected.cols(); ++j) {
    const Vector a = actual.col(j).array() - actual.col(j).mean();
    const Vector b = expected.col(j).array() - expected.col(j).mean();
    if (!a.allFinite()) return {INFINITY, INFINITY};
    worst.shape = std::max(worst.shape, (a / a.norm() - b / b.norm()).norm());
    worst.magnitude = std::max(worst.magnitude, std::abs(a.norm() / b.norm() - 1));
  }
  return worst;
}

}  // namespace scalpfield::test
