#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>

namespace scalpfield {

/// Seeded numbers that are the same on every platform, which <random>'s distributions are not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
  }

  /// A whole number from 0 to count - 1.
  int below(int count) { return static_cast<int>(uniform(0, count)); }

  /// Mean 0 and variance 1, by the Box-Muller transform.
  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(uniform(0, 2 * std::numbers::pi));
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace scalpfield
