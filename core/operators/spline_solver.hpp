#pragma once

#include "base/matrix.hpp"

namespace scalpfield::operators {

/// Something linear, such as the Laplacian at some points, taken of each basis function.
struct BasisRows {
  Matrix kernel;       ///< outputs x electrodes
  Matrix polynomials;  ///< outputs x polynomials
  /// Each output's variance if the kernel is the signal's covariance; empty if it cannot be.
  Vector variance = {};
};

/// BasisRows in the solver's eigenvectors: the part of an operator that does not depend on λ.
struct ModalRows {
  Matrix columns;  ///< outputs x (modes, then polynomials)
  Vector variance;
  Vector trend_error;  ///< what fitting the polynomials alone adds to each output's variance
};

/// The noise's covariance, but for the factor λ: diag(own) + shared.
struct Noise {
  Vector own = {};     ///< each channel's variance; empty means all ones
  Matrix shared = {};  ///< may be empty
};

/// The system (K + λ noise) c + T d = v with Tᵀ c = 0 (Carvalhaes & de Barros 2015, eq. 26,
/// with λ for Nλ). K is diagonalised once on the null space of Tᵀ, and then serves every λ.
class SplineSolver {
 public:
  /// `kernel` is n x n and `polynomials` is n x m, of any rank.
  SplineSolver(const Matrix& kernel, const Matrix& polynomials, const Noise& noise = {});

  Index size() const { return modes_.rows(); }
  /// The rank of T: the degrees of freedom that no λ removes.
  Index unpenalised() const { return modes_.rows() - modes_.cols(); }
  /// e, rising, none negative.
  const Vector& eigenvalues() const { return eigenvalues_; }
  /// U, n x modes, with Uᵀ T = 0, Uᵀ K U = diag(e) and Uᵀ noise U = I.
  const Matrix& modes() const { return modes_; }

  /// z = diag(Uᵀ second U): the data's mean square in each mode.
  Vector power(const Matrix& second) const;
  /// The trace of the smoother.
  double df(double lambda) const;
  /// The inverse of df(), kept to the λ that can be solved for.
  double lambda_for(double target) const;
  /// The least λ at which the system's condition number is acceptable; often 0.
  double least_lambda() const;
  /// Generalised cross-validation (eq. 50), in the data's unit squared.
  double gcv(const Vector& power, double lambda) const;

  /// U diag(1/(e+λ)) Uᵀ, which turns data into the coefficients c.
  Matrix precision(double lambda) const;
  ModalRows project(const BasisRows& rows) const;
  /// (modes, then polynomials) x electrodes: the part of an operator that depends on λ.
  Matrix coefficients(double lambda) const;
  /// outputs x electrodes
  Matrix weights(const ModalRows& rows, double lambda) const;
  /// Whether direct_weights() loses no digit that matters.
  bool is_well_conditioned(double lambda) const;
  /// weights() without project(). Its rounding grows with the condition number even for smooth
  /// data. `inverse` is precision(lambda).
  Matrix direct_weights(const BasisRows& rows, double lambda, const Matrix& inverse) const;
  /// Each output's error variance, for rows that have a variance.
  Vector error_variance(const ModalRows& rows, double lambda) const;

 private:
  Vector eigenvalues_;
  Matrix modes_;
  Matrix trend_;         ///< T⁺: the polynomials' weighted least-squares fit
  Matrix trend_modes_;   ///< T⁺ K U
  Matrix trend_kernel_;  ///< T⁺ K T⁺ᵀ
  Matrix trend_noise_;   ///< T⁺ noise T⁺ᵀ
  double scale_ = 0;     ///< the size against which rounding errors in e are judged
};

}  // namespace scalpfield::operators
