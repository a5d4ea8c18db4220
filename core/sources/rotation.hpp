#pragma once

// Rotations on the electrode side (Klein & Carney 1995). `maps` is outputs x components.

#include "base/matrix.hpp"

namespace scalpfield::sources {

/// Eq. 4: Σe⁴ / (Σe²)², which is 1 for a map on one electrode and 1/n for a level one.
double concentration(const Vector& map);

/// The orthogonal R that makes the columns of maps R most concentrated. `maps` is orthonormal.
Matrix varimax(const Matrix& maps);

/// The unit mixture of the orthonormal `maps` at the maximum of concentration uphill from `start`.
Vector most_concentrated(const Matrix& maps, const Vector& start);

struct Oblimax {
  Matrix mixtures;  ///< unit columns, independent but not orthogonal
  /// How many found no maximum of their own, as when sources overlap, and stay as varimax has them.
  int unresolved = 0;
};

/// Takes each column of maps R to a different maximum of concentration.
Oblimax oblimax(const Matrix& maps);

}  // namespace scalpfield::sources
