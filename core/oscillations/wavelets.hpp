#pragma once

#include <span>
#include <vector>

#include "base/matrix.hpp"
#include "oscillations/lane_fft.hpp"

namespace scalpfield::oscillations {

/// As MNE-Python's: σ = cycles / (2π f), cut at ±5σ, with zero mean and a squared norm of 2.
struct Morlet {
  double frequency = 0;  ///< Hz
  double cycles = 0;

  /// Samples to either side of its middle.
  Index reach(double rate) const;
};

/// Convolves a window of four channels with each wavelet, at every `step`th sample.
class WaveletBank {
 public:
  WaveletBank(std::span<const Morlet> wavelets, double rate, Index frames, Index step);

  Index times() const { return times_; }
  Index reach(std::size_t wavelet) const { return filters_[wavelet].reach; }
  Index padding() const { return padding_; }

  /// Takes the rows from `first` on. The window starts at column `start`, and what lies within
  /// padding() of it is its surroundings.
  void load(const Matrix& frames, Index first, Index start);
  /// times() coefficients, which last until the next call.
  std::span<const Lanes> convolve(std::size_t wavelet);

 private:
  struct Term {
    std::size_t from, to;
    float gain;
  };
  struct Filter {
    Index reach = 0;
    std::vector<Term> terms;
  };

  static void gather(const Filter& filter, const Lanes* spectrum, Lanes* out);

  Index padding_, times_;
  Index stride_;  ///< what is left of the step once the spectrum has been folded
  LaneFft whole_, folded_;
  std::vector<Filter> filters_;
  std::vector<Lanes> spectrum_, coefficients_;
};

}  // namespace scalpfield::oscillations
