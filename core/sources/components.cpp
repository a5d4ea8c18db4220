#include "sources/components.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "base/error.hpp"
#include "base/linear_algebra.hpp"
#include "base/message.hpp"
#include "sources/rotation.hpp"
#include "sources/sensors.hpp"

namespace scalpfield::sources {
namespace {

/// `all` holds the principal frames.
void check_component_count(const Matrix& all, Index count) {
  if (count >= 1 && count <= all.cols()) return;
  throw Error(ErrorCode::unsuitable_data,
              message(count, " components were asked for, but the data holds only ", all.cols(),
                      " independent maps. Ask for fewer, or choose a longer stretch."),
              "components");
}

Components strongest_first(Components given) {
  std::vector<Index> order(given.shares.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](Index a, Index b) { return given.shares(a) > given.shares(b); });
  Components sorted = given;
  for (Index k = 0; k < std::ssize(order); ++k) {
    const Vector map = given.maps.col(order[k]);
    const double sign = map.maxCoeff() < -map.minCoeff() ? -1 : 1;
    sorted.maps.col(k) = sign * map;
    sorted.potentials.col(k) = sign * given.potentials.col(order[k]);
    sorted.filter.row(k) = sign * given.filter.row(order[k]);
    sorted.shares(k) = given.shares(order[k]);
  }
  return sorted;
}

}  // namespace

Components find_components(const Matrix& weights, const Matrix& second, Index count,
                           Rotation rotation) {
  require_signal(weights, second);
  const Matrix outputs = moments_through(weights, second);
  const Matrix all = principal_frames(outputs);
  check_component_count(all, count);
  Matrix basis = all.leftCols(count);
  Components result;
  result.explained = basis.squaredNorm() / outputs.trace();
  for (Index k = 0; k < count; ++k) basis.col(k).normalize();

  Matrix mixtures = Matrix::Identity(count, count);
  if (rotation == Rotation::varimax) mixtures = varimax(basis);
  if (rotation == Rotation::oblimax) {
    const Oblimax oblique = oblimax(basis);
    mixtures = oblique.mixtures;
    result.unresolved = oblique.unresolved;
  }

  // Eq. 26, with the sizes moved from the courses to the maps.
  const Matrix principal = basis.transpose() * weights;
  Matrix patterns = second * principal.transpose();
  for (Index k = 0; k < count; ++k) patterns.col(k) /= all.col(k).squaredNorm();
  result.maps = basis * mixtures;
  result.potentials = patterns * mixtures;
  result.filter = least_squares(mixtures, principal);
  const Vector powers = moments_through(result.filter, second).diagonal();
  for (Index k = 0; k < count; ++k) {
    const double size = std::sqrt(powers(k));
    result.maps.col(k) *= size;
    result.potentials.col(k) *= size;
    result.filter.row(k) /= size;
  }
  result.shares = powers / outputs.trace();
  return strongest_first(result);
}

}  // namespace scalpfield::sources
