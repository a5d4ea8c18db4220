#pragma once

#include <string>

#include "anatomy/landmarks.hpp"

namespace scalpfield::anatomy {

/// Electrodes, as they were placed.
struct Cap {
  Points positions;
  Sphere sphere;
  std::optional<Fiducials> fiducials;
};

struct Alignment {
  Pose pose;                           ///< from the meshes' frame to the head frame
  Points electrodes;                   ///< on the scalp, in the head frame
  std::optional<Fiducials> fiducials;  ///< the scalp's, in the head frame
  std::vector<std::string> warnings;
};

/// Moves and stretches the generated scalp to the cap, which stays in its frame.
Alignment align_generated(const SurfaceIndex& scalp, const Cap& cap);

/// Turns and moves a user's scalp, but never scales it. Measured electrodes stay in their frame;
/// an idealised cap is stretched over the scalp, in the frame of the scalp's fiducials. Those are
/// estimated if need be. Throws bad_geometry if the electrodes end up far from the scalp.
Alignment align_by_fiducials(const SurfaceIndex& scalp, const std::optional<Fiducials>& fiducials,
                             const Cap& cap);

/// For a scalp that is in the electrodes' frame already. Throws likewise.
Alignment align_in_place(const SurfaceIndex& scalp, const Cap& cap);

/// Throws bad_geometry, for fiducials that turn the head upside down.
[[noreturn]] void refuse_swapped_ears();

/// Whether the electrodes lie on the scalp as they are.
bool lies_on(const SurfaceIndex& scalp, const Cap& cap);

}  // namespace scalpfield::anatomy
