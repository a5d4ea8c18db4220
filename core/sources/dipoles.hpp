#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sources/dipole_fit.hpp"

namespace scalpfield::sources {

/// The fit of potentials with these second moments, through an operator that removes constants.
/// With a noise covariance the errors are weighted by its inverse, once `shrinkage` times its
/// mean variance at the outputs has been added to each.
DipoleProblem dipole_problem(const anatomy::Conductor& head, const Matrix& weights,
                             const Matrix& second, const std::optional<Matrix>& noise,
                             double shrinkage = 0.1);

/// A finished fit, with the dipole that gives the most power first.
struct Dipoles {
  Points positions;
  Matrix filter;  ///< 3 dipoles x electrodes: from potentials in µV to moments in nA·m
  /// electrodes x electrodes: from potentials to what the dipoles leave of them, or to zero at the
  /// electrodes that the fit does not use.
  Matrix residual;
  double explained = 0;
  std::vector<std::string> warnings;
};

Dipoles describe_dipoles(const DipoleProblem& problem, const DipoleFit& fit);

}  // namespace scalpfield::sources
