#include "scores/spectral_scores.hpp"

#include <cmath>
#include <numbers>

namespace scalpfield::scores {

double alpha_peak(std::span<const double> density, double step) {
  double count = 0, x = 0, y = 0, xx = 0, xy = 0;
  for (Index bin = 1; bin < std::ssize(density); ++bin) {
    const double hertz = bin * step;
    if (hertz < 2 || hertz > 30 || (hertz >= 7 && hertz <= 14)) continue;
    ++count;
    x += std::log(hertz);
    y += std::log(density[bin]);
    xx += std::log(hertz) * std::log(hertz);
    xy += std::log(hertz) * std::log(density[bin]);
  }
  const double slope = (count * xy - x * y) / (count * xx - x * x);
  const auto excess = [&](Index bin) {
    return std::log(density[bin]) - y / count - slope * (std::log(bin * step) - x / count);
  };
  double highest = std::numbers::ln2, peak = NAN;
  for (Index bin = 2; bin + 1 < std::ssize(density) && bin * step <= 14; ++bin) {
    const double before = excess(bin - 1), here = excess(bin), after = excess(bin + 1);
    if (bin * step < 7 || !(here > highest && here > before && here >= after)) continue;
    highest = here;
    peak = (bin + (before - after) / (2 * (before - 2 * here + after))) * step;
  }
  return peak;
}

std::vector<int> mirror_partners(const Points& directions) {
  std::vector<int> nearest(directions.cols(), -1);
  for (int i = 0; i < directions.cols(); ++i) {
    const Vector3 image(-directions(0, i), directions(1, i), directions(2, i));
    double closest = std::cos(7 * std::numbers::pi / 180);
    for (int j = 0; j < directions.cols(); ++j) {
      if (directions.col(j).dot(image) <= closest) continue;
      closest = directions.col(j).dot(image);
      nearest[i] = j;
    }
  }
  std::vector<int> mutual = nearest;
  for (int i = 0; i < directions.cols(); ++i) {
    if (nearest[i] >= 0 && nearest[nearest[i]] != i) mutual[i] = -1;
  }
  return mutual;
}

Matrix symmetric_weights(const Matrix& weights, std::span<const int> rows,
                         std::span<const int> columns) {
  Matrix result(weights.rows(), weights.cols());
  for (Index j = 0; j < weights.cols(); ++j) {
    for (Index i = 0; i < weights.rows(); ++i) {
      const double image =
          rows[i] < 0 || columns[j] < 0 ? weights(i, j) : weights(rows[i], columns[j]);
      result(i, j) = (weights(i, j) + image) / 2;
    }
  }
  return result;
}

}  // namespace scalpfield::scores
