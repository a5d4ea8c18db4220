#include "operators/auto/eyes.hpp"

#include <cmath>
#include <utility>

#include "base/linear_algebra.hpp"
#include "base/moments.hpp"
#include "base/products.hpp"
#include "operators/auto/evidence.hpp"
#include "operators/auto/head_kernel.hpp"
#include "operators/auto/source_grid.hpp"

namespace scalpfield::operators {
namespace {

/// The right eye, as near to it as the model's brain reaches, in head radii.
Vector3 right_eye() { return {0.311, 0.667, -0.425}; }

/// Real blinks reach 0.93 to 0.98. Of 540 simulated recordings without eyes, one passed it.
constexpr double least_likeness = 0.9;
/// Radians from an eye, within which a cap needs an electrode to tell eyes from brain.
constexpr double eye_reach = 0.9;
constexpr Index least_channels = 8;

/// channels x 3: the maps of a dipole in each eye, along each axis. The left one is the mirror
/// image of the right, times `sign`.
Matrix eye_maps(const Points& directions, double sign) {
  const Vector3 mirror(-1, 1, 1);
  SourcePrior eyes{assumed_gain(), Points(3, 6), Points(3, 6)};
  for (Index axis = 0; axis < 3; ++axis) {
    eyes.positions.col(axis) = right_eye();
    eyes.positions.col(3 + axis) = right_eye().cwiseProduct(mirror);
    eyes.moments.col(axis) = Vector3::Unit(axis);
    eyes.moments.col(3 + axis) = sign * mirror(axis) * Vector3::Unit(axis);
  }
  const Matrix each = SourceBasis(eyes).rows({}, directions);
  Matrix maps = each.leftCols(3) + each.rightCols(3);
  maps.rowwise() -= Eigen::RowVectorXd(maps.colwise().mean());
  return maps;
}

/// The cosine between `map` and the plane of the two strongest combinations of `maps`.
double likeness(const Vector& map, const Matrix& maps) {
  const SymmetricEigen eigen = symmetric_eigen(product(transposed(maps), maps));
  double inside = 0;
  for (Index k = 1; k < 3; ++k) {
    inside += std::pow(vector_product(maps, eigen.vectors.col(k)).dot(map), 2) / eigen.values(k);
  }
  return std::sqrt(inside / map.squaredNorm());
}

bool can_tell_eyes(const Points& directions) {
  bool is_near = false;
  for (Index i = 0; i < directions.cols(); ++i) is_near = is_near || is_near_eye(directions.col(i));
  return is_near && directions.cols() >= least_channels;
}

}  // namespace

bool is_near_eye(const Vector3& direction) {
  const Vector3 folded(std::abs(direction.x()), direction.y(), direction.z());
  return folded.dot(right_eye().normalized()) >= std::cos(eye_reach);
}

std::optional<std::pair<Index, Index>> electrodes_above_eyes(const Points& directions) {
  const auto nearest = [&](double side) {
    const Vector3 brow(0.3 * side, 0.95, 0);
    Index best = -1;
    double closest = std::cos(eye_reach * 2 / 3);
    for (Index i = 0; i < directions.cols(); ++i) {
      // Below the eye a blink has the other sign.
      if (directions(2, i) < -0.3 || directions.col(i).dot(brow) <= closest) continue;
      closest = directions.col(i).dot(brow);
      best = i;
    }
    return best;
  };
  const std::pair both(nearest(-1), nearest(1));
  return both.first < 0 || both.second < 0 ? std::nullopt : std::optional(both);
}

Matrix eye_likeness(const Points& directions, const Matrix& maps) {
  if (!can_tell_eyes(directions)) return {};
  Matrix cosines(2, maps.cols());
  for (Index row = 0; row < 2; ++row) {
    const Matrix eyes = eye_maps(directions, row == 0 ? 1 : -1);
    for (Index k = 0; k < maps.cols(); ++k) cosines(row, k) = likeness(maps.col(k), eyes);
  }
  return cosines;
}

WithoutEyes set_eyes_aside(const Points& directions, Matrix second) {
  const Index count = directions.cols();
  WithoutEyes result{std::move(second), Matrix(count, 0)};
  if (!can_tell_eyes(directions)) return result;

  // Weighed against a typical brain, a map's filter passes little of it.
  Matrix brain = LegendreKernel(head_kernel(directions).spectrum).between(directions, directions);
  brain.diagonal().array() += 0.1;
  const Matrix precision = restricted_precision(brain);
  const std::pair<double, Vector3> movements[] = {{1, {0, 1, 1}}, {-1, {1, 0, 0}}};
  for (const auto& [sign, moment] : movements) {
    const Matrix maps = eye_maps(directions, sign);
    Vector map = vector_product(maps, moment);
    Vector filter;
    // Each turn gives the map that goes with the last one's course.
    for (int turn = 0; turn < 2; ++turn) {
      filter = vector_product(precision, map.normalized());
      map = vector_product(result.second, filter);
    }
    if (!(likeness(map, maps) > least_likeness)) continue;
    Matrix rest = result.second - map * (map / filter.dot(map)).transpose();
    // With no EEG beneath it, the map is the signal.
    if (rest.trace() < 1e-9 * result.second.trace() || !channels_share_signal(rest)) continue;
    result.second = std::move(rest);
    result.maps.conservativeResize(count, result.maps.cols() + 1);
    result.maps.rightCols(1) = map.normalized();
  }
  return result;
}

}  // namespace scalpfield::operators
