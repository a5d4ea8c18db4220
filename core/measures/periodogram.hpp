#pragma once

#include <cstdint>

#include "base/fourier.hpp"
#include "base/matrix.hpp"

namespace scalpfield::measures {

/// Periodic windows, as SciPy's of the same names.
enum class Taper : std::uint8_t { hann, hamming, boxcar };

/// From `low` up to but not including `high`, in Hz, so that adjoining bands share no bin.
struct FrequencyBand {
  double low = 0;
  double high = 0;
};

struct BinRange {
  Index first = 0;
  Index count = 0;
};

/// Those of `bins` frequencies, `step` Hz apart from 0, that lie in a band. There may be none.
BinRange bins_within(FrequencyBand band, double step, Index bins);

/// The Fourier coefficients of one window of data, scaled as a one-sided density.
class Periodogram {
 public:
  Periodogram(Index length, double rate, Taper taper);

  Index bins() const { return taper_.size() / 2 + 1; }
  /// In Hz.
  double step() const { return step_; }

  /// From channels x length, with each channel's mean removed, to channels x 2 bins(): each bin's
  /// real and imaginary part. Their squares add up to the bin's density.
  const Matrix& coefficients(const Matrix& frames);

  /// Adds the real part of the last coefficients' cross-spectrum, integrated over `range`, to the
  /// lower triangle of `sum`. The imaginary part adds nothing to the power of a real mixture.
  void add_cross_spectrum(BinRange range, Matrix& sum) const;

 private:
  Vector taper_;
  double step_;
  Fourier fourier_;
  Matrix coefficients_;
};

}  // namespace scalpfield::measures
