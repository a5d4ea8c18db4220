#include "reproduce/klein_setup.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "anatomy/mesh.hpp"
#include "base/quantile.hpp"

namespace scalpfield::reproduce::klein {
namespace {

constexpr Index side = 7;
constexpr double degree = std::numbers::pi / 180;

Matrix stencils() {
  Matrix weights = Matrix::Zero(side * side, side * side);
  for (Index i = 0; i < weights.rows(); ++i) {
    std::vector<Index> around;
    if (i % side > 0 && i % side < side - 1) around = {i - 1, i + 1};
    if (i / side > 0 && i / side < side - 1) around.insert(around.end(), {i - side, i + side});
    for (const Index j : around) weights(i, j) = -1.0 / static_cast<double>(around.size());
    weights(i, i) = around.empty() ? 0 : 1;
  }
  return weights;
}

}  // namespace

Points electrodes() {
  Points points(3, side * side);
  for (Index row = 0; row < side; ++row) {
    for (Index column = 0; column < side; ++column) {
      const double theta = static_cast<double>(15 * row - 45) * degree;
      const double phi = static_cast<double>(15 * column - 45) * degree;
      const double x = std::sin(phi) * std::cos(theta / 2);
      const double y = std::sin(theta) * std::cos(phi / 2);
      points.col(row * side + column) = radius * Vector3(x, y, std::sqrt(1 - x * x - y * y));
    }
  }
  return points;
}

Matrix weights_for(Reference reference) {
  if (reference == Reference::laplacian) return stencils();
  Matrix weights = Matrix::Identity(side * side, side * side);
  if (reference == Reference::average) weights.array() -= 1.0 / (side * side);
  if (reference == Reference::first_electrode) weights.col(0).array() -= 1;
  return weights;
}

Points dome() { return anatomy::unit_sphere(2).vertices; }

Vector3 place(double eccentricity, double degrees) {
  return radius * eccentricity * Vector3(std::sin(degrees * degree), 0, std::cos(degrees * degree));
}

double median(std::vector<double> values) {
  return median_of(Vector::Map(values.data(), std::ssize(values)));
}

}  // namespace scalpfield::reproduce::klein
