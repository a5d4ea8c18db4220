#pragma once

// An adult's head made of simple shapes, in metres, along the head frame's axes and about the
// centre of its cranium. It is nobody's anatomy.

#include "anatomy/mesh.hpp"

namespace scalpfield::anatomy {

/// The mean radius of the top of its scalp.
inline constexpr double generated_radius = 0.09;

/// The half-axes of its inner skull, but for the floor.
inline Vector3 generated_brain_axes() { return {0.068, 0.088, 0.08}; }

/// The distance from the centre to its inner skull along a unit vector.
double generated_brain_reach(const Vector3& direction);

/// Its inner skull, outer skull and scalp, with the vertices of unit_sphere(divisions). They have
/// no nose or ears, which such triangles could not follow.
std::array<Mesh, 3> generated_layers(int divisions);

/// The scalp with its nose and ears, for drawing.
Mesh generated_scalp();

}  // namespace scalpfield::anatomy
