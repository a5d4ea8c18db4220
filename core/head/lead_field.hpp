#pragma once

#include "base/matrix.hpp"
#include "head/layered_sphere.hpp"

namespace scalpfield::head {

/// Current dipoles, one in each column.
struct Dipoles {
  Points positions;  ///< metres from the head's centre, inside the brain
  Points moments;    ///< A·m
};

enum class Quantity {
  potential,  ///< on the scalp, in µV, with a mean of zero over the whole sphere
  laplacian,  ///< its surface Laplacian, in µV/cm²
  csd,        ///< minus the Laplacian
  cortical,   ///< the potential on the brain's surface, in µV
};

/// directions x dipoles: what each dipole gives along each unit vector from the head's centre.
/// The Legendre series is cut at degree `terms`; 0 sums it to about 12 digits.
Matrix lead_field(const LayeredSphere& head, Quantity quantity, const Dipoles& dipoles,
                  const Points& directions, int terms = 0);

}  // namespace scalpfield::head
