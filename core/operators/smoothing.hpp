#pragma once

#include <vector>

#include "operators/spline_solver.hpp"

namespace scalpfield::operators {

struct SmoothingScore {
  double lambda;
  double df;
  double score;  ///< GCV, in the data's unit squared
};

struct SmoothingCurve {
  std::vector<SmoothingScore> samples;  ///< λ rising, evenly in its logarithm
  SmoothingScore best;                  ///< the minimum, refined between the samples
};

/// GCV from one degree of freedom short of interpolation to one more than the polynomials have:
/// the bounds of Carvalhaes & de Barros (2015), section 3.6.
SmoothingCurve gcv_curve(const SplineSolver& solver, const Vector& power);

}  // namespace scalpfield::operators
