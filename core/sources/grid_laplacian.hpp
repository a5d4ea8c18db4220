#pragma once

#include "operators/placed_cap.hpp"

namespace scalpfield::sources {

struct GridLaplacian {
  Matrix weights;  ///< nodes x electrodes: minus the Laplacian on the flat map, in µV/cm²
  Points points;   ///< the nodes, on the sphere
};

/// Murzin et al. (2013), section 3: flatten the cap, interpolate on 40 x 40 nodes with the
/// biharmonic spline, and take differences over 4 nodes wherever they stay among the electrodes.
GridLaplacian grid_laplacian(const operators::PlacedCap& cap);

}  // namespace scalpfield::sources
