#include "oscillations/lane_fft.hpp"

#include <bit>
#include <cmath>
#include <numbers>

namespace scalpfield::oscillations {
namespace {

[[gnu::always_inline]] inline Lanes turned(const Lanes& x, const float* turn) {
  return {x.real * turn[0] - x.imaginary * turn[1], x.real * turn[1] + x.imaginary * turn[0]};
}

/// Joins each four transforms of length `quarter`, which lie in the order 0, 2, 1, 3.
void join_fours(Lanes* values, std::size_t size, std::size_t quarter, const float* turns) {
  for (Lanes* group = values; group != values + size; group += 4 * quarter) {
    const float* turn = turns;
    for (Lanes* x = group; x != group + quarter; ++x, turn += 6) {
      const Lanes a = x[0], c = turned(x[quarter], turn + 2);
      const Lanes b = turned(x[2 * quarter], turn), d = turned(x[3 * quarter], turn + 4);
      const Lanes even{a.real + c.real, a.imaginary + c.imaginary};
      const Lanes odd{a.real - c.real, a.imaginary - c.imaginary};
      const Lanes sum{b.real + d.real, b.imaginary + d.imaginary};
      const Lanes rest{b.real - d.real, b.imaginary - d.imaginary};
      x[0] = {even.real + sum.real, even.imaginary + sum.imaginary};
      x[quarter] = {odd.real - rest.imaginary, odd.imaginary + rest.real};
      x[2 * quarter] = {even.real - sum.real, even.imaginary - sum.imaginary};
      x[3 * quarter] = {odd.real + rest.imaginary, odd.imaginary - rest.real};
    }
  }
}

std::size_t first_quarter(std::size_t size) { return std::countr_zero(size) % 2 == 0 ? 1 : 2; }

}  // namespace

LaneFft::LaneFft(std::size_t size) : places_(size) {
  for (std::size_t i = 1; i < size; ++i) places_[i] = places_[i / 2] / 2 + (i % 2) * (size / 2);
  for (std::size_t quarter = first_quarter(size); quarter < size; quarter *= 4) {
    for (std::size_t i = 0; i < 3 * quarter; ++i) {
      const std::size_t steps = (i / 3) * (i % 3 + 1);
      const double angle =
          std::numbers::pi / 2 * static_cast<double>(steps) / static_cast<double>(quarter);
      turns_.push_back(static_cast<float>(std::cos(angle)));
      turns_.push_back(static_cast<float>(std::sin(angle)));
    }
  }
}

void LaneFft::inverse(Lanes* values) const {
  std::size_t quarter = first_quarter(size());
  for (std::size_t i = 0; quarter == 2 && i < size(); i += 2) {
    const Lanes a = values[i], b = values[i + 1];
    values[i] = {a.real + b.real, a.imaginary + b.imaginary};
    values[i + 1] = {a.real - b.real, a.imaginary - b.imaginary};
  }
  for (const float* turns = turns_.data(); quarter < size(); turns += 6 * quarter, quarter *= 4) {
    simd::outlined<join_fours>(values, size(), quarter, turns);
  }
}

}  // namespace scalpfield::oscillations
