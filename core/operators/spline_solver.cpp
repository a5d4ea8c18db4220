#include "operators/spline_solver.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/linear_algebra.hpp"
#include "base/message.hpp"

namespace scalpfield::operators {
namespace {

// A polynomial this small at every electrode vanishes on their surface.
constexpr double polynomial_rank_tolerance = 1e-7;
// The limit that Carvalhaes & de Barros (2015) quote from Sibson & Stone.
constexpr double largest_condition = 1e12;

// Products go through one function, so that Eigen's kernel is compiled for one layout only.
Matrix times(const Matrix& a, const Matrix& b) { return a * b; }

Vector row_products(const Matrix& a, const Matrix& b) { return a.cwiseProduct(b).rowwise().sum(); }

// det(Uᵀ U) is det(Q₁ᵀ diag(noise) Q₁) / det(diag(noise)), by Jacobi's complementary minors.
double log_jacobian(const Matrix& range, const Vector& noise) {
  const Matrix minor = times(range.transpose(), noise.asDiagonal() * range);
  return noise.array().log().sum() - symmetric_eigen(minor).values.array().log().sum();
}

}  // namespace

SplineSolver::SplineSolver(const Matrix& kernel, const Matrix& polynomials, const Vector& noise) {
  const Index count = kernel.rows();
  const Vector variance = noise.size() == 0 ? Vector::Ones(count) : noise;
  if (variance.size() != count || !variance.allFinite() || !(variance.array() > 0).all()) {
    throw Error(ErrorCode::invalid_argument,
                message("The noise levels must be ", count, " positive numbers, one a channel."));
  }
  const Vector whiten = variance.cwiseSqrt().cwiseInverse();
  const Matrix whitened = whiten.asDiagonal() * polynomials;
  const RangeSplit split = split_range(whitened, polynomial_rank_tolerance);
  if (split.complement.cols() == 0) {
    throw Error(ErrorCode::bad_geometry,
                message(count, " electrodes are too few for this spline: its polynomial part ",
                        "takes them all. Use a lower order or the spherical method."),
                "method");
  }
  const Matrix free = whiten.asDiagonal() * split.complement;
  const SymmetricEigen eigen = symmetric_eigen(times(free.transpose(), times(kernel, free)));
  eigenvalues_ = eigen.values.cwiseMax(0);
  modes_ = times(free, eigen.vectors);
  const Matrix white_kernel = whiten.asDiagonal() * kernel * whiten.asDiagonal();
  scale_ = std::max(eigenvalues_.maxCoeff(), white_kernel.cwiseAbs().maxCoeff());
  noise_penalty_ = log_jacobian(split.range, variance) / static_cast<double>(modes_.cols());

  trend_ = least_squares(whitened, whiten.asDiagonal(), polynomial_rank_tolerance);
  const Matrix trend_of_kernel = times(trend_, kernel);
  trend_modes_ = times(trend_of_kernel, modes_);
  trend_kernel_ = times(trend_of_kernel, trend_.transpose());
  trend_noise_ = times(trend_ * variance.asDiagonal(), trend_.transpose());
}

Vector SplineSolver::power(const Matrix& second) const {
  return times(second, modes_).cwiseProduct(modes_).colwise().sum().cwiseMax(0).transpose();
}

double SplineSolver::df(double lambda) const {
  if (lambda == 0) return static_cast<double>(size());
  return unpenalised() + (eigenvalues_.array() / (eigenvalues_.array() + lambda)).sum();
}

double SplineSolver::least_lambda() const {
  return std::max(0.0, scale_ / largest_condition - eigenvalues_(0));
}

double SplineSolver::lambda_for(double target) const {
  const double least = least_lambda();
  if (target >= df(least)) return least;
  double low = std::log(std::max(least, scale_ * 1e-30));
  double high = std::log(scale_ * 1e15);
  for (int step = 0; step < 60; ++step) {
    const double middle = (low + high) / 2;
    (df(std::exp(middle)) > target ? low : high) = middle;
  }
  return std::max(least, std::exp(high));
}

double SplineSolver::gcv(const Vector& power, double lambda) const {
  // λ cancels between the residual and 1 - DF/N, which keeps the score finite at λ = 0.
  const Eigen::ArrayXd inverse = (eigenvalues_.array() + lambda).inverse();
  return size() * (power.array() * inverse.square()).sum() / std::pow(inverse.sum(), 2);
}

double SplineSolver::reml(const Vector& power, double lambda) const {
  const Eigen::ArrayXd variance = eigenvalues_.array() + lambda;
  return std::log((power.array() / variance).mean()) + variance.log().mean();
}

Matrix SplineSolver::precision(double lambda) const {
  const Vector root = (eigenvalues_.array() + lambda).sqrt().inverse();
  const Matrix half = modes_ * root.asDiagonal();
  return times(half, half.transpose());
}

ModalRows SplineSolver::project(const BasisRows& rows) const {
  const Matrix cross =
      times(rows.polynomials, trend_kernel_) - 2 * times(rows.kernel, trend_.transpose());
  ModalRows modal{times(rows.kernel, modes_), rows.polynomials, rows.variance,
                  row_products(rows.polynomials, cross)};
  modal.modes.noalias() -= rows.polynomials * trend_modes_;
  return modal;
}

Matrix SplineSolver::weights(const ModalRows& rows, double lambda) const {
  const Vector inverse = (eigenvalues_.array() + lambda).inverse();
  Matrix result = times(rows.modes, inverse.asDiagonal() * modes_.transpose());
  result.noalias() += rows.polynomials * trend_;
  return result;
}

Vector SplineSolver::error_variance(const ModalRows& rows, double lambda) const {
  Vector variance = rows.trend_error +
                    lambda * row_products(rows.polynomials, times(rows.polynomials, trend_noise_));
  for (Index mode = 0; mode < modes_.cols(); ++mode) {
    variance -= rows.modes.col(mode).cwiseAbs2() / (eigenvalues_(mode) + lambda);
  }
  return (variance + rows.variance).cwiseMax(0);
}

}  // namespace scalpfield::operators
