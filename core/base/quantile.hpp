#pragma once

#include <vector>

#include "base/matrix.hpp"

namespace scalpfield {

/// The value that a `fraction` of the others lie below, with NaN left out; NaN if nothing is left.
/// It is one of the values, the lower where two are as near.
double quantile(std::vector<double> values, double fraction = 0.5);

/// The fraction at which quantile() gives the median, and the higher of the middle two.
constexpr double upper_middle = 0.5 + 1e-9;

/// The middle value, or the mean of the middle two.
double median_of(Vector values);

}  // namespace scalpfield
