#include "operators/presets.hpp"

#include "operators/spline.hpp"

namespace scalpfield::operators {

void apply_preset(Recipe& recipe, Index channels) {
  recipe.method = Method::spherical;
  recipe.lambda = usual_lambda;
  recipe.order = 4;
  recipe.terms = 50;
  if (recipe.preset == Preset::fieldtrip) {
    recipe.terms = channels <= 32 ? 9 : channels <= 64 ? 14 : channels <= 128 ? 20 : 32;
  } else if (recipe.preset == Preset::cohen) {
    recipe.order = channels > 100 ? 3 : 4;
    recipe.terms = channels > 100 ? 40 : 20;
  } else if (recipe.preset == Preset::erplab) {
    recipe.radius = 0.1;
  }
}

Scaling preset_scaling(Preset preset, double radius) {
  constexpr double scalp_conductivity = 0.33;  // S/m, FieldTrip's default
  if (preset == Preset::mne) return {1e-6 / (radius * radius), "V/m²"};
  if (preset == Preset::fieldtrip) return {scalp_conductivity / (radius * radius), "µA/m³"};
  if (preset == Preset::erplab) return {0.01, "µV/cm²"};
  return {1, "µV/rad²"};
}

}  // namespace scalpfield::operators
