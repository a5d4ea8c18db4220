#include "reproduce/murzin.hpp"

#include <array>
#include <cmath>
#include <vector>

#include "base/linear_algebra.hpp"
#include "base/message.hpp"
#include "operators/operator.hpp"
#include "reproduce/murzin_scene.hpp"
#include "sources/beamformer.hpp"
#include "sources/grid_laplacian.hpp"
#include "sources/sensors.hpp"

namespace scalpfield::reproduce {
namespace murzin {
namespace {

constexpr Index runs = 100;
constexpr std::array loadings{0.001, 0.003, 0.01, 0.03, 0.05, 0.1, 0.3};
constexpr Index sweep = loadings.size();
constexpr Index default_loading = 2;
constexpr std::array indices{sources::ActivityIndex::murzin, sources::ActivityIndex::van_veen};
constexpr std::array index_names{"their index", "Van Veen's index"};

enum class Signal { potential, grid, spline };
constexpr std::array signal_names{"Potential", "Grid Laplacian", "Spline Laplacian"};

/// `side` is -1 or 1 for the electrodes of one side, and 0 for all.
Matrix rows_for(Signal signal, operators::PlacedCap cap, double side) {
  for (Index i = 0; i < cap.size(); ++i) {
    if (side * cap.positions(0, i) < 0) cap.bad.push_back(i);
  }
  if (signal == Signal::grid)
    return sources::independent_rows(sources::grid_laplacian(cap).weights);
  operators::Recipe recipe;
  if (signal == Signal::potential) recipe.quantity = operators::Quantity::potential;
  recipe.order = 3;
  recipe.lambda = 1e-5;
  recipe.average_reference = true;
  const Matrix weights = operators::build_operator(cap, recipe).weights;
  return sources::independent_rows(operators::pick_rows(weights, cap.good()));
}

/// A run in the basis where its covariance is diagonal, which serves every loading.
struct Diagonal {
  Matrix rows;
  Vector powers;

  Diagonal(const Matrix& weights, const Run& run) {
    const SymmetricEigen eigen = symmetric_eigen(moments_through(weights, run.covariance));
    rows = eigen.vectors.transpose() * weights;
    powers = eigen.values;
  }
  Vector loaded(Index step) const { return powers.array() + loadings[step] * powers.sum(); }
};

/// In mm, the mean over both sides: from the source to the centre of mass of the points whose index
/// is within a tenth of the side's range from its peak.
double localisation_error(const Scene& scene, const Vector& index) {
  double error = 0;
  for (Index k = 0; k < 2; ++k) {
    const auto on_side = [&](Index j) { return scene.points(0, j) * scene.sources(0, k) > 0; };
    double peak = 0;
    for (Index j = 0; j < index.size(); ++j) peak = on_side(j) ? std::max(peak, index(j)) : peak;
    const double threshold = peak - 0.1 * (peak - index.minCoeff());
    Vector3 sum = Vector3::Zero();
    double count = 0;
    for (Index j = 0; j < index.size(); ++j) {
      if (!on_side(j) || index(j) < threshold) continue;
      sum += scene.points.col(j);
      ++count;
    }
    error += 1e3 * (sum / count - scene.sources.col(k)).norm() / 2;
  }
  return error;
}

/// For each index, at each loading.
Vector errors_of(const Scene& scene, const Diagonal& run) {
  Matrix weights(run.powers.size(), 4 * sweep);
  for (Index k = 0; k < 2 * sweep; ++k) {
    const auto [above, below] = sources::index_weights(run.loaded(k % sweep), indices[k / sweep]);
    weights.col(2 * k) = above;
    weights.col(2 * k + 1) = below;
  }
  Matrix squares = run.rows * scene.leads;
  squares = squares.cwiseAbs2();
  const Matrix sums = squares.transpose() * weights;
  Vector errors(2 * sweep);
  for (Index k = 0; k < errors.size(); ++k) {
    errors(k) = localisation_error(scene, sums.col(2 * k).cwiseQuotient(sums.col(2 * k + 1)));
  }
  return errors;
}

/// At each loading, between the true course and that of eqs. 3 and 4 at the source.
Vector correlations_of(const Vector& lead_field, const Diagonal& diagonal, const Run& run) {
  const Vector lead = diagonal.rows * lead_field;
  const Vector shared = diagonal.rows * run.with_course;
  Vector correlations(sweep);
  for (Index step = 0; step < sweep; ++step) {
    const Vector filter = lead.cwiseQuotient(diagonal.loaded(step));
    correlations(step) = filter.dot(shared) / std::sqrt(filter.cwiseAbs2().dot(diagonal.powers));
  }
  return correlations;
}

/// Means over the runs.
struct Outcome {
  Vector errors = Vector::Zero(2 * sweep);
  Vector squared_errors = Vector::Zero(2 * sweep);
  Vector whole_cap = Vector::Zero(sweep);
  Vector one_side = Vector::Zero(sweep);

  double spread(Index k) const {
    return std::sqrt(std::max(0.0, squared_errors(k) - errors(k) * errors(k)));
  }
};

Outcome outcome_of(const Scene& scene, const std::vector<Run>& all, Signal signal) {
  const Matrix whole = rows_for(signal, scene.cap, 0);
  const std::array sides{rows_for(signal, scene.cap, -1), rows_for(signal, scene.cap, 1)};
  Outcome outcome;
  for (const Run& run : all) {
    const Diagonal diagonal(whole, run);
    const Vector errors = errors_of(scene, diagonal);
    outcome.errors += errors / runs;
    outcome.squared_errors += errors.cwiseAbs2() / runs;
    for (Index k = 0; k < 2; ++k) {
      const Vector lead = scene.source_leads.col(k);
      outcome.whole_cap += correlations_of(lead, diagonal, run) / (2 * runs);
      outcome.one_side += correlations_of(lead, Diagonal(sides[k], run), run) / (2 * runs);
    }
  }
  return outcome;
}

void add_sweep(Report& report, const std::string& name, const char* unit, const Vector& values) {
  report.curves.push_back(
      {name, "loading", unit, {loadings.begin(), loadings.end()}, {values.begin(), values.end()}});
}

void add_sweeps(Report& report, const std::string& name, const Outcome& outcome) {
  for (Index k = 0; k < 2; ++k) {
    add_sweep(report, message(name, ", ", index_names[k]), "error (mm)",
              outcome.errors.segment(k * sweep, sweep));
  }
  add_sweep(report, name + ", whole cap", "correlation with the true course", outcome.whole_cap);
  add_sweep(report, name + ", one side", "correlation with the true course", outcome.one_side);
}

void compare_errors(Report& report, const Outcome& potential, const Outcome& grid) {
  for (Index step = 0; step < sweep; ++step) {
    const std::string at = message(", loading ", loadings[step], " (mm)");
    report.compare("Potential: error" + at, 28, 6, potential.errors(step));
    report.compare("Grid Laplacian: error" + at, 9, 8, grid.errors(step));
  }
  report.compare("Potential: spread, loading 0.01 (mm)", 6, 0.5, potential.spread(default_loading));
  report.compare("Grid Laplacian: spread, loading 0.01 (mm)", 8, 0.5, grid.spread(default_loading));
}

}  // namespace
}  // namespace murzin

Report murzin_comparison() {
  using murzin::default_loading;
  using murzin::Signal;
  const murzin::Scene scene = murzin::auditory_scene();
  Random random(2013);
  std::vector<murzin::Run> all(murzin::runs);
  for (murzin::Run& run : all) run = murzin::simulate_run(scene, random);

  Report report;
  std::vector<murzin::Outcome> outcomes;
  for (const Signal signal : {Signal::potential, Signal::grid, Signal::spline}) {
    outcomes.push_back(murzin::outcome_of(scene, all, signal));
    murzin::add_sweeps(report, murzin::signal_names[outcomes.size() - 1], outcomes.back());
  }
  murzin::compare_errors(report, outcomes[0], outcomes[1]);
  const double whole = outcomes[1].whole_cap(default_loading);
  const double side = outcomes[1].one_side(default_loading);
  report.claim("Course's correlation, whole cap, loading 0.01", "no match", whole, whole < 0.8);
  report.claim("Course's correlation, one side, loading 0.01", "accurate", side, side > 0.9);
  for (std::size_t k = 0; k < outcomes.size(); ++k) {
    report.comparisons.push_back(
        {message(murzin::signal_names[k], ": error of Van Veen's index, loading 0.01 (mm)"),
         outcomes[k].errors(murzin::sweep + default_loading)});
  }
  report.notes = {
      "The paper gives 28 ± 6 and 9 ± 8 mm but not its loading, which decides the outcome, so each "
      "loading is compared, within those spreads. Its eq. 2 is turned the right way up, with Σ = "
      "I.",
      "Means of 100 simulated runs with 122 electrodes, in our generated boundary element head and "
      "not the paper's participant. The noise is 200 random cortical dipoles, 12 to 16 dB down.",
      "The paper's threshold for the centre of mass is not stated. Ours is nine tenths of the way "
      "to "
      "each side's peak. The sources are not among the scanned points."};
  return report;
}

}  // namespace scalpfield::reproduce
