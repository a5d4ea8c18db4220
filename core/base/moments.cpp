#include "base/moments.hpp"

#include <cmath>

#include "base/products.hpp"
#include "base/quantile.hpp"

namespace scalpfield {

Matrix average_referenced(Matrix second) {
  second.colwise() -= Vector(second.rowwise().mean());
  second.rowwise() -= Eigen::RowVectorXd(second.colwise().mean());
  return second;
}

Vector power_against_others(const Matrix& second) {
  const Vector own = second.diagonal();
  Vector power(own.size());
  for (Index i = 0; i < own.size(); ++i) {
    power(i) = median_of(((own.array() + own(i)) / 2 - second.col(i).array()).max(0));
  }
  return power;
}

bool channels_share_signal(const Matrix& second) {
  constexpr double least_squared_correlation = 0.04;
  const Matrix referred = average_referenced(second);
  const Index count = referred.rows();
  // What is left of a signal that all channels share is rounding.
  const double least = 1e-13 * second.diagonal().maxCoeff();
  double sum = 0;
  for (Index j = 0; j < count; ++j) {
    for (Index i = 0; i < j && referred(j, j) > least; ++i) {
      if (referred(i, i) > least)
        sum += std::pow(referred(i, j), 2) / referred(i, i) / referred(j, j);
    }
  }
  // The average reference alone correlates independent channels by -1 / others.
  const auto others = static_cast<double>(count - 1);
  return 2 * sum / (others * (others + 1)) > least_squared_correlation + 1 / (others * others);
}

Matrix moments_through(const Matrix& weights, const Matrix& second) {
  return product(product(weights, second), transposed(weights));
}

}  // namespace scalpfield
