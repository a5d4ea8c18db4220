#include "operators/smoothing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace scalpfield::operators {

SmoothingCurve gcv_curve(const SplineSolver& solver, const Vector& power) {
  constexpr int intervals = 120;
  const auto score_at = [&](double log_lambda) {
    const double lambda = std::max(std::exp(log_lambda), solver.least_lambda());
    return SmoothingScore{lambda, solver.df(lambda), solver.gcv(power, lambda)};
  };
  const double margin = std::min(1.0, power.size() / 4.0);
  const double first = std::log(solver.lambda_for(solver.size() - margin));
  const double step =
      (std::log(solver.lambda_for(solver.unpenalised() + margin)) - first) / intervals;

  SmoothingCurve curve{};
  int best = 0;
  for (int i = 0; i <= intervals; ++i) {
    curve.samples.push_back(score_at(first + i * step));
    if (curve.samples[i].score < curve.samples[best].score) best = i;
  }
  double low = first + std::max(best - 1, 0) * step;
  double high = first + std::min(best + 1, intervals) * step;
  for (int i = 0; i < 36; ++i) {
    const double golden = (high - low) / std::numbers::phi;
    if (score_at(high - golden).score < score_at(low + golden).score) {
      high = low + golden;
    } else {
      low = high - golden;
    }
  }
  curve.best = score_at((low + high) / 2);
  return curve;
}

}  // namespace scalpfield::operators
