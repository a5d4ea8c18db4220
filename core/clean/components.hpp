#pragma once

#include <span>
#include <vector>

#include "base/matrix.hpp"

namespace scalpfield::clean {

/// Component k adds maps.col(k) times filters.row(k) x to a frame x.
struct Components {
  Matrix filters;  ///< components x channels
  Matrix maps;     ///< channels x components
};

/// Gives each filter the map that best predicts every channel from the courses. So a channel that
/// took no part in the fit is cleaned too.
Components with_maps(Matrix filters, const Matrix& covariance);

/// The share of the `used` channels' variance, in their average reference, that is gone once the
/// `removed` components are.
double removed_share(const Components& components, std::span<const int> removed,
                     const Matrix& covariance, std::span<const int> used);

/// The largest first, each with a course of variance 1 and a map whose peak is positive.
Components in_order(const Components& components, const Matrix& covariance,
                    std::span<const int> used);

/// The `used` rows of `maps`, less their mean.
Matrix centred_rows(const Matrix& maps, std::span<const int> used);

}  // namespace scalpfield::clean
