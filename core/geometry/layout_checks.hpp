#pragma once

#include "geometry/placement.hpp"

namespace scalpfield {

/// How the reason starts for a scalp channel whose label the montage lacks.
inline constexpr std::string_view no_position = "no position";

/// The sphere of an idealised montage; else one fitted to the placed electrodes or, where they are
/// too few, to the whole montage. Bad channels count, so marking one moves nothing.
Sphere choose_sphere(Placement& placement, const Montage& montage);

/// Refuses too few electrodes, coincident ones and flat layouts, and warns of coarse caps.
/// `by_name_alone` is for a montage that the user chose, with no channel assigned by hand.
void check_layout(Placement& placement, const Montage& montage, bool by_name_alone);

}  // namespace scalpfield
