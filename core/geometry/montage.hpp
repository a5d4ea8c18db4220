#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

namespace scalpfield {

/// x, y, z. Plain, so that the readers can carry positions without compiling Eigen.
using Position = std::array<double, 3>;

/// The head's radius in metres, where positions have no real size.
inline constexpr double nominal_radius = 0.092;
/// Several times the densest cap, and small enough to compare every pair.
inline constexpr std::size_t most_electrodes = 4096;

struct Electrode {
  std::string label;
  Position position{};
};

/// Named positions, in metres in the head frame: x to the right ear, y to the nose, z up.
struct Montage {
  std::string name;
  std::vector<Electrode> electrodes;
  std::vector<Electrode> fiducials;   ///< those of "Nz", "LPA" and "RPA" that are known
  std::vector<std::string> warnings;  ///< the unit and axes inferred, and what was left out
  Position origin{};                  ///< of the file's own coordinates, if fiducials moved it
};

/// The point `polar` degrees down from the vertex and `azimuth` degrees from the right ear towards
/// the nose. A negative `polar` goes down the opposite side, as in BESA's theta and phi.
Position from_angles(double polar, double azimuth, double radius = 1);

}  // namespace scalpfield
