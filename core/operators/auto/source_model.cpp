#include "operators/auto/source_model.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <utility>

#include "base/products.hpp"

namespace scalpfield::operators {
namespace {

using Matrix3 = Eigen::Matrix3d;

/// The part of each shell's variance that is added evenly.
constexpr double even_share = 0.02;
/// How fast a site's dipoles turn, beside the rate at which they grow.
constexpr double turning_rate = 0.15;
/// How strongly a site is held back when misplaced electrodes could pass for it.
constexpr double slip_caution = 1.4;
constexpr double slip_damping = 1.4;
/// No variance changes by more than this factor in one step.
constexpr double largest_step = 100;

/// What the data say of one site. Q = Gᵀ P G and A = Gᵀ P S P G, for its three potentials G.
struct SiteEvidence {
  Matrix3 expected;  ///< Q
  Matrix3 seen;      ///< A
  double slip_part;  ///< the part of tr Q that is put down to misplacement
};

double trace_along(const Matrix3& shape, const Matrix3& form) {
  return shape.cwiseProduct(form * shape).sum();
}

double bounded_ratio(double seen, double expected) {
  return expected > 0 ? std::clamp(seen / expected, 1 / largest_step, largest_step) : 1;
}

/// Stretches `shape` along the moments of which more is seen than expected. Its norm stays √3.
Matrix3 turned(const Matrix3& shape, const SiteEvidence& site, double rate) {
  const double ratio =
      bounded_ratio(trace_along(shape, site.seen), trace_along(shape, site.expected));
  const Matrix3 ridge = 0.01 * site.expected.trace() * Matrix3::Identity();
  const Matrix3 stretch = (site.expected + ridge).inverse() * (site.seen / ratio + ridge);
  const Matrix3 result = (1 - rate) * shape + rate * stretch * shape;
  return result.allFinite() ? Matrix3(std::sqrt(3.0) * result.normalized()) : shape;
}

}  // namespace

SourceModel::SourceModel(const Points& directions, SourceGrid grid)
    : grid_(std::move(grid)),
      steepness_(directions.cols(), std::ssize(grid_.shell_of_site)),
      variances_(steepness_.cols()),
      shapes_(steepness_.cols(), Matrix3::Identity()) {
  const SourceBasis basis(grid_.dipoles);
  potentials_ = basis.rows({Measure::Kind::value}, directions);
  const Matrix gradients = basis.rows({Measure::Kind::gradient}, directions);
  for (Index site = 0; site < variances_.size(); ++site) {
    const SourceShell& shell = source_shells[grid_.shell_of_site[site]];
    variances_(site) = shell.share / shell.sites;
    for (Index i = 0; i < directions.cols(); ++i) {
      steepness_(i, site) = gradients.block<3, 3>(3 * i, 3 * site).squaredNorm();
    }
  }
  for (int shell = 0; shell < shell_count; ++shell) {
    ShellValues alone = ShellValues::Zero();
    alone(shell) = 1;
    const Spectrum spectrum = shell_spectrum(alone, grid_.scale);
    shell_kernels_.push_back(LegendreKernel(spectrum).between(directions, directions));
    // Σ spectrum[n] n(n+1), as Pₙ'(1) = n(n+1)/2.
    shell_steepness_(shell) = 2 * legendre_sum(legendre_derivative(spectrum), Vector::Ones(1))(0);
  }
}

Matrix SourceModel::shaped(const Matrix& columns) const {
  Matrix result(columns.rows(), columns.cols());
  for (Index site = 0; site < variances_.size(); ++site) {
    const Matrix3 factor = std::sqrt(variances_(site)) * shapes_[site];
    result.middleCols<3>(3 * site) = columns.middleCols<3>(3 * site).lazyProduct(factor);
  }
  return result;
}

Matrix SourceModel::covariance() const {
  const Matrix sources = shaped(potentials_);
  Matrix sum = symmetric_product(sources, transposed(sources));
  const ShellValues even = even_variances();
  for (int shell = 0; shell < shell_count; ++shell) sum += even(shell) * shell_kernels_[shell];
  return sum;
}

Vector SourceModel::steepness() const {
  return (steepness_ * variances_).array() + (even_variances() * shell_steepness_).sum();
}

void SourceModel::update(const Evidence& evidence, const Matrix& second, const Vector& slip,
                         double focus) {
  const Matrix filters = product(evidence.precision, potentials_);
  const Matrix half_outputs = half_product(second, filters);
  const Vector slip_variance = slip.cwiseProduct(steepness());
  // A stronger source also makes misplacement cost more, which counts for it or against it.
  Vector seen = steepness_.transpose() * slip.cwiseProduct(evidence.seen);
  Vector expected = steepness_.transpose() * slip.cwiseProduct(evidence.expected);
  ShellValues shell_seen = ShellValues::Zero();
  ShellValues shell_expected = ShellValues::Zero();
  std::vector<SiteEvidence> sites(shapes_.size());
  for (Index j = 0; j < variances_.size(); ++j) {
    const auto filter = filters.middleCols<3>(3 * j);
    SiteEvidence& site = sites[j];
    site.expected = filter.transpose().lazyProduct(potentials_.middleCols<3>(3 * j));
    const Matrix3 half_seen = filter.transpose().lazyProduct(half_outputs.middleCols<3>(3 * j));
    site.seen = half_seen + half_seen.transpose();
    site.slip_part =
        bounded_ratio(filter.rowwise().squaredNorm().dot(slip_variance), site.expected.trace());
    seen(j) += trace_along(shapes_[j], site.seen);
    expected(j) += trace_along(shapes_[j], site.expected);
    shell_seen(grid_.shell_of_site[j]) += variances_(j) * seen(j);
    shell_expected(grid_.shell_of_site[j]) += variances_(j) * expected(j);
  }
  for (Index j = 0; j < variances_.size(); ++j) {
    const int shell = grid_.shell_of_site[j];
    const double together = bounded_ratio(shell_seen(shell), shell_expected(shell));
    const double alone = bounded_ratio(seen(j), expected(j));
    const double rate = focus * std::max(0.0, 1 - slip_damping * sites[j].slip_part);
    variances_(j) *=
        together * std::pow(alone / together, rate) / (1 + slip_caution * sites[j].slip_part);
    shapes_[j] = turned(shapes_[j], sites[j], turning_rate * rate);
  }
}

ShellValues SourceModel::shell_variances() const {
  ShellValues sums = ShellValues::Zero();
  for (Index j = 0; j < variances_.size(); ++j) sums(grid_.shell_of_site[j]) += variances_(j);
  return sums;
}

ShellValues SourceModel::even_variances() const { return even_share * shell_variances(); }

Spectrum SourceModel::spectrum() const { return shell_spectrum(even_variances(), grid_.scale); }

SourcePrior SourceModel::dipoles() const {
  return {grid_.dipoles.gain, grid_.dipoles.positions, shaped(grid_.dipoles.moments)};
}

}  // namespace scalpfield::operators
