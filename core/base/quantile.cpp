#include "base/quantile.hpp"

#include <algorithm>
#include <cmath>

namespace scalpfield {

double quantile(std::vector<double> values, double fraction) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  if (values.empty()) return NAN;
  const double rank = std::ceil(fraction * static_cast<double>(values.size() - 1) - 0.5);
  const auto place = values.begin() + static_cast<std::ptrdiff_t>(rank);
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

double median_of(Vector values) {
  std::sort(values.begin(), values.end());
  return (values((values.size() - 1) / 2) + values(values.size() / 2)) / 2;
}

}  // namespace scalpfield
