#include "clean/whitening.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/error.hpp"
#include "base/linear_algebra.hpp"
#include "base/message.hpp"

namespace scalpfield::clean {
namespace {

/// A fit of n components takes about this many times n² frames.
constexpr double frames_per_weight = 20;
/// What storing samples in steps of 1 µV adds, in µV².
constexpr double most_rounding = 0.1;

}  // namespace

Index numerical_rank(std::span<const double> variances) {
  for (Index k = 0; k < std::ssize(variances); ++k) {
    // Interpolation and an earlier cleaning leave a cliff, with only the file's rounding below it.
    const bool is_below_cliff =
        k > 0 && variances[k] < most_rounding && variances[k] < 0.01 * variances[k - 1];
    if (is_below_cliff || !(variances[k] > 1e-12 * variances[0])) return k;
  }
  return std::ssize(variances);
}

Whitening whiten(const Matrix& covariance, std::span<const int> used, Index frames,
                 std::optional<Index> wanted) {
  const Index count = std::ssize(used);
  Whitening result;
  const auto supported =
      static_cast<Index>(std::sqrt(static_cast<double>(frames) / frames_per_weight));
  if (supported < 2) {
    throw Error(ErrorCode::unsuitable_data,
                message("Only ", frames, " samples are left to decompose, and two components take ",
                        4 * frames_per_weight, ". Use a longer recording, or mark less as bad."));
  }
  Matrix own(count, count);
  for (Index i = 0; i < own.size(); ++i)
    own.data()[i] = covariance(used[i % count], used[i / count]);
  const SymmetricEigen eigen = symmetric_eigen(own);
  std::vector<double> variances(eigen.values.data(), eigen.values.data() + count);
  std::reverse(variances.begin(), variances.end());
  result.rank = numerical_rank(variances);
  if (result.rank < 2) {
    throw Error(ErrorCode::unsuitable_data,
                message("These ", count, " channels hold fewer than two independent signals, so ",
                        "there is nothing to separate. Check that they are EEG, and not flat."));
  }
  if (wanted > result.rank) {
    throw Error(ErrorCode::invalid_argument,
                message("The data hold ", result.rank, " independent signals, so they cannot give ",
                        *wanted, " components. Ask for ", result.rank, " or fewer."),
                "icaComponents");
  }
  const Index size = wanted.value_or(std::min(result.rank, supported));
  result.rows.setZero(size, covariance.cols());
  for (Index k = 0; k < size; ++k) {
    for (Index i = 0; i < count; ++i) {
      result.rows(k, used[i]) = eigen.vectors(i, count - 1 - k) / std::sqrt(variances[k]);
    }
  }
  return result;
}

}  // namespace scalpfield::clean
