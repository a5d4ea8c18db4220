#pragma once

#include <optional>

#include "anatomy/pose.hpp"
#include "anatomy/surface_index.hpp"
#include "geometry/sphere.hpp"

namespace scalpfield::anatomy {

/// The nasion, then the left and the right preauricular point.
using Fiducials = std::array<Vector3, 3>;

/// Takes points to the head frame: x runs through the ears and y through the nasion.
/// Throws bad_geometry if the three are not spread as on a head.
Pose head_frame_of(const Fiducials& fiducials);

/// The sphere through the top of a closed scalp that stands upright in the head frame.
Sphere cranium_of(const SurfaceIndex& scalp);

/// Whether a scalp in the head frame has a head's top and nose only when turned upside down, as it
/// has if the frame's ears were swapped.
bool is_upside_down(const SurfaceIndex& scalp);

struct EstimatedFiducials {
  Fiducials points;
  bool by_nose = false;  ///< or else by taking the mesh's axes for the head's
};

/// From the shape of a closed scalp whose axes are near the head's, in any order: it may nod by
/// about 20° and be turned by about 10°.
/// Throws needs_answer if nothing tells which way it faces.
EstimatedFiducials estimate_fiducials(const SurfaceIndex& scalp);

}  // namespace scalpfield::anatomy
