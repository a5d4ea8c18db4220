#pragma once

#include <memory>

#include "operators/placed_cap.hpp"
#include "operators/recipe.hpp"
#include "operators/spline.hpp"

namespace scalpfield::operators {

/// The spherical spline of Cohen's laplacian_perrinX, which does not project the electrodes: it
/// divides them by their largest distance from the origin, and takes 1 - chord²/2 for the cosine.
/// It gives only the Laplacian. `model` is the true spherical spline, which estimates missing
/// values and the uncertainty.
std::unique_ptr<Estimator> chord_spline(const PlacedCap& cap, const Recipe& recipe,
                                        const SharedModel& model);

}  // namespace scalpfield::operators
