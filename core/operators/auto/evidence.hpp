#pragma once

#include "base/matrix.hpp"

namespace scalpfield::operators {

/// The data S set against a model's covariance C. With P the inverse of C on maps that sum to zero,
/// the restricted likelihood rises with a part K of C exactly when tr(P S P K) exceeds tr(P K).
/// Every step of `auto`'s fit scales a variance by such a ratio of seen to expected.
struct Evidence {
  Matrix precision;  ///< P
  Vector seen;       ///< the diagonal of P S P
  Vector expected;   ///< the diagonal of P
};

/// P. Throws ill_conditioned unless `covariance` is positive definite.
Matrix restricted_precision(const Matrix& covariance);

/// The columns of `unseen` are maps that count for nothing, as the constant does. There may be
/// none.
Evidence weigh_evidence(const Matrix& covariance, const Matrix& second, const Matrix& unseen);

}  // namespace scalpfield::operators
