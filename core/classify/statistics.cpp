#include "classify/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.hpp"
#include "base/message.hpp"
#include "classify/validation.hpp"

namespace scalpfield::classify {
namespace {

constexpr double normal_95 = 1.96;
/// Folds train on each other, so their predictions are not independent. On simulated noise that
/// about doubles the accuracy's variance: tests/bench/classify-chance.bench.mjs measures it.
constexpr double dependence = 2;

double mean_score(std::span<const double> values) {
  // About the first, so that equal values have exactly no variance.
  double sum = 0;
  for (const double value : values) sum += value - values[0];
  return values[0] + sum / static_cast<double>(values.size());
}

double sample_covariance(std::span<const double> a, std::span<const double> b) {
  const double mean_a = mean_score(a);
  const double mean_b = mean_score(b);
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += (a[i] - mean_a) * (b[i] - mean_b);
  return sum / static_cast<double>(a.size() - 1);
}

}  // namespace

std::vector<int> confusion_matrix(std::span<const int> labels, std::span<const int> predicted,
                                  int classes) {
  std::vector<int> counts(static_cast<std::size_t>(classes) * classes);
  for (std::size_t i = 0; i < labels.size(); ++i) ++counts[labels[i] * classes + predicted[i]];
  return counts;
}

Estimate balanced_accuracy(std::span<const int> confusion, int classes) {
  double recalls = 0;
  double inverse_sizes = 0;
  for (int label = 0; label < classes; ++label) {
    const auto row = confusion.subspan(static_cast<std::size_t>(label) * classes, classes);
    const double size = std::accumulate(row.begin(), row.end(), 0);
    recalls += row[label] / size;
    inverse_sizes += 1 / size;
  }
  const double accuracy = recalls / classes;
  const double effective_cases = classes * classes / inverse_sizes / dependence;
  const double pull = normal_95 * normal_95 / effective_cases;
  const double centre = (accuracy + pull / 2) / (1 + pull);
  const double half = std::sqrt(pull * (accuracy * (1 - accuracy) + pull / 4)) / (1 + pull);
  return {accuracy, std::clamp(centre - half, 0.0, accuracy),
          std::clamp(centre + half, accuracy, 1.0)};
}

double permutation_p(double observed, std::span<const double> shuffled) {
  const auto as_good = std::count_if(shuffled.begin(), shuffled.end(), [&](double accuracy) {
    return accuracy >= observed - same_accuracy;
  });
  return static_cast<double>(as_good + 1) / static_cast<double>(shuffled.size() + 1);
}

Estimate effect_size(std::span<const double> tested, std::span<const double> baseline) {
  if (tested.size() != baseline.size() || tested.size() < 2) {
    throw Error(
        ErrorCode::invalid_argument,
        message("An effect size cannot be made of ", tested.size(), " and ", baseline.size(),
                " scores. Give one of each for two participants or more."));
  }
  const double variance_a = sample_covariance(tested, tested);
  const double variance_b = sample_covariance(baseline, baseline);
  if (!(variance_a + variance_b > 1e-24)) {
    throw Error(ErrorCode::unsuitable_data,
                "Every participant has the same scores, so there is no spread to measure an effect "
                "by. Add participants.");
  }
  const double d =
      (mean_score(tested) - mean_score(baseline)) / std::sqrt((variance_a + variance_b) / 2);
  const double spreads = std::sqrt(variance_a * variance_b);
  const double correlation =
      spreads > 0 ? std::min(sample_covariance(tested, baseline) / spreads, 1.0) : 0;
  const auto pairs = static_cast<double>(tested.size());
  const double error = std::sqrt(2 * (1 - correlation) / pairs + d * d / (2 * (pairs - 1)));
  return {d, d - normal_95 * error, d + normal_95 * error};
}

}  // namespace scalpfield::classify
