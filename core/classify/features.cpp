#include "classify/features.hpp"

#include <algorithm>
#include <cmath>

namespace scalpfield::classify {
namespace {

/// Stands in for the power of a flat signal, which has no logarithm.
constexpr double least_power = 1e-20;

std::vector<float> balanced_weights(const double* site, int channels) {
  double field = 0;
  double laplacian = 0;
  for (int i = 0; i < 2 * channels; ++i) field += site[i] * site[i];
  for (int i = 2 * channels; i < 3 * channels; ++i) laplacian += site[i] * site[i];
  const double gains[rows_per_site] = {field / 2, field / 2, laplacian, 1};
  std::vector<float> weights(static_cast<std::size_t>(rows_per_site) * channels);
  for (int i = 0; i < rows_per_site * channels; ++i) {
    const double gain = gains[i / channels];
    weights[i] = gain > 0 ? static_cast<float>(site[i] / std::sqrt(gain)) : 0;
  }
  return weights;
}

void add_features(const Trials& trials, const float* mixed, double weight, double* features) {
  if (trials.band_ends.empty()) {
    const int count = trials.columns;
    for (int j = 0; j < count; ++j) features[j] += weight * mixed[j];
  }
  int j = 0;
  for (const int end : trials.band_ends) {
    double power = 0;
    for (; j < end; ++j) power += static_cast<double>(mixed[j]) * mixed[j];
    *features++ += weight * std::log(std::max(power, least_power));
  }
}

}  // namespace

Columns rows_of(Signal signal) {
  constexpr Columns rows[] = {{3, 1}, {2, 1}, {0, 2}, {0, 3}};
  return rows[static_cast<int>(signal)];
}

Table make_features(const Trials& trials, const Folds& folds, std::span<const double> weights,
                    Columns rows) {
  static_assert(rows_per_site == tile_size);
  const int site_size = rows_per_site * trials.channels;
  const int sites = static_cast<int>(weights.size()) / site_size;
  const std::ptrdiff_t stride = trials.stride();
  const std::ptrdiff_t each = trials.features();
  Table features(folds.cases(), sites * rows.count * trials.features());
  std::vector<float> mixed(rows_per_site * stride);
  for (std::ptrdiff_t site = 0; site < sites; ++site) {
    const std::vector<float> mixer = balanced_weights(&weights[site * site_size], trials.channels);
    for (int i = 0; i < std::ssize(folds.trials); ++i) {
      const float* trial = &trials.values[folds.trials[i] * stride * trials.channels];
      std::fill(mixed.begin(), mixed.end(), 0.0F);
      for (int j = 0; j < stride; j += 2 * tile_size) {
        add_tile<float>({mixer.data(), trials.channels, 1}, trial + j, stride, trials.channels, 1,
                        &mixed[j], stride);
      }
      for (int row = 0; row < rows.count; ++row) {
        add_features(trials, &mixed[(rows.first + row) * stride], 1.0 / folds.group,
                     features[i / folds.group] + (site * rows.count + row) * each);
      }
    }
  }
  return features;
}

}  // namespace scalpfield::classify
