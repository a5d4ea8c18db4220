#pragma once

#include "glue.hpp"
#include "operators/placed_cap.hpp"
#include "operators/recipe.hpp"

namespace scalpfield::glue {

/// From the `cap` that operators/request.ts makes.
operators::PlacedCap placed_cap_of(const val& cap);
operators::Preset preset_of(const val& name);
/// From the `recipe` that operators/request.ts makes.
operators::Recipe recipe_of(const val& recipe);

/// The numbers of a recipe whose defaults are filled in, under the names of the settings.
val recipe_to_js(const operators::Recipe& recipe);

}  // namespace scalpfield::glue
