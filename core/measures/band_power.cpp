#include "measures/band_power.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::measures {

Vector band_power(const Matrix& density, double step, FrequencyBand band) {
  const BinRange range = bins_within(band, step, density.cols());
  if (range.count == 0) {
    throw Error(ErrorCode::invalid_argument,
                message("The band from ", band.low, " to ", band.high,
                        " Hz holds none of the spectrum's frequencies, which go up to ",
                        step * static_cast<double>(density.cols() - 1), " Hz in steps of ", step,
                        " Hz. Change the band, or lengthen the segments."),
                "bands");
  }
  Vector power = Vector::Zero(density.rows());
  for (Index bin = 0; bin < range.count; ++bin) power += density.col(range.first + bin);
  return power * step;
}

Vector output_power(const Matrix& weights, const Matrix& cross, int components) {
  const Matrix mixed = weights * cross;
  Vector power = Vector::Zero(weights.rows() / components);
  for (Index input = 0; input < weights.cols(); ++input) {
    for (Index row = 0; row < power.size() * components; ++row) {
      power(row / components) += mixed(row, input) * weights(row, input);
    }
  }
  // Rounding can leave a power of zero slightly negative.
  for (double& value : power) value = std::max(value, 0.0);
  return power;
}

Vector decibels(const Vector& a, const Vector& b) {
  Vector ratio(a.size());
  for (Index i = 0; i < a.size(); ++i) {
    ratio(i) = a(i) > 0 && b(i) > 0 ? 10 * std::log10(a(i) / b(i)) : NAN;
  }
  return ratio;
}

}  // namespace scalpfield::measures
