#include "operators/auto/auto.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "operators/auto/noise_model.hpp"
#include "operators/auto/source_model.hpp"

namespace scalpfield::operators {
namespace {

// The fit stops well short of the likelihood's peak, where a few sites would explain the noise too.
// A fixed count also makes it a smooth function of the data.
constexpr int fitting_steps = 20;
/// The first steps find the sources' depth and the noisy channels, before any site stands out.
constexpr int even_steps = 3;
/// With this many frames, single sites adapt at half the full rate.
constexpr double frames_for_focus = 10;
constexpr double default_lambda = 0.002;
constexpr double first_degree_margin = 200;
constexpr double second_degree_margin = 12;

/// Keeps the broadest maps far above the noise, so that they pass whatever data were fitted.
void free_low_degrees(SeriesFit& fit) {
  fit.spectrum[1] += first_degree_margin * fit.lambda;
  fit.spectrum[2] += second_degree_margin * fit.lambda;
}

double mean_distance(const ShellValues& variances) {
  double sum = 0;
  for (int shell = 0; shell < shell_count; ++shell) {
    sum += variances(shell) * source_shells[shell].distance;
  }
  return sum / variances.sum();
}

SeriesFit default_fit() {
  const ShellValues variances(0.005, 0.05, 0.3, 0.645);
  SeriesFit fit;
  fit.spectrum = shell_spectrum(variances, 1);
  fit.lambda = default_lambda;
  fit.details["depth"] = mean_distance(variances);
  free_low_degrees(fit);
  return fit;
}

/// Half the median variance of each channel's difference from the others: a power that neither the
/// reference nor a few broken channels can change.
Vector power_against_others(const Matrix& second) {
  const Vector own = second.diagonal();
  Vector power(own.size());
  for (Index i = 0; i < own.size(); ++i) {
    power(i) = median_of(((own.array() + own(i)) / 2 - second.col(i).array()).max(0));
  }
  return power;
}

Matrix average_referenced(Matrix second) {
  second.colwise() -= Vector(second.rowwise().mean());
  second.rowwise() -= Eigen::RowVectorXd(second.colwise().mean());
  return second;
}

/// `second` and `power` are scaled so that a typical channel has a power of about 1.
SeriesFit fit_scaled(const Points& directions, const Matrix& second, double frames,
                     const Vector& power) {
  SourceModel sources(directions, power);
  NoiseModel noise(second, frames, power);
  for (int step = 0; step < fitting_steps; ++step) {
    const Vector steepness = sources.steepness();
    Matrix covariance = sources.covariance();
    covariance.diagonal() += noise.variances(steepness);
    const Evidence evidence = weigh_evidence(covariance, second);
    const double focus = step < even_steps ? 0 : frames / (frames + frames_for_focus);
    sources.update(evidence, second, noise.slip(), focus);
    noise.update(evidence, steepness);
  }

  const double signal = sources.covariance().diagonal().mean();
  const Vector variances = noise.variances(sources.steepness());
  SeriesFit fit;
  fit.spectrum = sources.spectrum();
  for (double& term : fit.spectrum) term /= signal;
  fit.sources = sources.dipoles();
  fit.sources.moments /= std::sqrt(signal);
  fit.noise = variances / median_of(variances);
  fit.lambda = median_of(variances) / signal;
  fit.noisy = noise.noisy(sources.steepness());
  fit.details["depth"] = shell_scale(directions) * mean_distance(sources.shell_variances());
  free_low_degrees(fit);
  return fit;
}

}  // namespace

SeriesFit fit_auto(const Points& directions, const Moments* moments) {
  if (moments == nullptr) return default_fit();
  if (!moments->second.allFinite()) {
    throw Error(ErrorCode::unsuitable_data,
                "The data's moments are not finite. Mark the broken channels as bad.");
  }
  const Matrix second = average_referenced(moments->second);
  const double mean_power = second.diagonal().mean();
  if (moments->frames < 1 || !(mean_power > 1e-14 * moments->second.diagonal().mean())) {
    SeriesFit fit = default_fit();
    fit.warnings.emplace_back(
        "The map is flat or never changes, so auto has nothing to fit and uses its default.");
    return fit;
  }
  const Vector power = power_against_others(second).cwiseMax(1e-9 * mean_power);
  const double scale = 1.5 * median_of(power);
  return fit_scaled(directions, second / scale, static_cast<double>(moments->frames),
                    power / scale);
}

}  // namespace scalpfield::operators
