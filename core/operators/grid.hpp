#pragma once

#include <memory>

#include "operators/estimator.hpp"
#include "operators/placed_cap.hpp"

namespace scalpfield::operators {

/// The five-point stencil with the edge and corner stencils of Carvalhaes & de Barros (2015), eqs.
/// 20 to 23, over `step` nodes. Rows and columns are found from the positions, which may be curved.
std::unique_ptr<Estimator> grid_estimator(const PlacedCap& cap, int step);

}  // namespace scalpfield::operators
