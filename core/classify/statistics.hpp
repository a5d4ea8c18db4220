#pragma once

#include <span>
#include <vector>

namespace scalpfield::classify {

/// A value with its 95% interval.
struct Estimate {
  double value = 0;
  double low = 0;
  double high = 0;
};

/// Classes x classes: how many cases of the row's class were taken for the column's.
std::vector<int> confusion_matrix(std::span<const int> labels, std::span<const int> predicted,
                                  int classes);

/// The mean, over the classes, of the share recognised. The interval is Wilson's, with twice
/// the variance that independent predictions would have.
Estimate balanced_accuracy(std::span<const int> confusion, int classes);

/// The share of all labellings, the true one included, that do at least as well as the true one.
double permutation_p(double observed, std::span<const double> shuffled);

/// Cohen's d of paired scores, `tested` less `baseline` (Carvalhaes et al. 2014, eqs. 7 to 9, with
/// sample variances). Throws with fewer than two pairs, or if neither list varies.
Estimate effect_size(std::span<const double> tested, std::span<const double> baseline);

}  // namespace scalpfield::classify
