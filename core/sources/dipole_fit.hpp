#pragma once

#include "anatomy/conductor.hpp"

namespace scalpfield::sources {

/// Least squares between `data` and dipoles seen through `weights`. Each frame has its own moments.
struct DipoleProblem {
  const anatomy::Conductor* head;
  Matrix weights;  ///< rows x electrodes
  Matrix data;     ///< rows x frames: weights times the potentials

  /// rows x 3 points
  Matrix leads(const Points& points) const { return weights * head->lead_field(points); }
};

/// Dipoles at given positions, with the moments that fit best.
struct DipoleFit {
  Points positions;
  Matrix leads;     ///< rows x 3 dipoles
  Matrix inverse;   ///< 3 dipoles x rows: from data to moments, in nA·m
  Matrix moments;   ///< 3 dipoles x frames
  Matrix residual;  ///< rows x frames
  double misfit = 0;
};

DipoleFit fit_moments(const DipoleProblem& problem, const Points& positions);

struct Convergence {
  int iterations = 200;
  double step = 1e-7;   ///< it stops once no dipole moves further, in metres
  double gain = 1e-12;  ///< or once the misfit falls by a smaller fraction
};

/// Levenberg-Marquardt on the positions, which stay inside the brain, to the nearest minimum.
DipoleFit refine_dipoles(const DipoleProblem& problem, const Points& start,
                         const Convergence& until = {});

}  // namespace scalpfield::sources
