#include "measures/periodogram.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace scalpfield::measures {

BinRange bins_within(FrequencyBand band, double step, Index bins) {
  const auto first_from = [&](double frequency) {
    constexpr double slack = 1e-9;
    return static_cast<Index>(
        std::clamp(std::ceil(frequency / step - slack), 0.0, static_cast<double>(bins)));
  };
  const Index first = first_from(band.low);
  return {first, std::max<Index>(first_from(band.high) - first, 0)};
}

Periodogram::Periodogram(Index length, double rate, Taper taper)
    : taper_(length), step_(rate / static_cast<double>(length)) {
  const double swing = taper == Taper::hann ? 0.5 : taper == Taper::hamming ? 0.46 : 0;
  for (Index i = 0; i < length; ++i) {
    const double turn = static_cast<double>(i) / static_cast<double>(length);
    taper_(i) = 1 - swing - swing * std::cos(2 * std::numbers::pi * turn);
  }
  taper_ /= std::sqrt(rate * taper_.squaredNorm());
}

const Matrix& Periodogram::coefficients(const Matrix& frames) {
  const Index length = taper_.size();
  coefficients_.resize(frames.rows(), 2 * bins());
  Vector signal(length);
  for (Index row = 0; row < frames.rows(); ++row) {
    for (Index i = 0; i < length; ++i) signal(i) = frames(row, i);
    const double mean = signal.mean();
    for (Index i = 0; i < length; ++i) signal(i) = (signal(i) - mean) * taper_(i);
    const Eigen::VectorXcd spectrum = fourier_.forward(signal);
    for (Index bin = 0; bin < bins(); ++bin) {
      // Every bin but those at 0 Hz and half the rate stands for its negative frequency too.
      const double scale = bin == 0 || 2 * bin == length ? 1 : std::numbers::sqrt2;
      coefficients_(row, 2 * bin) = scale * spectrum(bin).real();
      coefficients_(row, 2 * bin + 1) = scale * spectrum(bin).imag();
    }
  }
  return coefficients_;
}

void Periodogram::add_cross_spectrum(BinRange range, Matrix& sum) const {
  if (range.count == 0 || sum.size() == 0) return;
  sum.selfadjointView<Eigen::Lower>().rankUpdate(
      coefficients_.middleCols(2 * range.first, 2 * range.count), step_);
}

}  // namespace scalpfield::measures
