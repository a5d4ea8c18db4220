#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "base/message.hpp"
#include "operators/legendre_kernel.hpp"
#include "operators/operator.hpp"
#include "support/catch.hpp"
#include "support/matrices.hpp"

namespace scalpfield::operators {

using test::failure_of;
using test::has;
using test::random_matrix;
using test::relative_error;

inline PlacedCap cap_at(const Points& positions, double radius = 0.09) {
  PlacedCap cap{{}, positions, Vector3::Zero(), radius};
  for (Index i = 0; i < cap.size(); ++i) cap.labels.push_back(message("E", i + 1));
  return cap;
}

/// Even electrodes on a sphere of 9 cm, from the vertex down to the height `lowest`.
inline PlacedCap even_cap(Index count, double lowest = -0.3) {
  return cap_at(0.09 * spiral_directions(count, lowest));
}

/// The semi-axes of a head-like ellipsoid, in metres.
inline Vector3 head_axes() { return {0.078, 0.1, 0.088}; }

inline PlacedCap ellipsoid_cap(Index count) {
  return cap_at(head_axes().asDiagonal() * spiral_directions(count, -0.4));
}

/// A flat grid, row after row.
inline PlacedCap grid_cap(Index rows, Index columns, double across = 0.01, double down = 0.01) {
  Points positions(3, rows * columns);
  for (Index row = 0; row < rows; ++row) {
    for (Index column = 0; column < columns; ++column) {
      positions.col(row * columns + column) << across * column, -down * row, 0.08;
    }
  }
  return cap_at(positions);
}

inline Matrix random_rotation(Random& random) {
  const Vector3 a = Vector3(random_matrix(3, 1, random)).normalized();
  const Vector3 b = Vector3(random_matrix(3, 1, random)).normalized();
  const Matrix identity = Matrix::Identity(3, 3);
  return (identity - 2 * a * a.transpose()) * (identity - 2 * b * b.transpose());  // two mirrors
}

/// `function` of each column.
template <class Function>
Vector sample(const Points& points, Function function) {
  Vector values(points.cols());
  for (Index i = 0; i < points.cols(); ++i) values(i) = function(Vector3(points.col(i)));
  return values;
}

/// A spherical harmonic of degree 4, as a polynomial of a unit vector, and its gradient in space.
inline double harmonic(const Vector3& u) {
  return u.x() * u.z() * (u.x() * u.x() - 3 * u.y() * u.y());
}
inline Vector3 harmonic_gradient(const Vector3& u) {
  const double cubic = u.x() * (u.x() * u.x() - 3 * u.y() * u.y());
  return {3 * u.z() * (u.x() * u.x() - u.y() * u.y()), -6 * u.x() * u.y() * u.z(), cubic};
}

/// The field's arrow at each point.
inline Matrix arrows(const Operator& field, const Vector& data) {
  const Vector values = field.weights * data;
  Matrix result = Matrix::Zero(3, values.size() / 2);
  for (Index i = 0; i < values.size(); ++i)
    result.col(i / 2) += values(i) * field.directions.col(i);
  return result;
}

}  // namespace scalpfield::operators
