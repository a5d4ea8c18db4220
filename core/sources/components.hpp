#pragma once

#include "base/matrix.hpp"

namespace scalpfield::sources {

// The bindings pass it as its place in `rotations`, in settings/sources.ts.
enum class Rotation { none, varimax, oblimax };

/// outputs ≈ maps x courses, where courses = filter x inputs and each has a mean square of 1.
/// The strongest comes first, and each map's largest value is positive.
struct Components {
  Matrix maps;        ///< outputs x count, in the operator's unit
  Matrix potentials;  ///< inputs x count: the patterns, in µV, that the operator turns into `maps`
  Matrix filter;      ///< count x inputs
  /// Each one's power over the total. After a rotation the courses correlate; only with oblique
  /// maps too do these fail to add up to `explained`.
  Vector shares;
  double explained = 0;
  int unresolved = 0;  ///< see Oblimax
};

/// The principal components of the outputs of `weights`, for inputs with these second moments.
Components find_components(const Matrix& weights, const Matrix& second, Index count,
                           Rotation rotation);

}  // namespace scalpfield::sources
