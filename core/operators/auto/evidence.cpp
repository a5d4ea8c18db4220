#include "operators/auto/evidence.hpp"

#include "base/error.hpp"
#include "base/linear_algebra.hpp"
#include "base/products.hpp"

namespace scalpfield::operators {

Matrix restricted_precision(const Matrix& covariance) {
  const auto factor = cholesky(covariance);
  if (!factor) {
    throw Error(ErrorCode::ill_conditioned,
                "The channels' sizes are too far apart to fit. Mark the broken channels as bad.");
  }
  Matrix precision = cholesky_inverse(*factor);
  const Vector common = precision.rowwise().sum();
  precision -= common * common.transpose() / common.sum();
  return precision;
}

Evidence weigh_evidence(const Matrix& covariance, const Matrix& second, const Matrix& unseen) {
  Matrix precision = restricted_precision(covariance);
  for (Index k = 0; k < unseen.cols(); ++k) {
    const Vector filter = vector_product(precision, unseen.col(k));
    precision -= filter * (filter / filter.dot(unseen.col(k))).transpose();
  }
  const Matrix half = product(precision, second);
  return {precision, half.cwiseProduct(precision).rowwise().sum().cwiseMax(0),
          precision.diagonal()};
}

}  // namespace scalpfield::operators
