#include "geometry/sphere.hpp"

#include <cmath>

#include "base/linear_algebra.hpp"

namespace scalpfield {
namespace {

Matrix about_mean(const Points& points) { return points.colwise() - points.rowwise().mean(); }

SymmetricEigen principal_axes(const Points& points) {
  const Matrix centred = about_mean(points);
  return symmetric_eigen(centred * centred.transpose());
}

/// The extent along the thinnest axis over that along the widest.
double thickness_of(const SymmetricEigen& axes) {
  return axes.values[2] > 0 ? std::sqrt(std::max(axes.values[0], 0.0) / axes.values[2]) : 0;
}

/// In any dimension: |p|² = 2 p·c + k is linear in the centre c.
Vector algebraic_centre(const Matrix& points) {
  Matrix design = Matrix::Ones(points.cols(), points.rows() + 1);
  design.leftCols(points.rows()) = 2 * points.transpose();
  return least_squares(design, points.colwise().squaredNorm().transpose()).topRows(points.rows());
}

Vector distances_from(const Vector& centre, const Matrix& points) {
  return (points.colwise() - centre).colwise().norm().transpose();
}

/// Damped Gauss-Newton steps on the distances. The radius is their mean unless it is given.
Sphere refine_sphere(const Points& points, Vector3 centre, std::optional<double> radius) {
  const double tolerance = 1e-13 * spread_of(points);
  const double damping = (radius ? 0.05 : 1e-9) * static_cast<double>(points.cols());
  for (int step = 0; step < 200; ++step) {
    const Vector distances = distances_from(centre, points);
    const Points directions = directions_from(centre, points);
    const Matrix slopes = radius ? Matrix(directions) : about_mean(directions);
    const Vector misfit = distances.array() - radius.value_or(distances.mean());
    const Matrix normal = slopes * slopes.transpose() + damping * Matrix::Identity(3, 3);
    const Vector3 move = least_squares(normal, slopes * misfit);
    centre += move;
    if (move.norm() <= tolerance) break;
  }
  return {centre, radius.value_or(distances_from(centre, points).mean())};
}

}  // namespace

std::optional<Sphere> fit_sphere(const Points& points) {
  if (points.cols() < 5 || thickness_of(principal_axes(points)) < 0.1) return std::nullopt;
  const double spread = spread_of(points);
  const Vector3 start =
      points.rowwise().mean() + spread * algebraic_centre(about_mean(points) / spread);
  Sphere sphere = refine_sphere(points, start, std::nullopt);
  if (sphere.radius < 3 * spread) return sphere;
  return std::nullopt;
}

bool tells_head_size(const Points& points, const Sphere& fitted) {
  // The mean direction is 0.5 long for a hemisphere and 0.72 for a cap of 64°. On MRI heads the
  // left side alone has 0.78, and a radius a fifth too large.
  if (directions_from(fitted.centre, points).rowwise().mean().norm() < 0.72) return true;
  const Vector distances = distances_from(fitted.centre, points);
  return distances.minCoeff() > 0.997 * distances.maxCoeff();
}

Sphere fit_sphere_of_radius(const Points& points, double radius) {
  if (points.cols() == 0) return {Vector3::Zero(), radius};
  if (const auto free = fit_sphere(points)) return refine_sphere(points, free->centre, radius);
  const Vector lengths = distances_from(Vector3::Zero(), points);
  if (lengths.minCoeff() > radius / 2) return refine_sphere(points, Vector3::Zero(), radius);
  // The origin is not inside the head, so search from either side of the patch.
  const Vector3 depth = radius * principal_axes(points).vectors.col(0);
  const Sphere below = refine_sphere(points, points.rowwise().mean() - depth, radius);
  const Sphere above = refine_sphere(points, points.rowwise().mean() + depth, radius);
  const auto misfit = [&](const Sphere& sphere) {
    return (distances_from(sphere.centre, points).array() - radius).square().sum();
  };
  return misfit(below) <= misfit(above) ? below : above;
}

std::optional<double> common_radius(const Points& points) {
  if (points.cols() == 0) return std::nullopt;
  const Vector distances = distances_from(Vector3::Zero(), points);
  // Wide enough for unit vectors that were printed with three decimals.
  if (distances.minCoeff() > 0.997 * distances.maxCoeff()) return distances.mean();
  return std::nullopt;
}

bool is_flat(const Points& points) {
  if (points.cols() < 5) return false;
  const SymmetricEigen axes = principal_axes(points);
  if (thickness_of(axes) > 0.03) return false;
  const double spread = spread_of(points);
  if (spread == 0) return true;
  const Matrix in_plane = axes.vectors.rightCols(2).transpose() * about_mean(points) / spread;
  const Vector distances = distances_from(algebraic_centre(in_plane), in_plane);
  return distances.minCoeff() < 0.75 * distances.maxCoeff();
}

double spread_of(const Points& points) {
  if (points.cols() == 0) return 0;
  return about_mean(points).norm() / std::sqrt(static_cast<double>(points.cols()));
}

Points directions_from(const Vector3& centre, const Points& points) {
  Points directions(3, points.cols());
  for (Index i = 0; i < points.cols(); ++i) {
    directions.col(i) = Vector3(points.col(i) - centre).normalized();
  }
  return directions;
}

Tangents tangents_of(const Vector3& normal) {
  const double ring = std::hypot(normal.x(), normal.y());
  const double x = ring < 1e-6 ? 0 : normal.x() / ring;
  const double y = ring < 1e-6 ? 1 : normal.y() / ring;
  return {{normal.z() * x, normal.z() * y, -ring}, {-y, x, 0}};
}

Points positions_of(std::span<const Electrode> electrodes) {
  Points points(3, static_cast<Index>(electrodes.size()));
  Index column = 0;
  for (const Electrode& electrode : electrodes) {
    points.col(column++) = Vector3(electrode.position.data());
  }
  return points;
}

}  // namespace scalpfield
