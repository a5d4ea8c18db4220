#pragma once

#include <map>
#include <string>
#include <vector>

#include "operators/auto/source_prior.hpp"
#include "operators/legendre_kernel.hpp"
#include "operators/spline_solver.hpp"

namespace scalpfield::operators {

/// A spline on the sphere that was fitted to data, with a constant as its polynomial part. It is
/// saved whole, so a saved fit stays the same when the way of fitting improves.
struct SeriesFit {
  Spectrum spectrum;  ///< the kernel; no term is negative
  Noise noise;        ///< of the good channels, relative to `lambda`
  double lambda = 0;
  std::vector<Index> noisy;               ///< the good channels to report as noisy
  std::map<std::string, double> details;  ///< reported by name, such as "depth"
  std::vector<std::string> warnings;
  SourcePrior sources = {};  ///< dipoles whose covariance is added to the kernel; may be none
};

}  // namespace scalpfield::operators
