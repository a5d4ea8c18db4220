#pragma once

#include "geometry/montage.hpp"

namespace scalpfield {

enum class Density { ten_twenty, ten_ten, ten_five };

/// The scalp sites of the 10-20 system or a finer one, on a sphere of the nominal radius about the
/// origin, constructed by cutting contours into equal steps.
std::vector<Electrode> ten_twenty_sites(Density density);

/// The ear lobes A1 and A2 and the mastoids M1 and M2, on the same sphere.
std::vector<Electrode> ear_sites();

/// The nasion and the preauricular points, on the same sphere.
std::vector<Electrode> ideal_fiducials();

}  // namespace scalpfield
