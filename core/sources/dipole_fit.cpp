#include "sources/dipole_fit.hpp"

#include <algorithm>
#include <optional>

#include "base/linear_algebra.hpp"

namespace scalpfield::sources {
namespace {

/// The misfit near a fit is about misfit - 2 slopeᵀ step + stepᵀ curvature step.
struct LocalModel {
  Matrix curvature;
  Vector slope;
};

/// Variable projection: moving a dipole changes the residual by the part of its lead field's
/// derivative, times its moments, that no change of the moments can make up for.
LocalModel linearise(const DipoleProblem& problem, const DipoleFit& fit) {
  constexpr double nudge = 1e-7;
  const Index unknowns = fit.positions.size();
  Points nudged(3, unknowns);
  for (Index p = 0; p < unknowns; ++p) {
    nudged.col(p) = fit.positions.col(p / 3) + nudge * Vector3::Unit(p % 3);
  }
  Matrix change = problem.leads(nudged);
  for (Index p = 0; p < unknowns; ++p) {
    change.middleCols(3 * p, 3) -= fit.leads.middleCols(p / 3 * 3, 3);
  }
  change /= nudge;
  const Matrix absorbed = fit.inverse * change;
  change -= fit.leads * absorbed;

  const Matrix overlaps = change.transpose() * change;
  const Matrix powers = fit.moments * fit.moments.transpose();
  const Matrix pulls = fit.residual * fit.moments.transpose();
  LocalModel model{Matrix::Zero(unknowns, unknowns), Vector::Zero(unknowns)};
  // Column i of `change` is of unknown i / 3, and of the moment numbered moment_of(i).
  const auto moment_of = [](Index i) { return i / 9 * 3 + i % 3; };
  for (Index i = 0; i < change.cols(); ++i) {
    model.slope(i / 3) += change.col(i).dot(pulls.col(moment_of(i)));
    for (Index j = 0; j < change.cols(); ++j) {
      model.curvature(i / 3, j / 3) += overlaps(i, j) * powers(moment_of(i), moment_of(j));
    }
  }
  return model;
}

Vector3 outward_normal(const anatomy::Conductor& head, const Vector3& point) {
  Vector3 normal;
  for (Index axis = 0; axis < 3; ++axis) {
    const Vector3 nudge = 1e-4 * Vector3::Unit(axis);
    normal(axis) = head.margin(point - nudge) - head.margin(point + nudge);
  }
  return normal.normalized();
}

/// Where the damped step leads. A dipole that presses on the brain's boundary slides along it.
std::optional<Points> damped_step(const anatomy::Conductor& head, const Points& positions,
                                  const LocalModel& model, double damping) {
  Matrix system = model.curvature;
  const double typical = system.trace() / static_cast<double>(system.rows());
  for (Index k = 0; k < system.rows(); k += 3) {
    const double own = system(k, k) + system(k + 1, k + 1) + system(k + 2, k + 2);
    for (Index p = k; p < k + 3; ++p) system(p, p) += damping * (own / 3 + 1e-9 * typical);
  }
  Points moved = positions;
  for (int pass = 0; pass < 2; ++pass) {
    const std::optional<Matrix> factor = cholesky(system);
    if (!factor) return std::nullopt;
    const Matrix step = cholesky_solve(*factor, model.slope);
    if (!step.allFinite()) return std::nullopt;
    bool pressed = false;
    for (Index k = 0; k < positions.cols(); ++k) {
      const Vector3 wanted = positions.col(k) + Vector3(step.data() + 3 * k);
      moved.col(k) = head.keep_inside(wanted);
      if (moved.col(k) == wanted || head.margin(positions.col(k)) > head.least_margin() + 1e-5) {
        continue;
      }
      const Vector3 normal = outward_normal(head, positions.col(k));
      system.block<3, 3>(3 * k, 3 * k) +=
          1e4 * (1 + damping) * typical * normal * normal.transpose();
      pressed = true;
    }
    if (!pressed) break;
  }
  return moved;
}

}  // namespace

DipoleFit fit_moments(const DipoleProblem& problem, const Points& positions) {
  DipoleFit fit;
  fit.positions = positions;
  fit.leads = problem.leads(positions);
  // The ridge only matters where two dipoles coincide, or an orientation is silent.
  Matrix gram = fit.leads.transpose() * fit.leads;
  gram.diagonal().array() += 1e-12 * gram.trace();
  const std::optional<Matrix> factor = cholesky(gram);
  fit.inverse = factor ? cholesky_solve(*factor, fit.leads.transpose())
                       : Matrix::Zero(fit.leads.cols(), fit.leads.rows());
  fit.moments = fit.inverse * problem.data;
  fit.residual = problem.data;
  fit.residual -= fit.leads * fit.moments;
  fit.misfit = fit.residual.squaredNorm();
  return fit;
}

DipoleFit refine_dipoles(const DipoleProblem& problem, const Points& start,
                         const Convergence& until) {
  DipoleFit fit = fit_moments(problem, start);
  LocalModel model = linearise(problem, fit);
  double damping = 1e-2;
  for (int iteration = 0; iteration < until.iterations && damping < 1e8; ++iteration) {
    const std::optional<Points> moved = damped_step(*problem.head, fit.positions, model, damping);
    if (!moved) break;
    const bool settled = (*moved - fit.positions).cwiseAbs().maxCoeff() < until.step;
    DipoleFit trial = fit_moments(problem, *moved);
    if (!(trial.misfit < fit.misfit)) {
      if (settled) break;
      damping *= 8;
      continue;
    }
    const bool level = trial.misfit > fit.misfit * (1 - until.gain);
    fit = std::move(trial);
    if (settled || level) break;
    model = linearise(problem, fit);
    damping = std::max(damping / 4, 1e-9);
  }
  return fit;
}

}  // namespace scalpfield::sources
