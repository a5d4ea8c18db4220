#include "geometry/montage.hpp"

#include <cmath>
#include <numbers>

namespace scalpfield {

Position from_angles(double polar, double azimuth, double radius) {
  constexpr double degree = std::numbers::pi / 180;
  const double across = radius * std::sin(polar * degree);
  return {across * std::cos(azimuth * degree), across * std::sin(azimuth * degree),
          radius * std::cos(polar * degree)};
}

}  // namespace scalpfield
