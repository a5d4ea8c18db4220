#pragma once

#include <string>

#include "operators/recipe.hpp"

namespace scalpfield::operators {

/// A factor on a measure taken on the unit sphere, and the unit that results for data in µV.
struct Scaling {
  double factor;
  std::string unit;
};

/// Gives `recipe` the spline of its preset for this many good channels.
void apply_preset(Recipe& recipe, Index channels);

/// For the Laplacian on a head of this radius, in metres.
Scaling preset_scaling(Preset preset, double radius);

}  // namespace scalpfield::operators
