#pragma once

#include <vector>

namespace scalpfield::head {

struct Layer {
  double radius = 0;        ///< of its outer surface, in metres
  double conductivity = 0;  ///< S/m
};

/// Concentric shells in air, from the brain outwards. One layer is the homogeneous sphere.
struct LayeredSphere {
  std::vector<Layer> layers;

  double radius() const { return layers.back().radius; }
  double brain_radius() const { return layers.front().radius; }
};

LayeredSphere homogeneous_sphere(double radius);
/// Brain, CSF, skull and scalp of Kramer & Szeri (2004), Table I, scaled to `radius`.
LayeredSphere four_shell_sphere(double radius);

/// Throws invalid_argument unless the radii rise and every value is above zero.
void check_head(const LayeredSphere& head);

// In an endless brain, a source's potential is a sum of harmonics that fall off as r^-(n+1). Where
// that of degree n would be 1 at the brain's radius, the head makes it gain[n] at the scalp, or at
// the cortex. Both lists run from degree 0, which is zero, to `terms`.
std::vector<double> scalp_gain(const LayeredSphere& head, int terms);
std::vector<double> cortical_gain(const LayeredSphere& head, int terms);

}  // namespace scalpfield::head
