#pragma once

#include <memory>

#include "operators/estimator.hpp"
#include "operators/placed_cap.hpp"

namespace scalpfield::operators {

/// Hjorth's Laplacian on any cap: on the nearest neighbours at step 1, the next-nearest at step 2.
std::unique_ptr<Estimator> hjorth_estimator(const PlacedCap& cap, int step);

}  // namespace scalpfield::operators
