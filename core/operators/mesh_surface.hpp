#pragma once

#include <string>
#include <vector>

#include "io/meshes/mesh.hpp"
#include "operators/placed_cap.hpp"
#include "operators/surface.hpp"

namespace scalpfield::operators {

/// The part of a scalp mesh that the cap covers, smoothed so that it has a curvature, and measured
/// from the cap's centre in its radii. A mesh in another frame is shifted to the cap, with a
/// warning.
Surface fit_mesh_surface(const TriangleMesh& mesh, const PlacedCap& cap,
                         std::vector<std::string>& warnings);

}  // namespace scalpfield::operators
