#include "clean/components.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/linear_algebra.hpp"
#include "base/moments.hpp"
#include "base/products.hpp"

namespace scalpfield::clean {

Matrix centred_rows(const Matrix& maps, std::span<const int> used) {
  Matrix rows(std::ssize(used), maps.cols());
  for (Index k = 0; k < maps.cols(); ++k) {
    double mean = 0;
    for (const int row : used) mean += maps(row, k) / static_cast<double>(used.size());
    for (Index i = 0; i < rows.rows(); ++i) rows(i, k) = maps(used[i], k) - mean;
  }
  return rows;
}

Components with_maps(Matrix filters, const Matrix& covariance) {
  const Matrix shared = product(filters, covariance);
  Matrix maps = least_squares(product(shared, transposed(filters)), shared).transpose();
  return {std::move(filters), std::move(maps)};
}

double removed_share(const Components& components, std::span<const int> removed,
                     const Matrix& covariance, std::span<const int> used) {
  const Index count = covariance.rows();
  Matrix maps(count, std::ssize(removed)), filters(std::ssize(removed), count);
  for (Index k = 0; k < maps.cols(); ++k) {
    for (Index i = 0; i < count; ++i) {
      maps(i, k) = components.maps(i, removed[k]);
      filters(k, i) = components.filters(removed[k], i);
    }
  }
  // With A the maps and F the filters, the trace falls by 2 tr(A F C) - tr(A F C Fᵀ Aᵀ).
  const Matrix shared = product(covariance, transposed(filters));
  const Matrix a = centred_rows(maps, used);
  const Matrix with_courses = centred_rows(shared, used);
  const Matrix among = product(a, product(filters, shared));
  double gone = 0, whole = 0;
  for (Index i = 0; i < a.size(); ++i) {
    gone += a.data()[i] * (2 * with_courses.data()[i] - among.data()[i]);
  }
  for (const int i : used) {
    whole += covariance(i, i);
    for (const int j : used) whole -= covariance(i, j) / static_cast<double>(used.size());
  }
  return gone / whole;
}

Components in_order(const Components& components, const Matrix& covariance,
                    std::span<const int> used) {
  const Matrix courses = moments_through(components.filters, covariance);
  const Matrix centred = centred_rows(components.maps, used);
  std::vector<int> order(courses.rows());
  std::iota(order.begin(), order.end(), 0);
  std::vector<double> shares(order.size());
  for (const int k : order) shares[k] = removed_share(components, {&k, 1}, covariance, used);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return shares[a] > shares[b]; });
  Components result = components;
  for (Index place = 0; place < courses.rows(); ++place) {
    const int k = order[place];
    double peak = 0;
    for (Index i = 0; i < centred.rows(); ++i) {
      if (std::abs(centred(i, k)) > std::abs(peak)) peak = centred(i, k);
    }
    const double scale = std::copysign(std::sqrt(courses(k, k)), peak);
    for (Index i = 0; i < covariance.rows(); ++i) {
      result.maps(i, place) = components.maps(i, k) * scale;
      result.filters(place, i) = components.filters(k, i) / scale;
    }
  }
  return result;
}

}  // namespace scalpfield::clean
