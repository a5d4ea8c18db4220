#include "operators/auto/source_prior.hpp"

#include <Eigen/Geometry>
#include <numbers>

#include "head/simulation.hpp"
#include "operators/placed_cap.hpp"
#include "support/catch.hpp"
#include "support/matrices.hpp"

namespace scalpfield::operators {
namespace {

TEST_CASE("source rows equal the forward model and its derivatives", "[auto]") {
  Random random(8);
  // A radius of 1 cm makes the Laplacian's unit that of the unit sphere.
  const head::LayeredSphere sphere = head::homogeneous_sphere(0.01);
  head::Dipoles dipoles = head::random_dipoles(6, 0.002, 0.007, random);
  dipoles.positions.col(1) = dipoles.positions.col(0);
  dipoles.positions.col(5).setZero();
  const double microvolts = 1e6 / (4 * std::numbers::pi * 0.33 * 1e-4);
  const SourceBasis basis(
      {head::scalp_gain(sphere, 120), dipoles.positions / 0.01, microvolts * dipoles.moments});
  const Points points = spiral_directions(15);
  const auto exact = [&](head::Quantity quantity, const Points& at) {
    return head::lead_field(sphere, quantity, dipoles, at.colwise().normalized());
  };

  const Matrix laplacian = exact(head::Quantity::laplacian, points);
  CHECK(test::relative_error(basis.rows({}, points), exact(head::Quantity::potential, points)) <
        1e-9);
  CHECK(test::relative_error(basis.rows({Measure::Kind::laplacian}, points), laplacian) < 1e-9);
  const Measure squared{Measure::Kind::filtered, [](int n) { return std::pow(n * (n + 1.0), 2); }};
  CHECK(test::relative_error(basis.rows({Measure::Kind::biharmonic}, points),
                             basis.rows(squared, points)) < 1e-12);

  const Matrix gradients = basis.rows({Measure::Kind::gradient}, points);
  for (Index axis = 0; axis < 3; ++axis) {
    const Vector3 step = 1e-5 * Vector3::Unit(axis);
    const Matrix slope = (exact(head::Quantity::potential, points.colwise() + step) -
                          exact(head::Quantity::potential, points.colwise() - step)) /
                         2e-5;
    CHECK(test::relative_error(gradients(Eigen::seqN(axis, 15, 3), Eigen::seqN(0, 6)), slope) <
          1e-6);
  }
}

}  // namespace
}  // namespace scalpfield::operators
