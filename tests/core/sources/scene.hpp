#pragma once

#include <memory>

#include "anatomy/spheres.hpp"
#include "operators/placed_cap.hpp"
#include "support/matrices.hpp"

namespace scalpfield::test {

/// A homogeneous head of 90 mm, with electrodes down to a little under its equator.
inline std::unique_ptr<anatomy::Conductor> round_head(Index electrodes) {
  return anatomy::sphere_conductor(head::homogeneous_sphere(0.09), Vector3::Zero(),
                                   operators::spiral_directions(electrodes, -0.4));
}

inline Matrix average_reference(Index electrodes) {
  return Matrix::Identity(electrodes, electrodes).array() - 1.0 / static_cast<double>(electrodes);
}

/// The farthest that a point of `truth` is from the nearest of `found`.
inline double worst_distance(const Points& found, const Points& truth) {
  double worst = 0;
  for (Index k = 0; k < truth.cols(); ++k) {
    worst = std::max(worst, (found.colwise() - truth.col(k)).colwise().norm().minCoeff());
  }
  return worst;
}

}  // namespace scalpfield::test
