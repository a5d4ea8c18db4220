#pragma once

// Stand-ins for the surfaces that a user did not give. All are in the head frame.

#include "anatomy/surface_index.hpp"

namespace scalpfield::anatomy {

/// The generated inner skull, made to follow `cover` (a scalp or an outer skull) about `depth`
/// under it, and to hold `cortex`, which may be empty. `scalp` gives its place and size.
Mesh derive_inner_skull(const SurfaceIndex& scalp, const SurfaceIndex& cover, double depth,
                        const Mesh& cortex, int divisions);

/// Halfway from the inner skull to the scalp, and at most 7 mm out.
Mesh derive_outer_skull(const Mesh& inner_skull, const SurfaceIndex& scalp);

/// The generated cortex, stretched to fill an inner skull.
Mesh cortex_in_skull(const SurfaceIndex& inner_skull);
/// The same in a sphere about the origin, or in its upper half.
Mesh cortex_in_sphere(double radius, bool half);

/// Pushes `outer` out wherever it is within `gap` of `inner`. True if anything moved.
bool separate(const Mesh& inner, Mesh& outer, double gap);

}  // namespace scalpfield::anatomy
