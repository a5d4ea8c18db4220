#pragma once

#include <string>
#include <vector>

#include "base/moments.hpp"
#include "operators/placed_cap.hpp"
#include "operators/recipe.hpp"
#include "operators/smoothing.hpp"
#include "operators/spline.hpp"

namespace scalpfield::operators {

// `moments` are the good channels', or null. Each function writes its choices into `recipe`.

SharedModel choose_model(const PlacedCap& cap, Recipe& recipe, const Moments* moments,
                         std::vector<std::string>& warnings);

/// Sets the recipe's λ and degrees of freedom. Says how: "given", "gcv", "auto" or "default".
std::string choose_smoothing(const PlacedCap& cap, const SplineModel& model, Recipe& recipe,
                             const Moments* moments, std::vector<std::string>& warnings);

}  // namespace scalpfield::operators
