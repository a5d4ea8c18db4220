#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "head/lead_field.hpp"

namespace scalpfield::head {

/// Dipoles of 10 nA·m that point anywhere, spread evenly over the upper half of the head, from
/// `inner` to `outer` metres from its centre.
Dipoles random_dipoles(int count, double inner, double outer, Random& random);

/// Moves each unit vector over the sphere, by `angle` radians in root mean square.
Points misplace(const Points& directions, double angle, Random& random);

struct Scene {
  LayeredSphere head;
  Points directions;  ///< unit vectors to where the electrodes are meant to be
  Dipoles dipoles;
  Index samples = 1;
  /// What multiplies each dipole's moment, sample by sample. Where there is none: white noise of
  /// variance 1, or 1 for a single sample.
  std::vector<std::optional<Vector>> courses;
  /// Each electrode's white noise, as a fraction of the average-referenced potential's root mean
  /// square. Empty means none.
  Vector noise;
  double misplacement = 0;  ///< how far the electrodes really are from there: metres, rms
};

/// Both are electrodes x samples, where the electrodes really are.
struct Simulation {
  Matrix potential;  ///< µV, with the noise
  Matrix csd;        ///< µV/cm², exact
};

/// The same seed gives the same courses, shifts and noise, whatever the amounts of the last two.
Simulation simulate(const Scene& scene, std::uint64_t seed);

}  // namespace scalpfield::head
