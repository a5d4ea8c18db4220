#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "geometry/placement.hpp"
#include "head/courses.hpp"
#include "head/lead_field.hpp"

namespace scalpfield::head {

/// Where a simulation's sources and electrodes are. The head's centre is the origin.
struct Scenario {
  LayeredSphere head;
  bool half = false;  ///< only its upper half, on an insulating floor (Klein & Carney 1995)
  Placement cap;
  Dipoles dipoles;
  double background = 0;    ///< each background dipole's root mean square moment, in A·m
  double noise = 0;         ///< at each electrode, in µV rms
  double misplacement = 0;  ///< metres, rms
  std::uint32_t seed = 1;
};

/// `Quantity`, and then the tangential field in µV/cm and the dipoles' moments in nA·m.
enum class Truth { potential, laplacian, csd, cortical, field, moment };

// Both mix `courses`, from simulate_courses and perhaps filtered, only where they are read.

/// What the electrodes measure. It carries their stated places, on the head's sphere.
std::shared_ptr<Recording> measured_recording(const Scenario& scenario,
                                              std::shared_ptr<Recording> courses);

/// The exact quantity along each direction or, with none, where the electrodes really are. The
/// field has a θ and a φ channel for each. `factor` takes the values to another `unit`.
std::shared_ptr<Recording> true_recording(const Scenario& scenario,
                                          std::shared_ptr<Recording> courses, Truth truth,
                                          const Points& directions, double factor = 1,
                                          const std::string& unit = {});

}  // namespace scalpfield::head
