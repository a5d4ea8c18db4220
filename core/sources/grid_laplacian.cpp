#include "sources/grid_laplacian.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "anatomy/mesh.hpp"
#include "base/error.hpp"
#include "base/linear_algebra.hpp"

namespace scalpfield::sources {
namespace {

constexpr int grid_nodes = 40;
constexpr int grid_step = 4;

/// Keeps each direction's distance from the vertex, in cm. The third coordinate is zero.
Points flattened(const Points& directions, double centimetres) {
  Points flat = Points::Zero(3, directions.cols());
  for (Index i = 0; i < flat.cols(); ++i) {
    const Vector3 level(directions(0, i), directions(1, i), 0);
    flat.col(i) = centimetres * std::atan2(level.norm(), directions(2, i)) * level.normalized();
  }
  return flat;
}

Vector3 unflattened(const Vector3& flat, double centimetres) {
  const double angle = flat.norm() / centimetres;
  return std::sin(angle) * flat.normalized() + std::cos(angle) * Vector3::UnitZ();
}

/// A point is in the convex hull unless the electrodes leave half of its horizon empty.
bool among(const Points& flat, const Vector3& point) {
  std::vector<double> bearings;
  bearings.reserve(flat.cols());
  for (Index i = 0; i < flat.cols(); ++i) {
    bearings.push_back(std::atan2(flat(1, i) - point.y(), flat(0, i) - point.x()));
  }
  std::sort(bearings.begin(), bearings.end());
  bearings.push_back(bearings.front() + 2 * std::numbers::pi);
  const auto empty_half = [](double a, double b) { return b - a > std::numbers::pi; };
  return std::adjacent_find(bearings.begin(), bearings.end(), empty_half) == bearings.end();
}

/// The biharmonic Green's function d² (ln d - 1), from each electrode to a point.
Vector green(const Points& flat, const Vector3& point) {
  Vector values(flat.cols());
  for (Index i = 0; i < values.size(); ++i) {
    const double d = (flat.col(i) - point).norm();
    values(i) = d > 0 ? d * d * (std::log(d) - 1) : 0;
  }
  return values;
}

/// The nodes whose neighbours, `reach` away, are all among the electrodes.
Points inner_nodes(const Points& flat, const Vector3& low, const Vector3& reach) {
  std::vector<Vector3> nodes;
  for (int row = 0; row < grid_nodes; ++row) {
    for (int column = 0; column < grid_nodes; ++column) {
      const Vector3 node = low + Vector3(column * reach.x(), row * reach.y(), 0) / grid_step;
      bool inside = true;
      for (int side = 0; side < 4 && inside; ++side) {
        inside =
            among(flat, node + (side < 2 ? 1 : -1) * reach(side % 2) * Vector3::Unit(side % 2));
      }
      if (inside) nodes.push_back(node);
    }
  }
  return anatomy::points_from(nodes);
}

}  // namespace

GridLaplacian grid_laplacian(const operators::PlacedCap& cap) {
  operators::check_cap(cap);
  const double centimetres = 100 * cap.radius;
  const Points flat = flattened(cap.good_directions(), centimetres);
  const anatomy::Box box = anatomy::bounds_of(flat);
  const Vector3 reach = (box.high - box.low) * grid_step / (grid_nodes - 1);
  const bool has_area = flat.cols() >= 4 && std::min(reach.x(), reach.y()) > 1e-6;
  const Points nodes = has_area ? inner_nodes(flat, box.low, reach) : Points(3, 0);
  if (nodes.cols() == 0) {
    throw Error(ErrorCode::bad_geometry,
                "These electrodes enclose no area for the grid Laplacian. Use more of them.",
                "electrodes");
  }

  Matrix kernel(flat.cols(), flat.cols());
  for (Index i = 0; i < flat.cols(); ++i) kernel.col(i) = green(flat, flat.col(i));
  Matrix differences = Matrix::Zero(flat.cols(), nodes.cols());
  GridLaplacian result{Matrix::Zero(nodes.cols(), cap.size()), nodes};
  for (Index j = 0; j < nodes.cols(); ++j) {
    const Vector3 node = nodes.col(j);
    for (Index axis = 0; axis < 2; ++axis) {
      const Vector3 step = reach(axis) * Vector3::Unit(axis);
      const Vector sides = green(flat, node + step) + green(flat, node - step);
      differences.col(j) += (2 * green(flat, node) - sides) / step.squaredNorm();
    }
    result.points.col(j) = cap.centre + cap.radius * unflattened(node, centimetres);
  }
  const Matrix solved = least_squares(kernel, differences).transpose();
  // This spline does not reproduce constants, so the data is referred to its average first.
  const Vector common = solved.rowwise().sum() / static_cast<double>(solved.cols());
  const std::vector<Index> good = cap.good();
  for (Index i = 0; i < solved.cols(); ++i) result.weights.col(good[i]) = solved.col(i) - common;
  if (cap.ends_with_reference) result.weights = Matrix(result.weights.leftCols(cap.size() - 1));
  return result;
}

}  // namespace scalpfield::sources
