#pragma once

#include <cstddef>
#include <vector>

#include "base/simd.hpp"

namespace scalpfield::oscillations {

/// A complex number for each of four channels.
struct Lanes {
  simd::Floats real{};
  simd::Floats imaginary{};
};

/// Fourier transforms of four channels at once.
class LaneFft {
 public:
  /// `size` is a power of two.
  explicit LaneFft(std::size_t size);

  std::size_t size() const { return places_.size(); }
  /// Where the input's element `index` must be put.
  std::size_t place(std::size_t index) const { return places_[index]; }
  /// In place and unscaled: Σ x(n) exp(+2πi k n / size), in natural order.
  void inverse(Lanes* values) const;

 private:
  std::vector<std::size_t> places_;
  std::vector<float> turns_;  ///< for each pass and offset, three cosines and sines
};

}  // namespace scalpfield::oscillations
