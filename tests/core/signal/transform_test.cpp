#include "signal/transform.hpp"

#include "signal/apply_kernel.hpp"
#include "support/catch.hpp"
#include "support/matrices.hpp"
#include "support/recordings.hpp"

namespace scalpfield::test {
namespace {

Matrix transformed(const Matrix& data, const Matrix& weights, const Matrix& precision = {}) {
  const auto source = recording_of(data, 100);
  Transform how{weights, every_channel(*source), {}, "µV", precision};
  for (Index i = 1; i <= weights.rows(); ++i) how.outputs.push_back(message("Ch", i));
  return frames_of(*transform(source, how));
}

}  // namespace

TEST_CASE("Eigen is vectorised") {
  CHECK(simd_lanes() >= 4);
  CHECK(std::string(Eigen::SimdInstructionSetsInUse()) != "None");
}

TEST_CASE("the kernel equals a double-precision product for any shape") {
  Random random(7);
  for (int trial = 0; trial < 10; ++trial) {
    const Matrix weights = random_matrix(1 + random.below(40), 1 + random.below(40), random);
    const Matrix data = random_matrix(weights.cols(), 1 + random.below(700), random);
    CHECK(relative_error(transformed(data, weights), weights * data) < 1e-6);
  }
}

TEST_CASE("offsets and a common mode of 100 mV cost no precision") {
  Random random(8);
  Matrix weights = random_matrix(20, 20, random);
  weights.colwise() -= Vector(weights.rowwise().mean());
  Matrix data = random_matrix(20, 300, random);
  const double size = Matrix(weights * data).norm();
  data.colwise() += Vector(1e5 * random_matrix(20, 1, random));
  data.rightCols(200).rowwise() += 1e5 * random_matrix(1, 200, random).row(0);
  data.col(0).setZero();  // as some amplifiers begin
  CHECK(Matrix(transformed(data, weights) - weights * data).rightCols(299).norm() < 1e-6 * size);
}

TEST_CASE("the identity changes nothing, and an unused input is never read") {
  Random random(9);
  Matrix data = 1e5 * random_matrix(8, 50, random);
  data.row(7).fill(NAN);
  CHECK(transformed(data, Matrix::Identity(7, 8)) == data.topRows(7));
}

TEST_CASE("a missing input is estimated from the others") {
  // With this precision the best estimate of a value is the mean of the others.
  const Matrix centring = Matrix::Identity(5, 5).array() - 0.2;
  Matrix data(5, 3);
  data.col(0) << 1, NAN, 3, 4, 8;
  data.col(1) << 1, 2, 3, 4, 5;
  data.col(2) << NAN, NAN, NAN, 4, 5;
  const Matrix out = transformed(data, centring, centring);
  CHECK(out(0, 0) == Approx(-3));
  CHECK(out(4, 0) == Approx(4));
  CHECK(std::isnan(out(1, 0)));
  CHECK(out(0, 1) == Approx(-2));
  CHECK(out.col(2).array().isNaN().all());
  CHECK(transformed(data, centring).col(0).array().isNaN().all());
}

}  // namespace scalpfield::test
