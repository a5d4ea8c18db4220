#pragma once

#include <vector>

#include "operators/auto/evidence.hpp"
#include "operators/auto/source_grid.hpp"

namespace scalpfield::operators {

/// How strong the sources are at each site of the grid, and which way they point. A part of each
/// shell's variance stays spread evenly, so that no source is ever ruled out.
class SourceModel {
 public:
  SourceModel(const Points& directions, SourceGrid grid);

  /// Of the potential at the electrodes.
  Matrix covariance() const;
  /// The mean squared surface gradient at each electrode, on the unit sphere.
  Vector steepness() const;

  /// One step towards the likelihood's peak. `slip` is the variance that misplacement adds to each
  /// channel for each unit of steepness. At `focus` 0 whole shells change, and at 1 single sites
  /// do.
  void update(const Evidence& evidence, const Matrix& second, const Vector& slip, double focus);

  /// The variance that each shell gives the potential, averaged over the sphere.
  ShellValues shell_variances() const;
  /// The even part of the kernel.
  Spectrum spectrum() const;
  /// The rest of it.
  SourcePrior dipoles() const;

 private:
  ShellValues even_variances() const;
  /// Mixes each site's three columns by its shape, and scales them by its size.
  Matrix shaped(const Matrix& columns) const;

  SourceGrid grid_;
  Matrix potentials_;  ///< electrodes x dipoles
  Matrix steepness_;   ///< electrodes x sites
  std::vector<Matrix> shell_kernels_;
  ShellValues shell_steepness_;
  Vector variances_;                     ///< of each site
  std::vector<Eigen::Matrix3d> shapes_;  ///< F: a site's moments have covariance variance F Fᵀ
};

}  // namespace scalpfield::operators
