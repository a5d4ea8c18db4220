#pragma once

#include <array>
#include <functional>
#include <vector>

#include "operators/basis.hpp"
#include "operators/surface.hpp"

namespace scalpfield::operators {

/// A kernel f(s) of the squared distance s: f, f' and s f''.
struct RadialValues {
  double value, slope, bend;
};
using RadialKernel = std::function<RadialValues(double squared_distance)>;

/// (-1)^(m+1) r^(2m-3): eq. 25 of Carvalhaes & de Barros (2015), with the sign that makes it
/// conditionally positive definite.
RadialKernel thin_plate_kernel(int order);
/// -r⁴ log(r² + ω²): eq. 39, with that sign too.
RadialKernel new_orleans_kernel(double omega);

/// A spline in space, differentiated along a surface.
class RadialBasis : public Basis {
 public:
  /// The polynomials are those of `degree` and below. `nodes` are unit directions.
  RadialBasis(RadialKernel kernel, int degree, Surface surface, const Points& nodes);

  bool is_series() const override { return false; }
  BasisRows rows(const Measure& measure, const Points& directions) const override;
  Points normals(const Points& directions) const override;

 private:
  RadialKernel kernel_;
  Surface surface_;
  Points nodes_;
  std::vector<std::array<int, 3>> exponents_;
};

}  // namespace scalpfield::operators
