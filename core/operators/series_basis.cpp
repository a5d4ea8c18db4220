#include "operators/series_basis.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "operators/placed_cap.hpp"

namespace scalpfield::operators {
namespace {

/// What the measure does to a harmonic; for the gradient, to the size of either component.
double harmonic_gain(const Measure& measure, int degree) {
  const double eigenvalue = degree * (degree + 1.0);
  switch (measure.kind) {
    case Measure::Kind::value:
      return 1;
    case Measure::Kind::laplacian:
      return -eigenvalue;
    case Measure::Kind::biharmonic:
      return eigenvalue * eigenvalue;
    case Measure::Kind::gradient:
      return std::sqrt(eigenvalue / 2);
    case Measure::Kind::filtered:
      break;
  }
  return measure.gain(degree);
}

Matrix series_gradient(const Spectrum& spectrum, const Points& directions, const Points& nodes) {
  const Matrix slopes = LegendreKernel(legendre_derivative(spectrum)).between(directions, nodes);
  Matrix rows(2 * directions.cols(), nodes.cols());
  for (Index i = 0; i < directions.cols(); ++i) {
    const Tangents along = tangents_of(directions.col(i));
    for (Index j = 0; j < nodes.cols(); ++j) {
      rows(2 * i, j) = slopes(i, j) * along.theta.dot(nodes.col(j));
      rows(2 * i + 1, j) = slopes(i, j) * along.phi.dot(nodes.col(j));
    }
  }
  return rows;
}

/// Fejér's first rule: the weight of the node cos(angle), among `count` evenly spaced angles.
double fejer_weight(double angle, int count) {
  double sum = 1;
  for (int k = 1; 2 * k <= count; ++k) sum -= 2 * std::cos(2 * k * angle) / (4.0 * k * k - 1);
  return 2 * sum / count;
}

}  // namespace

SeriesBasis::SeriesBasis(Spectrum spectrum, Points nodes)
    : spectrum_(std::move(spectrum)), nodes_(std::move(nodes)) {}

BasisRows SeriesBasis::rows(const Measure& measure, const Points& directions) const {
  Spectrum measured = spectrum_;
  double variance = 0;
  for (int n = 0; n < static_cast<int>(measured.size()); ++n) {
    const double gain = harmonic_gain(measure, n);
    measured[n] *= gain;
    variance += measured[n] * gain;
  }
  Matrix kernel = measure.kind == Measure::Kind::gradient
                      ? series_gradient(spectrum_, directions, nodes_)
                      : LegendreKernel(measured).between(directions, nodes_);
  const Index count = kernel.rows();
  return {std::move(kernel), Matrix::Constant(count, 1, harmonic_gain(measure, 0)),
          Vector::Constant(count, variance)};
}

Spectrum spherical_spectrum(int order, int terms) {
  Spectrum spectrum(terms + 1);
  for (int n = 1; n <= terms; ++n) {
    spectrum[n] = (2 * n + 1) / (4 * std::numbers::pi * std::pow(n * (n + 1.0), order));
  }
  return spectrum;
}

Spectrum gaussian_spectrum(double spread) {
  // The terms fall as exp(-π² n² / 4 spread), which at this degree is below rounding.
  const int terms = 4 + static_cast<int>(12 * std::sqrt(spread) / std::numbers::pi);
  const int nodes = 2 * terms + 64;
  Spectrum spectrum(terms + 1);
  for (int node = 0; node < nodes; ++node) {
    const double fraction = (node + 0.5) / nodes;
    const double angle = fraction * std::numbers::pi;
    const double weight = fejer_weight(angle, nodes) * std::exp(-spread * fraction * fraction);
    double previous = 0;
    double legendre = 1;
    for (int n = 0; n <= terms; ++n) {
      spectrum[n] += (n + 0.5) * weight * legendre;
      previous = std::exchange(legendre,
                               ((2 * n + 1) * std::cos(angle) * legendre - n * previous) / (n + 1));
    }
  }
  // The constant belongs to the polynomial part. Negative terms come only from the kernel's cusp
  // at the antipode, of size exp(-spread).
  spectrum[0] = 0;
  for (double& term : spectrum) term = std::max(term, 0.0);
  return spectrum;
}

}  // namespace scalpfield::operators
