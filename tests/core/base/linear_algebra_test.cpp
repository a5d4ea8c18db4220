#include "base/linear_algebra.hpp"

#include "support/catch.hpp"
#include "support/matrices.hpp"

namespace scalpfield::test {

TEST_CASE("the second-difference matrix has its analytic eigenvalues") {
  const int n = 9;
  Matrix a = 2 * Matrix::Identity(n, n);
  for (int i = 1; i < n; ++i) a(i, i - 1) = -1;
  const Vector values = symmetric_eigen(a).values;
  for (int k = 0; k < n; ++k) {
    CHECK(values(k) == Approx(2 - 2 * std::cos((k + 1) * std::numbers::pi / (n + 1))));
  }
  a(3, 2) = NAN;
  CHECK_THAT(failure_of([&] { symmetric_eigen(a); }), has("ill-conditioned"));
}

TEST_CASE("a rank-deficient matrix is split and solved by its true rank") {
  Random random(1);
  const Matrix a = random_matrix(12, 3, random) * random_matrix(3, 5, random);
  const RangeSplit split = split_range(a);
  CHECK(split.range.cols() == 3);
  CHECK(split.complement.cols() == 9);
  CHECK(Matrix(split.complement.transpose() * a).norm() < 1e-12);
  const Matrix b = random_matrix(12, 2, random);
  const Matrix residual = a * least_squares(a, b) - b;
  CHECK(Matrix(a.transpose() * residual).norm() < 1e-11);
}

TEST_CASE("Cholesky solves a definite system and refuses another") {
  Random random(2);
  const Matrix root = random_matrix(6, 9, random);
  const Matrix a = root * root.transpose();
  const Matrix x = random_matrix(6, 2, random);
  CHECK(relative_error(cholesky_solve(cholesky(a).value(), a * x), x) < 1e-12);
  CHECK_FALSE(cholesky(-a).has_value());
}

}  // namespace scalpfield::test
