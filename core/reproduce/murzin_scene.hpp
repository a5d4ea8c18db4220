#pragma once

// The simulated recordings of Murzin et al. (2013), in our generated head.

#include "base/random.hpp"
#include "operators/placed_cap.hpp"

namespace scalpfield::reproduce::murzin {

/// Lead fields are electrodes x dipoles, for dipoles across the cortex.
struct Scene {
  operators::PlacedCap cap;
  Points points;  ///< where the beamformer looks
  Matrix leads;
  Points sources;  ///< the left and the right auditory cortex, which are not among `points`
  Matrix source_leads;
};

Scene auditory_scene();

/// Second moments of one run.
struct Run {
  Matrix covariance;
  Vector with_course;  ///< the mean of each potential times the sources' course, whose power is 1
};

/// Both sources follow one course, 12 to 16 dB above random dipoles elsewhere on the cortex.
Run simulate_run(const Scene& scene, Random& random);

}  // namespace scalpfield::reproduce::murzin
