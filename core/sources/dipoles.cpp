#include "sources/dipoles.hpp"

#include <algorithm>
#include <numeric>

#include "base/message.hpp"
#include "sources/sensors.hpp"

namespace scalpfield::sources {
namespace {

/// The power that each dipole would give alone.
Vector dipole_powers(const DipoleFit& fit) {
  Vector powers(fit.positions.cols());
  for (Index k = 0; k < powers.size(); ++k) {
    const Matrix moments = fit.moments.middleRows(3 * k, 3);
    powers(k) =
        moments_through(fit.leads.middleCols(3 * k, 3), moments * moments.transpose()).trace();
  }
  return powers;
}

std::vector<std::string> dipole_warnings(const DipoleProblem& problem, const DipoleFit& fit) {
  const anatomy::Conductor& head = *problem.head;
  const Vector powers = dipole_powers(fit);
  const double total = problem.data.squaredNorm();
  std::vector<std::string> warnings;
  for (Index k = 0; k < powers.size(); ++k) {
    if (head.margin(fit.positions.col(k)) < head.least_margin() + 1e-4) {
      warnings.push_back(message("Dipole ", k + 1, " was stopped by the brain's boundary. It may ",
                                 "stand for a bad channel, an eye or a muscle."));
    }
    if (powers.size() > 1 && powers(k) < 0.01 * total) {
      warnings.push_back(message("Dipole ", k + 1, " gives under 1% of the power, so it may only ",
                                 "fit noise. Try fewer dipoles."));
    }
  }
  if (powers.sum() > 10 * total) {
    warnings.emplace_back(
        "The dipoles largely cancel each other, so their moments and positions are unreliable. "
        "Try fewer dipoles.");
  }
  if (fit.misfit > 0.5 * total) {
    warnings.emplace_back(
        "The dipoles explain under half of the variance, so they describe this stretch poorly. "
        "Average more trials, or choose a time with a clearer map.");
  }
  return warnings;
}

}  // namespace

DipoleProblem dipole_problem(const anatomy::Conductor& head, const Matrix& weights,
                             const Matrix& second, const std::optional<Matrix>& noise,
                             double shrinkage) {
  require_signal(weights, second);
  Matrix rows = independent_rows(weights);
  if (noise) rows = whitened_rows(rows, *noise, shrinkage);
  return {&head, rows, principal_frames(moments_through(rows, second))};
}

Dipoles describe_dipoles(const DipoleProblem& problem, const DipoleFit& fit) {
  const Vector powers = dipole_powers(fit);
  std::vector<Index> order(powers.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](Index a, Index b) { return powers(a) > powers(b); });
  Points positions = fit.positions;
  for (Index k = 0; k < positions.cols(); ++k) positions.col(k) = fit.positions.col(order[k]);

  const DipoleFit sorted = fit_moments(problem, positions);
  const Matrix filter = sorted.inverse * problem.weights;
  Matrix residual = Matrix::Identity(filter.cols(), filter.cols());
  residual -= problem.head->lead_field(positions) * filter;
  for (Index i = 0; i < residual.rows(); ++i) {
    if (problem.weights.col(i).squaredNorm() == 0) residual.row(i).setZero();
  }
  return {positions, filter, residual, 1 - sorted.misfit / problem.data.squaredNorm(),
          dipole_warnings(problem, sorted)};
}

}  // namespace scalpfield::sources
