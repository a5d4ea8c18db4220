#include "operators/auto/source_grid.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "head/layered_sphere.hpp"
#include "operators/placed_cap.hpp"

namespace scalpfield::operators {
namespace {

constexpr int assumed_terms = 100;
constexpr double assumed_skull = 0.012;
/// The gap between neighbours, in head radii, that resolves the outer shell: about 64 electrodes.
constexpr double resolving_gap = 0.3;
constexpr double sinking_per_gap = 0.4;
constexpr double least_shell_scale = 0.85;
/// Radians from the nearest electrode, past which a site is left to the shells' even kernel.
constexpr double farthest_reach = 0.9;
/// A cap's electrodes may come in close pairs, which say nothing of its gaps.
constexpr double least_gap = 0.2;

/// n (gain(n) bⁿ⁻¹)²: the kernel of three perpendicular dipoles, averaged over their place.
Spectrum unscaled_shell_spectrum(const Spectrum& gain, double distance) {
  Spectrum spectrum(gain.size());
  for (int n = 1; n <= assumed_terms; ++n) {
    spectrum[n] = n * std::pow(gain[n] * std::pow(distance, n - 1), 2);
  }
  return spectrum;
}

double sum_of(const Spectrum& spectrum) {
  return std::accumulate(spectrum.begin(), spectrum.end(), 0.0);
}

Eigen::Matrix3d grid_axes(const Points& directions, const Vector& power) {
  const Vector weight = power / power.mean();
  Vector3 pole = directions * weight.cwiseSqrt();
  // Only symmetric data fail to single out an axis, and then any will do.
  pole = pole.norm() > 1e-9 ? pole.normalized() : Vector3::UnitZ();
  Vector3 side = pole.cross(Vector3(directions * weight.cwiseAbs2()));
  side = side.norm() > 1e-9 ? side.normalized() : pole.unitOrthogonal();
  Eigen::Matrix3d axes;
  axes << side, pole.cross(side), pole;
  return axes;
}

/// Evenly spread, and the same seen in a mirror between left and right.
Points mirrored_spiral(Index count) {
  const Points spiral = spiral_directions(count);
  Points sites(3, 2 * count);
  Index placed = 0;
  for (const auto site : spiral.colwise()) {
    if (site.x() <= 0) continue;
    sites.col(placed++) = site;
    sites.col(placed++) = Vector3(-site.x(), site.y(), site.z());
  }
  return sites.leftCols(placed);
}

/// How far the middle of the electrodes near `site` is from it, along the scalp.
double lean_at(const Vector3& site, const Points& directions, double gap) {
  const Vector weights = (((directions.transpose() * site).array() - 1) / (gap * gap)).exp();
  return site.cross(Vector3(directions * weights)).norm() / weights.sum();
}

double mean_gap(const Points& directions) {
  double gaps = 0;
  for (Index i = 0; i < directions.cols(); ++i) {
    gaps += (directions.col(i) - directions.col(nearest_others(directions, i, 1)[0])).norm();
  }
  return gaps / static_cast<double>(directions.cols());
}

}  // namespace

Spectrum assumed_gain() {
  const head::LayeredSphere model{{{0.87, 0.33}, {0.9, 1.5}, {0.96, assumed_skull}, {1, 0.33}}};
  Spectrum gain = head::scalp_gain(model, assumed_terms);
  for (int n = 1; n <= assumed_terms; ++n) gain[n] /= std::pow(model.brain_radius(), n - 1);
  return gain;
}

double shell_scale(const Points& directions) {
  return std::clamp(1 - sinking_per_gap * (mean_gap(directions) - resolving_gap), least_shell_scale,
                    1.0);
}

Spectrum shell_spectrum(const ShellValues& variances, double scale) {
  const Spectrum gain = assumed_gain();
  Spectrum spectrum(gain.size());
  for (int shell = 0; shell < shell_count; ++shell) {
    const Spectrum part = unscaled_shell_spectrum(gain, scale * source_shells[shell].distance);
    const double weight = variances(shell) / sum_of(part);
    for (int n = 1; n <= assumed_terms; ++n) spectrum[n] += weight * part[n];
  }
  return spectrum;
}

double mean_distance(const ShellValues& variances) {
  double sum = 0;
  for (int shell = 0; shell < shell_count; ++shell) {
    sum += variances(shell) * source_shells[shell].distance;
  }
  return sum / variances.sum();
}

SourceGrid source_grid(const Points& directions, const Vector& power, bool mirrored) {
  const Eigen::Matrix3d axes =
      mirrored ? Eigen::Matrix3d::Identity() : grid_axes(directions, power);
  const double gap = std::max(mean_gap(directions), least_gap);
  SourceGrid grid;
  grid.scale = shell_scale(directions);
  SourcePrior& dipoles = grid.dipoles;
  dipoles.gain = assumed_gain();
  for (int shell = 0; shell < shell_count; ++shell) {
    const SourceShell& sphere = source_shells[shell];
    const double distance = grid.scale * sphere.distance;
    const double size = std::sqrt(sum_of(unscaled_shell_spectrum(dipoles.gain, distance)));
    const Points spiral =
        mirrored ? mirrored_spiral(sphere.sites) : spiral_directions(sphere.sites);
    const double reach = std::min(farthest_reach, sphere.reach * gap);
    for (Index site = 0; site < spiral.cols(); ++site) {
      const Vector3 direction = axes * spiral.col(site);
      const bool near = (directions.transpose() * direction).maxCoeff() > std::cos(reach);
      const bool is_deepest = shell + 1 == shell_count;
      if (!is_deepest && !(near && lean_at(direction, directions, gap) < sphere.lean)) continue;
      grid.shell_of_site.push_back(shell);
      const Index count = dipoles.positions.cols() + 3;
      dipoles.positions.conservativeResize(3, count);
      dipoles.moments.conservativeResize(3, count);
      dipoles.positions.rightCols<3>().colwise() = distance * direction;
      dipoles.moments.rightCols<3>() = axes / size;
    }
  }
  return grid;
}

}  // namespace scalpfield::operators
