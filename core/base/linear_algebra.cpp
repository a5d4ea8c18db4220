#include "base/linear_algebra.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/QR>

#include "base/error.hpp"

namespace scalpfield {
namespace {

Eigen::ColPivHouseholderQR<Matrix> pivoted_qr(const Matrix& a, double tolerance) {
  Eigen::ColPivHouseholderQR<Matrix> qr(a);
  qr.setThreshold(tolerance);
  return qr;
}

}  // namespace

SymmetricEigen symmetric_eigen(const Matrix& a) {
  if (a.size() == 0) return {};
  if (a.allFinite()) {
    const Eigen::SelfAdjointEigenSolver<Matrix> solver(a);
    if (solver.info() == Eigen::Success) return {solver.eigenvalues(), solver.eigenvectors()};
  }
  throw Error(ErrorCode::ill_conditioned,
              "A matrix could not be diagonalised because it holds infinite or missing values. "
              "Check the electrode positions and the data.");
}

RangeSplit split_range(const Matrix& a, double tolerance) {
  const auto qr = pivoted_qr(a, tolerance);
  const Matrix q = qr.householderQ();
  return {q.leftCols(qr.rank()), q.rightCols(a.rows() - qr.rank())};
}

Matrix least_squares(const Matrix& a, const Matrix& b, double tolerance) {
  // Eigen's own solve() ignores the threshold.
  const auto qr = pivoted_qr(a, tolerance);
  const Index rank = qr.rank();
  const Matrix rotated = qr.householderQ().transpose() * b;
  const Matrix triangle = qr.matrixQR().topLeftCorner(rank, rank);
  Matrix solved = rotated.topRows(rank);
  triangle.triangularView<Eigen::Upper>().solveInPlace(solved);
  Matrix x = Matrix::Zero(a.cols(), b.cols());
  for (Index i = 0; i < rank; ++i) x.row(qr.colsPermutation().indices()(i)) = solved.row(i);
  return x;
}

std::optional<Matrix> cholesky(const Matrix& a) {
  const Eigen::LLT<Matrix> llt(a);
  if (llt.info() != Eigen::Success) return std::nullopt;
  return Matrix(llt.matrixL());
}

Matrix cholesky_solve(const Matrix& factor, const Matrix& b) {
  Matrix x = b;
  factor.triangularView<Eigen::Lower>().solveInPlace(x);
  factor.transpose().triangularView<Eigen::Upper>().solveInPlace(x);
  return x;
}

}  // namespace scalpfield
