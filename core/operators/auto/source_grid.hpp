#pragma once

#include <array>
#include <vector>

#include "operators/auto/source_prior.hpp"

namespace scalpfield::operators {

/// A sphere of places where `auto` looks for sources.
struct SourceShell {
  double distance;  ///< from the centre, in head radii, under a dense cap
  int sites;        ///< over the whole sphere
  double share;     ///< of the scalp potential's variance, before the data are seen
  /// How far a site may be from the nearest electrode, in gaps between neighbours. A shallow one
  /// under a missing electrode, or past the rim, could draw a peak that nothing measured.
  double reach;
  /// How far, in radians, the electrodes around a site may lie to one side of it. At the rim of a
  /// sparse cap a shallow source cannot be told from a deep one beyond, and guessing costs more.
  double lean;
};

inline constexpr int shell_count = 4;
using ShellValues = Eigen::Array<double, shell_count, 1>;

inline constexpr std::array<SourceShell, shell_count> source_shells{{{0.78, 350, 0.02, 0.8, 0.14},
                                                                     {0.63, 140, 0.1, 1.6, 0.2},
                                                                     {0.44, 48, 0.44, 3, 1},
                                                                     {0.22, 12, 0.44, 3, 1}}};

/// The scalp gain of the head that `auto` assumes, as SourcePrior takes it.
Spectrum assumed_gain();

/// What the shells' distances are multiplied by: 1 under a dense cap, and less under a sparse one.
/// A source sharper than the gaps between electrodes cannot be placed, and a fit that places it
/// wrongly gives the nearest electrode a large Laplacian that is not there.
double shell_scale(const Points& directions);

/// The kernel of random dipoles all over the shells, where each shell gives the scalp potential
/// the variance in `variances`.
Spectrum shell_spectrum(const ShellValues& variances, double scale);

/// The shells' distance from the centre, weighted by `variances`.
double mean_distance(const ShellValues& variances);

/// The places under and around the electrodes.
struct SourceGrid {
  /// Three dipoles at each site, along the axes, which together give a variance of 1.
  SourcePrior dipoles;
  std::vector<int> shell_of_site;
  double scale = 1;  ///< the cap's shell_scale
};

/// The grid is turned to face the electrodes of greatest `power`, so that it turns with the cap
/// and does not depend on the channels' order. A `mirrored` one stays upright instead.
SourceGrid source_grid(const Points& directions, const Vector& power, bool mirrored);

}  // namespace scalpfield::operators
