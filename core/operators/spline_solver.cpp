#include "operators/spline_solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/linear_algebra.hpp"
#include "base/message.hpp"
#include "base/products.hpp"

namespace scalpfield::operators {
namespace {

// A polynomial this small at every electrode vanishes on their surface.
constexpr double polynomial_rank_tolerance = 1e-7;
// The limit that Carvalhaes & de Barros (2015) quote from Sibson & Stone.
constexpr double largest_condition = 1e12;
constexpr double largest_direct_condition = 1e7;

Vector row_products(const Matrix& a, const Matrix& b) { return a.cwiseProduct(b).rowwise().sum(); }

/// W, with W covariance W = I, for independent noise as well as for noise that channels share.
class Whitening {
 public:
  Whitening(const Noise& noise, Index count) {
    const Vector variance = noise.own.size() == 0 ? Vector::Ones(count) : noise.own;
    if (variance.size() != count || !variance.allFinite() || !(variance.array() > 0).all()) {
      throw Error(ErrorCode::invalid_argument,
                  message("The noise levels must be ", count, " positive numbers, one a channel."));
    }
    diagonal_ = variance.cwiseSqrt().cwiseInverse();
    if (noise.shared.size() == 0) return;
    SymmetricEigen eigen;
    if (noise.shared.rows() == count) {
      eigen = symmetric_eigen(noise.shared + Matrix(variance.asDiagonal()));
    }
    if (eigen.values.size() == 0 || !(eigen.values(0) > 0)) {
      throw Error(ErrorCode::invalid_argument,
                  "The saved fit is damaged: its noise is no covariance. Fit again.", "fit");
    }
    const Matrix half = eigen.vectors * eigen.values.array().pow(-0.25).matrix().asDiagonal();
    full_ = symmetric_product(half, transposed(half));
  }

  /// W a
  Matrix left(const Matrix& a) const {
    return full_.size() > 0 ? product(full_, a) : Matrix(diagonal_.asDiagonal() * a);
  }
  /// a W
  Matrix right(const Matrix& a) const {
    return full_.size() > 0 ? product(a, full_) : Matrix(a * diagonal_.asDiagonal());
  }

 private:
  Vector diagonal_;
  Matrix full_;
};

}  // namespace

SplineSolver::SplineSolver(const Matrix& kernel, const Matrix& polynomials, const Noise& noise) {
  const Index count = kernel.rows();
  const Whitening whiten(noise, count);
  const Matrix whitened = whiten.left(polynomials);
  Matrix white_kernel = whiten.right(whiten.left(kernel));
  scale_ = white_kernel.cwiseAbs().maxCoeff();
  ConstrainedEigen eigen =
      constrained_eigen(std::move(white_kernel), whitened, polynomial_rank_tolerance);
  if (eigen.values.size() == 0) {
    throw Error(ErrorCode::bad_geometry,
                message(count, " electrodes are too few for this spline: its polynomial part ",
                        "takes them all. Use a lower order or the spherical method."),
                "method");
  }
  eigenvalues_ = eigen.values.cwiseMax(0);
  modes_ = whiten.left(eigen.vectors);
  scale_ = std::max(eigenvalues_.maxCoeff(), scale_);

  const Matrix fit_of_range = least_squares(whitened, eigen.range, polynomial_rank_tolerance);
  trend_ = whiten.right(product(fit_of_range, transposed(eigen.range)));
  const Matrix trend_of_kernel = product(trend_, kernel);
  trend_modes_ = product(trend_of_kernel, modes_);
  trend_kernel_ = product(trend_of_kernel, transposed(trend_));
  trend_noise_ = product(fit_of_range, transposed(fit_of_range));
}

Vector SplineSolver::power(const Matrix& second) const {
  const Matrix half = half_product(second, modes_);
  return 2 * half.cwiseProduct(modes_).colwise().sum().cwiseMax(0).transpose();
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

Matrix SplineSolver::precision(double lambda) const {
  const Vector root = (eigenvalues_.array() + lambda).sqrt().inverse();
  const Matrix half = modes_ * root.asDiagonal();
  return symmetric_product(half, transposed(half));
}

ModalRows SplineSolver::project(const BasisRows& rows) const {
  const Matrix cross =
      product(rows.polynomials, trend_kernel_) - 2 * product(rows.kernel, transposed(trend_));
  Matrix columns = product(rows.kernel, modes_);
  add_product(columns, Matrix(-rows.polynomials), trend_modes_);
  columns.conservativeResize(Eigen::NoChange, modes_.cols() + trend_.rows());
  columns.rightCols(trend_.rows()) = rows.polynomials;
  return {std::move(columns), rows.variance, row_products(rows.polynomials, cross)};
}

Matrix SplineSolver::coefficients(double lambda) const {
  const Vector inverse = (eigenvalues_.array() + lambda).inverse();
  Matrix result(modes_.cols() + trend_.rows(), size());
  result.topRows(modes_.cols()) = inverse.asDiagonal() * modes_.transpose();
  result.bottomRows(trend_.rows()) = trend_;
  return result;
}

Matrix SplineSolver::weights(const ModalRows& rows, double lambda) const {
  return product(rows.columns, coefficients(lambda));
}

bool SplineSolver::is_well_conditioned(double lambda) const {
  return scale_ < largest_direct_condition * (eigenvalues_(0) + lambda);
}

Matrix SplineSolver::direct_weights(const BasisRows& rows, double lambda,
                                    const Matrix& inverse) const {
  const Vector gains = (eigenvalues_.array() + lambda).inverse();
  const Matrix taken = trend_modes_ * gains.asDiagonal();
  Matrix result = product(rows.kernel, inverse);
  add_product(result, rows.polynomials, Matrix(trend_ - product(taken, transposed(modes_))));
  return result;
}

Vector SplineSolver::error_variance(const ModalRows& rows, double lambda) const {
  const Matrix polynomials = rows.columns.rightCols(trend_.rows());
  Vector variance =
      rows.trend_error + lambda * row_products(polynomials, product(polynomials, trend_noise_));
  for (Index mode = 0; mode < modes_.cols(); ++mode) {
    variance -= rows.columns.col(mode).cwiseAbs2() * (1 / (eigenvalues_(mode) + lambda));
  }
  return (variance + rows.variance).cwiseMax(0);
}

}  // namespace scalpfield::operators
