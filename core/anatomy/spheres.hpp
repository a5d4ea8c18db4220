#pragma once

#include <memory>

#include "anatomy/conductor.hpp"
#include "head/layered_sphere.hpp"

namespace scalpfield::anatomy {

// The electrodes are moved on to the sphere, along their directions from `centre`. Potentials have
// a mean of zero over the whole sphere.

/// A layered sphere, or with one layer the homogeneous one. That has no skull to end its brain, so
/// the brain is taken to be as large as in four_shell_sphere(); its lead field holds to the scalp.
std::unique_ptr<Conductor> sphere_conductor(const head::LayeredSphere& layers,
                                            const Vector3& centre, const Points& electrodes);

/// Klein & Carney (1995), eqs. 33 and 34: the upper half of a sphere, on a floor that no current
/// crosses. Electrodes below the floor are raised to its rim.
std::unique_ptr<Conductor> half_sphere_conductor(const head::LayeredSphere& layers,
                                                 const Vector3& centre, const Points& electrodes);

/// Where sources may lie, for either.
double brain_radius_of(const head::LayeredSphere& layers);

}  // namespace scalpfield::anatomy
