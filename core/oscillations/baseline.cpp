#include "oscillations/baseline.hpp"

#include <cmath>

namespace scalpfield::oscillations {

double against(double power, double baseline, bool decibels) {
  return decibels ? 10 * std::log10(power / baseline) : 100 * (power / baseline - 1);
}

Matrix against_baseline(Matrix power, measures::FrameRange baseline, bool decibels) {
  for (Index k = 0; k < power.cols(); ++k) {
    double sum = 0, count = 0;
    for (Index i = baseline.first; i < baseline.first + baseline.count; ++i) {
      if (std::isnan(power(i, k))) continue;
      sum += power(i, k);
      ++count;
    }
    for (Index i = 0; i < power.rows(); ++i)
      power(i, k) = against(power(i, k), sum / count, decibels);
  }
  return power;
}

}  // namespace scalpfield::oscillations
