#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>

#include "base/matrix.hpp"
#include "geometry/montage.hpp"

namespace scalpfield::test {

inline Vector3 site(const Montage& montage, const std::string& label) {
  for (const Electrode& electrode : montage.electrodes) {
    if (electrode.label == label) return Vector3(electrode.position.data());
  }
  throw std::out_of_range(label);
}

inline double degrees_between(const Vector3& a, const Vector3& b) {
  return std::acos(std::clamp(a.normalized().dot(b.normalized()), -1.0, 1.0)) * 180 /
         std::numbers::pi;
}

}  // namespace scalpfield::test
