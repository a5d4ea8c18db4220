#include "operators/spline_solver.hpp"

#include "base/linear_algebra.hpp"
#include "caps.hpp"
#include "operators/smoothing.hpp"

namespace scalpfield::operators {
namespace {

/// A random covariance over 12 electrodes and 5 other points, solved without any diagonalisation.
struct RandomSystem {
  static constexpr Index count = 12;
  Random random{7};
  Matrix root = random_matrix(count + 5, 30, random);
  Matrix covariance = root * root.transpose();
  Matrix polynomials = random_matrix(count + 5, 3, random);
  Vector own = random_matrix(count, 1, random).array().exp();
  Matrix background = random_matrix(count, 4, random);
  bool shares_noise = GENERATE(false, true);
  Noise noise{own, shares_noise ? Matrix(background* background.transpose()) : Matrix()};
  Matrix kernel = covariance.topLeftCorner(count, count);
  Matrix trend = polynomials.topRows(count);
  BasisRows rows{covariance.leftCols(count), polynomials, covariance.diagonal()};
  SplineSolver solver{kernel, trend, noise};

  Matrix noisy_kernel(double lambda) const {
    const Matrix independent = kernel + lambda * Matrix(own.asDiagonal());
    return shares_noise ? Matrix(independent + lambda * noise.shared) : independent;
  }

  Matrix direct_weights(double lambda) const {
    Matrix bordered(count + 3, count + 3);
    bordered << noisy_kernel(lambda), trend, trend.transpose(), Matrix::Zero(3, 3);
    Matrix measured(count + 5, count + 3);
    measured << rows.kernel, rows.polynomials;
    return measured * least_squares(bordered, Matrix::Identity(count + 3, count), 1e-14);
  }
};

}  // namespace

TEST_CASE("The solver gives the bordered system's weights, trace and error") {
  const RandomSystem system;
  const double lambda = GENERATE(0.0, 0.3, 50.0);
  const ModalRows modal = system.solver.project(system.rows);
  const Matrix direct = system.direct_weights(lambda);
  CHECK(relative_error(system.solver.weights(modal, lambda), direct) < 1e-11);
  const Matrix precision = system.solver.precision(lambda);
  CHECK(relative_error(system.solver.direct_weights(system.rows, lambda, precision), direct) <
        1e-11);
  CHECK(system.solver.df(lambda) == Approx(direct.topRows(12).trace()));

  const Matrix error = system.covariance - 2 * direct * system.rows.kernel.transpose() +
                       direct * system.noisy_kernel(lambda) * direct.transpose();
  CHECK(relative_error(system.solver.error_variance(modal, lambda), error.diagonal()) < 1e-10);
}

TEST_CASE("Dependent polynomials change nothing") {
  RandomSystem system;
  Matrix more(17, 4);
  more << system.polynomials, system.polynomials.col(0) - 2 * system.polynomials.col(2);
  const SplineSolver solver(system.kernel, more.topRows(12), system.noise);
  CHECK(solver.unpenalised() == 3);
  CHECK(relative_error(solver.weights(solver.project({system.rows.kernel, more}), 0.3),
                       system.direct_weights(0.3)) < 1e-11);
}

TEST_CASE("GCV from the second moments is eq. 50 on the frames") {
  RandomSystem system;
  const SplineSolver solver(system.kernel, system.trend);
  const Matrix frames = system.root.topRows(12) * random_matrix(30, 40, system.random) +
                        4 * random_matrix(12, 40, system.random);
  const Vector power = solver.power(frames * frames.transpose() / 40);
  const ModalRows modal = solver.project({system.kernel, system.trend});
  const auto direct = [&](double lambda) {
    const Matrix smoother = solver.weights(modal, lambda);
    return (frames - smoother * frames).squaredNorm() / (12 * 40) /
           std::pow(1 - smoother.trace() / 12, 2);
  };
  const SmoothingCurve curve = gcv_curve(solver, power);
  CHECK(curve.samples.front().df == Approx(11));
  CHECK(curve.samples.back().df == Approx(4));
  for (const SmoothingScore& point : curve.samples) {
    CHECK(point.score == Approx(direct(point.lambda)).epsilon(1e-9));
    CHECK(curve.best.score <= point.score * (1 + 1e-12));
  }
  CHECK(solver.df(solver.lambda_for(7.25)) == Approx(7.25).epsilon(1e-12));
}

}  // namespace scalpfield::operators
