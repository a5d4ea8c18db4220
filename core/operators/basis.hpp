#pragma once

#include "operators/estimator.hpp"
#include "operators/spline_solver.hpp"

namespace scalpfield::operators {

/// The functions that a spline is made of: a kernel at each good electrode, and polynomials.
class Basis {
 public:
  Basis() = default;
  Basis(const Basis&) = delete;
  Basis& operator=(const Basis&) = delete;
  virtual ~Basis() = default;

  /// Whether rows() gives variances, and the biharmonic and filtered measures.
  virtual bool is_series() const = 0;
  /// At the points of the basis' surface that lie in these unit directions from the centre.
  virtual BasisRows rows(const Measure& measure, const Points& directions) const = 0;
  virtual Points normals(const Points& directions) const = 0;
};

}  // namespace scalpfield::operators
