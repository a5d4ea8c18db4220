#include "operators/presets.hpp"

#include <algorithm>
#include <cmath>

#include "base/message.hpp"
#include "operators/chord_spline.hpp"

namespace scalpfield::operators {
namespace {

/// How much nearer the origin the nearest good electrode is than the furthest, as a fraction.
[[gnu::cold]] double unevenness_of(const PlacedCap& cap) {
  double nearest = INFINITY;
  double furthest = 0;
  for (const Index i : cap.good()) {
    const double distance = cap.distance(i, cap.origin);
    nearest = std::min(nearest, distance);
    furthest = std::max(furthest, distance);
  }
  return 1 - nearest / furthest;
}

bool is_round_origin(const PlacedCap& cap) { return unevenness_of(cap) < 1e-9; }

}  // namespace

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

[[gnu::cold]] PlacedCap cap_for_preset(PlacedCap cap, const Recipe& recipe,
                                       std::vector<std::string>& warnings) {
  if (recipe.preset == Preset::cohen && unevenness_of(cap) > 0.01) {
    warnings.push_back(message(
        "Cohen's function takes the electrodes to lie on a sphere round the origin of their ",
        "coordinates, and some are ", std::lround(100 * unevenness_of(cap)), "% nearer than ",
        "others. These are its numbers, but they can be far from the Laplacian. Without the ",
        "preset, a sphere is fitted."));
  }
  const bool is_round = recipe.preset == Preset::cohen && is_round_origin(cap);
  if (!is_round && recipe.preset != Preset::erplab && recipe.preset != Preset::csd_toolbox) {
    return cap;
  }
  if (const double offset = (cap.origin - cap.centre).norm(); offset > 0.002) {
    warnings.push_back(message(
        "Like its tool, this preset takes directions from the origin of the electrodes' ",
        "coordinates, which is ", std::lround(1000 * offset), " mm from the centre of the head. ",
        "That distorts the Laplacian. Without the preset, they are taken from the centre."));
  }
  cap.centre = cap.origin;
  return cap;
}

std::unique_ptr<Estimator> spline_for_preset(const PlacedCap& cap, const Recipe& recipe,
                                             const SharedModel& model) {
  if (recipe.preset == Preset::cohen && !is_round_origin(cap)) {
    return chord_spline(cap, recipe, model);
  }
  return std::make_unique<Spline>(model, recipe.lambda.value_or(0));
}

Scaling preset_scaling(Preset preset, double radius) {
  constexpr double scalp_conductivity = 0.33;  // S/m, FieldTrip's default
  if (preset == Preset::mne) return {1e-6 / (radius * radius), "V/m²"};
  if (preset == Preset::fieldtrip) return {scalp_conductivity / (radius * radius), "µA/m³"};
  if (preset == Preset::erplab) return {0.01, "µV/cm²"};
  return {1, "µV/rad²"};
}

Scaling preset_unit(Preset preset, double radius) {
  Scaling scaling = preset_scaling(preset, radius);
  // ERPLAB's unit is ours: that it takes every head to be 10 cm is part of its error.
  scaling.factor = preset == Preset::erplab ? 1 : scaling.factor * 1e4 * radius * radius;
  return scaling;
}

}  // namespace scalpfield::operators
