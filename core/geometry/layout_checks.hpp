#pragma once

#include "geometry/placement.hpp"

namespace scalpfield {

/// The sphere of an idealised montage; else one fitted to the placed electrodes or, where they are
/// too few, to the whole montage. Bad channels count, so marking one moves nothing.
Sphere choose_sphere(Placement& placement, const Montage& montage);

/// Refuses too few electrodes, coincident ones and flat layouts, and warns of coarse caps.
void check_layout(Placement& placement, const Montage& montage);

}  // namespace scalpfield
