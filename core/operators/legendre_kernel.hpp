#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/matrix.hpp"

namespace scalpfield::operators {

/// The coefficients of Σ spectrum[n] Pₙ(cos), from n = 0.
using Spectrum = std::vector<double>;

/// The series at each cosine, summed term by term.
Vector legendre_sum(std::span<const double> spectrum, const Vector& cosines);

/// The spectrum of the series' derivative with respect to the cosine.
Spectrum legendre_derivative(std::span<const double> spectrum);

/// A Legendre series as a table, right to about 1e-14 of its size, whose cost for each value does
/// not depend on the number of terms.
class LegendreKernel {
 public:
  explicit LegendreKernel(std::span<const double> spectrum);

  double operator()(double cosine) const;
  /// a.cols() x b.cols(): the series between unit vectors.
  Matrix between(const Points& a, const Points& b) const;

 private:
  static constexpr int panel_nodes = 8;
  /// For each half of the sphere: polynomials in √(1 - |cos|), which is nearly the angle from the
  /// nearer pole and so follows the series' ripples evenly.
  int panels_;
  std::vector<std::array<double, panel_nodes>> polynomials_;
};

}  // namespace scalpfield::operators
