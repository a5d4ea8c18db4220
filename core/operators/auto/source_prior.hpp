#pragma once

#include "operators/estimator.hpp"
#include "operators/legendre_kernel.hpp"

namespace scalpfield::operators {

/// Independent dipoles of variance 1, one in each column: the part of `auto`'s kernel that differs
/// from place to place. A dipole m at b u, in head radii, gives along e, with c = e·u, the
/// potential Σ gain[n] bⁿ⁻¹ (n Pₙ(c) m·u + Pₙ'(c) m·(e - c u)).
struct SourcePrior {
  Spectrum gain;
  Points positions;
  Points moments;
};

/// The dipoles' potentials as basis functions: with B = rows(value, electrodes), B Bᵀ is their
/// kernel.
class SourceBasis {
 public:
  explicit SourceBasis(SourcePrior prior);

  /// outputs x dipoles, along unit vectors. The gradient has three rows a point: x, y and z.
  Matrix rows(const Measure& measure, const Points& directions) const;

 private:
  SourcePrior prior_;
};

}  // namespace scalpfield::operators
