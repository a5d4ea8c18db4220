#pragma once

#include <functional>

#include "base/matrix.hpp"

namespace scalpfield::operators {

struct SurfacePoint {
  Vector3 position;
  Vector3 normal;    ///< outward, of length 1
  double curvature;  ///< div n: the sum of the principal curvatures, 2 on the unit sphere
};

/// A smooth surface round the origin: its point in each unit direction.
using Surface = std::function<SurfacePoint(const Vector3& direction)>;

Surface unit_sphere();

/// The ellipsoid, of any centre and orientation, that fits `points`, which lie about 1 from the
/// origin.
Surface fit_ellipsoid(const Points& points);

/// A smooth surface through `points`: a spherical spline of the logarithm of their distance from
/// the origin, with at most `most_df` degrees of freedom, and fewer where they look noisy.
Surface fit_smooth_surface(const Points& points, double most_df);

}  // namespace scalpfield::operators
