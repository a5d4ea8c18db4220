#include "operators/auto/noise_model.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/quantile.hpp"
#include "operators/placed_cap.hpp"

namespace scalpfield::operators {
namespace {

using Array = Eigen::ArrayXd;

constexpr double first_level = 0.01;
constexpr double least_level = 1e-7;
/// Radians along each axis: 2.6 mm in all on a head of 92 mm.
constexpr double usual_shift = 0.02;
/// An average has too few independent maps to show how far the head is from the model, so that is
/// not fitted. This much is the angle between a real head's electrodes and their ideal places.
constexpr double shift_in_averages = 0.04;
/// The spread of the log variances of ordinary channels, and the weight of the broken ones.
constexpr double noise_spread = 1.2;
constexpr double broken_weight = 0.002;
// EEG is autocorrelated and the model is not exact, so a long recording counts for no more than
// this many independent frames.
constexpr double frames_for_noise = 20;
constexpr double frames_for_shift = 10;
/// How much of the way to its new estimate a channel's log variance moves in one step.
constexpr double noise_step = 0.7;
/// Four times the amplitude.
constexpr double noisy_ratio = 16;
constexpr double broken_power = 30;
constexpr double null_share = 0.05;
/// Noise that is less than this share of its channel's power is believed only in part, but it is
/// never lowered by more than `most_tempering`, nor below `ordinary_ratio` times the usual.
constexpr double telling_share = 0.3;
constexpr double most_tempering = 2;
constexpr double ordinary_ratio = 4;

/// For a residual of mean square `residual` over `frames`, at each candidate for its variance.
Array log_likelihood(double residual, const Array& variance, double frames) {
  return -frames / 2 * (variance.log() + residual / variance);
}

double posterior_mean(const Array& values, const Array& log_posterior) {
  const Array weights = (log_posterior - log_posterior.maxCoeff()).exp();
  return (values * weights).sum() / weights.sum();
}

double effective_frames(double frames, double most) { return 1 / (1 / frames + 1 / most); }

/// What is left of each channel once a neighbour has explained what it can, both being measured
/// against the third channel that suits best. With so few regressors it needs few frames, and it
/// holds for data of any rank.
Vector unshared_power(const Points& directions, const Matrix& second) {
  constexpr Index neighbours = 6;
  constexpr double margin = 2;  // for having taken the least of many
  const Index count = second.rows();
  Vector least = Vector::Constant(count, std::numeric_limits<double>::infinity());
  for (Index i = 0; i < count; ++i) {
    for (const Index j : nearest_others(directions, i, neighbours)) {
      for (Index m = 0; m < count; ++m) {
        const double own = second(i, i) - 2 * second(m, i) + second(m, m);
        const double other = second(j, j) - 2 * second(m, j) + second(m, m);
        const double both = second(i, j) - second(m, i) - second(m, j) + second(m, m);
        if (m == i || other <= 1e-9 * own) continue;
        least(i) = std::min(least(i), own - both * both / other);
      }
    }
  }
  return margin * least.cwiseMax(0);
}

}  // namespace

NoiseModel::NoiseModel(const Points& directions, const Matrix& second, double frames,
                       const Vector& power, bool measured)
    : frames_(frames),
      measured_(measured),
      power_(power),
      level_(first_level),
      relative_(Vector::Ones(power.size())),
      slip_(std::pow(measured ? shift_in_averages : usual_shift, 2) * relative_) {
  if (measured) return;
  unshared_ = unshared_power(directions, second);
  if (frames > 2.0 * static_cast<double>(power.size())) data_modes_ = symmetric_eigen(second);
  // A channel that dwarfs the rest starts as noise, or the first steps would fit only that.
  const Vector excess = (power.array() - broken_power).matrix().cwiseMin(ceilings());
  relative_ = (excess.cwiseMin(unshared_) / level_).cwiseMax(1);
}

Vector NoiseModel::variances(const Vector& steepness) const {
  return level_ * relative_ + slip_.cwiseProduct(steepness);
}

// Sensor noise cannot be predicted from other channels, so it is at most what regression on them
// leaves: 1 / (S⁻¹)ᵢᵢ. This tells a noisy channel from a shallow source, which its neighbours see
// too. Directions far weaker than the noise were removed by a reference, by interpolation or by
// cleaning, and are passed over.
Vector NoiseModel::ceilings() const {
  const Index count = slip_.size();
  if (data_modes_.values.size() == 0) {
    return Vector::Constant(count, std::numeric_limits<double>::infinity());
  }
  const Array values = data_modes_.values.array().max(0);
  const Vector inverses =
      values.cube() / (values.square().square() + std::pow(null_share * level_, 4));
  const Vector inverse_diagonal = data_modes_.vectors.cwiseAbs2() * inverses;
  return (frames_ / (frames_ - static_cast<double>(count)) / inverse_diagonal.array()).max(level_);
}

// A channel over a strong source differs most from its neighbours, and giving it no weight would
// erase the very peak that it shows.
double NoiseModel::tempered(Index channel, double relative, double usual) const {
  const double ordinary = ordinary_ratio * usual / level_;
  const double belief = std::sqrt(level_ * relative / power_(channel) / telling_share);
  if (relative > ordinary && belief < 1) {
    relative =
        std::max(ordinary * std::pow(relative / ordinary, belief), relative / most_tempering);
  }
  return std::min(relative, std::max(unshared_(channel) / level_, 1.0));
}

// Leaving channel i out leaves a residual of mean square seen / expected², where the model expects
// 1 / expected. What is not this channel's own noise in that is the doubt about the potential
// there.
void NoiseModel::update(const Evidence& evidence, const Vector& steepness) {
  const Array residuals = evidence.seen.array() / evidence.expected.array().square();
  const Array doubts = (evidence.expected.cwiseInverse() - variances(steepness)).cwiseMax(0);
  level_ *= evidence.seen.dot(relative_) / evidence.expected.dot(relative_);
  level_ = std::max(level_, least_level);
  if (measured_) return;
  const Vector most = ceilings();
  const double usual = median_of(variances(steepness));

  const Array log_ratios = Array::LinSpaced(169, -6, 36);
  const Array noises = level_ * log_ratios.exp();
  const Array noise_prior = ((-(log_ratios / noise_spread).square() / 2).exp() / noise_spread +
                             broken_weight * (log_ratios > 0).cast<double>())
                                .log();
  // A squared shift in a plane is exponentially distributed.
  const Array log_slips = Array::LinSpaced(13, -3, 3);
  const Array slips = usual_shift * usual_shift * log_slips.exp();
  const Array slip_prior = log_slips - log_slips.exp();
  const double noise_frames = effective_frames(frames_, frames_for_noise);
  const double shift_frames = effective_frames(frames_, frames_for_shift);

  for (Index i = 0; i < relative_.size(); ++i) {
    const Array too_much = (log_ratios + std::log(level_ / most(i))).max(0);
    const Array noise_posterior =
        log_likelihood(residuals(i), doubts(i) + slip_(i) * steepness(i) + noises, noise_frames) +
        noise_prior - noise_frames / 2 * too_much.square();
    const double aim = tempered(i, std::exp(posterior_mean(log_ratios, noise_posterior)), usual);
    relative_(i) = std::pow(relative_(i), 1 - noise_step) * std::pow(aim, noise_step);
    const Array totals = doubts(i) + level_ * relative_(i) + slips * steepness(i);
    slip_(i) =
        posterior_mean(slips, log_likelihood(residuals(i), totals, shift_frames) + slip_prior);
  }
  const double middle = median_of(relative_);
  relative_ /= middle;
  level_ *= middle;
}

std::vector<Index> NoiseModel::noisy(const Vector& steepness) const {
  const double usual = median_of(variances(steepness));
  std::vector<Index> channels;
  for (Index i = 0; i < relative_.size(); ++i) {
    if (level_ * relative_(i) > noisy_ratio * usual) channels.push_back(i);
  }
  return channels;
}

}  // namespace scalpfield::operators
