#pragma once

#include "operators/basis.hpp"
#include "operators/legendre_kernel.hpp"

namespace scalpfield::operators {

/// A constant, and at each node a Legendre series in the angle from it.
class SeriesBasis : public Basis {
 public:
  SeriesBasis(Spectrum spectrum, Points nodes);

  bool is_series() const override { return true; }
  BasisRows rows(const Measure& measure, const Points& directions) const override;
  Points normals(const Points& directions) const override { return directions; }

 private:
  Spectrum spectrum_;
  Points nodes_;
};

/// gₘ of Perrin et al. (Carvalhaes & de Barros 2015, eq. 33b), to the degree `terms`.
Spectrum spherical_spectrum(int order, int terms);

/// exp(-spread θ² / π²), θ being the angle: eq. 37 with its arc length squared.
Spectrum gaussian_spectrum(double spread);

}  // namespace scalpfield::operators
