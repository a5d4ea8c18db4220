#include "scores/erp_scores.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "base/products.hpp"
#include "base/random.hpp"

namespace scalpfield::scores {
namespace {

constexpr double most_kept_values = 60e6;

/// Of those that are numbers, if most are.
double deviation_of(std::vector<double> values) {
  const std::size_t all = values.size();
  std::erase_if(values, [](double value) { return std::isnan(value); });
  if (values.size() < 2 || 2 * values.size() < all) return NAN;
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return std::sqrt(squares / (count - 1));
}

std::span<const double> column_of(const Matrix& matrix, Index column) {
  return {&matrix(0, column), static_cast<std::size_t>(matrix.rows())};
}

}  // namespace

Scores score_wave(std::span<const double> wave, double polarity) {
  Scores scores{std::accumulate(wave.begin(), wave.end(), 0.0) / static_cast<double>(wave.size()),
                NAN, NAN, NAN, NAN};
  if (std::isnan(scores[0])) return scores;
  const auto height = [&](Index i) { return polarity * wave[i]; };
  Index peak = 0;
  double area = 0;
  for (Index i = 0; i < std::ssize(wave); ++i) {
    if (height(i) > height(peak)) peak = i;
    area += std::max(height(i), 0.0);
  }
  scores[1] = wave[peak];
  scores[2] = static_cast<double>(peak);
  if (!(area > 0)) return scores;
  // Each sample stands for the time from half a frame before it to half a frame after.
  Index i = 0;
  double left = area / 2;
  for (; i + 1 < std::ssize(wave) && height(i) < left; ++i) left -= std::max(height(i), 0.0);
  scores[3] = static_cast<double>(i) - 0.5 + left / height(i);
  const double half = height(peak) / 2;
  for (i = peak; i > 0 && height(i) > half;) --i;
  if (height(i) <= half)
    scores[4] = static_cast<double>(i) + (half - height(i)) / (height(i + 1) - height(i));
  return scores;
}

ScorePass::ScorePass(std::shared_ptr<Recording> recording, std::vector<int> channels,
                     const measures::EpochSettings& settings, measures::Screen screen,
                     Matrix weights, TimeSpan window)
    : recording_(std::move(recording)),
      channels_(std::move(channels)),
      plan_(plan_epochs(*recording_, settings)),
      screen_(std::move(screen)),
      weights_(std::move(weights)),
      window_(measures::frames_within(window, plan_.start, plan_.frames, recording_->info().rate,
                                      "window to score", "during")),
      waves_(plan_.conditions.size()) {
  if (static_cast<double>(plan_.epochs.size()) * window_.count * weights_.rows() >
      most_kept_values) {
    throw Error(
        ErrorCode::limit_exceeded,
        message(plan_.epochs.size(), " trials of ", window_.count, " samples at ", weights_.rows(),
                " places are too much to hold. Name the places, or shorten the window."),
        "places");
  }
}

double ScorePass::advance() {
  if (done_ == plan_.epochs.size()) return 1;
  Matrix epoch;
  if (read_epoch(*recording_, channels_, plan_, done_, screen_, epoch)) {
    Matrix inside = epoch.middleCols(window_.first, window_.count);
    for (Index row = 0; row < inside.rows(); ++row) {
      if (weights_.col(row).isZero(0)) inside.row(row).setZero();
    }
    waves_[plan_.epochs[done_].condition].push_back(
        product(transposed(inside), transposed(weights_)));
  }
  return static_cast<double>(++done_) / static_cast<double>(plan_.epochs.size());
}

double ScorePass::time_of(double frame) const {
  return plan_.start + (window_.first + frame) / recording_->info().rate;
}

Matrix ScorePass::trials(int condition, Index place) const {
  Matrix result(window_.count, std::ssize(waves_.at(condition)));
  for (Index i = 0; i < result.cols(); ++i) result.col(i) = waves_[condition][i].col(place);
  return result;
}

std::array<Scores, 2> ScorePass::score(std::span<const Term> terms, double polarity,
                                       Index resamples, std::uint64_t seed) const {
  // Column 0 takes every trial once.
  Matrix waves = Matrix::Zero(window_.count, resamples + 1);
  double variance = 0;
  for (const Term& term : terms) {
    const Matrix own = trials(term.condition, term.place);
    const auto count = static_cast<int>(own.cols());
    if (count == 0) return {Scores{NAN, NAN, NAN, NAN, NAN}, Scores{NAN, NAN, NAN, NAN, NAN}};
    Matrix shares = Matrix::Zero(count, resamples + 1);
    Random random(seed + 1000003ULL * term.condition);
    std::vector<double> means(count);
    for (int i = 0; i < count; ++i) {
      shares(i, 0) = term.factor / count;
      for (Index k = 1; k <= resamples; ++k) shares(random.below(count), k) += term.factor / count;
      means[i] = own.col(i).mean();
    }
    add_product(waves, own, shares);
    variance += std::pow(term.factor * deviation_of(means), 2) / count;
  }
  std::array<std::vector<double>, std::tuple_size_v<Scores>> drawn;
  for (Index k = 1; k <= resamples; ++k) {
    const Scores scores = score_wave(column_of(waves, k), polarity);
    for (std::size_t i = 0; i < scores.size(); ++i) drawn[i].push_back(scores[i]);
  }
  Scores errors{std::sqrt(variance)};
  for (std::size_t i = 1; i < errors.size(); ++i)
    errors[i] = std::isnan(variance) ? NAN : deviation_of(drawn[i]);
  return {score_wave(column_of(waves, 0), polarity), errors};
}

}  // namespace scalpfield::scores
