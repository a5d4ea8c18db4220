#pragma once

#include <memory>
#include <string>
#include <vector>

#include "operators/placed_cap.hpp"
#include "operators/recipe.hpp"
#include "operators/spline.hpp"

namespace scalpfield::operators {

/// A factor on a measure taken on the unit sphere, and the unit that results for data in µV.
struct Scaling {
  double factor;
  std::string unit;
};

/// Gives `recipe` the spline of its preset for this many good channels.
void apply_preset(Recipe& recipe, Index channels);

/// `cap` as the recipe's preset sees it, if it has one: not every tool fits a sphere.
PlacedCap cap_for_preset(PlacedCap cap, const Recipe& recipe, std::vector<std::string>& warnings);

/// The spline of `model` with the recipe's λ, computed as the recipe's preset has it, if it has
/// one.
std::unique_ptr<Estimator> spline_for_preset(const PlacedCap& cap, const Recipe& recipe,
                                             const SharedModel& model);

/// For the Laplacian on a head of this radius, in metres.
Scaling preset_scaling(Preset preset, double radius);

/// What 1 µV/cm² on such a head is in the preset's unit.
Scaling preset_unit(Preset preset, double radius);

}  // namespace scalpfield::operators
