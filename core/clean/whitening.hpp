#pragma once

#include <optional>
#include <span>

#include "base/matrix.hpp"

namespace scalpfield::clean {

struct Whitening {
  Matrix rows;  ///< components x channels: principal components, each of variance 1
  Index rank = 0;
};

/// How many of these variances, in µV² and the largest first, are more than rounding.
Index numerical_rank(std::span<const double> variances);

/// Whitens the `used` channels. By default it keeps as many components as the rank and the frames
/// allow. Throws if that is under two, or `wanted` is over the rank.
Whitening whiten(const Matrix& covariance, std::span<const int> used, Index frames,
                 std::optional<Index> wanted);

}  // namespace scalpfield::clean
