#include "head/lead_field.hpp"

#include <Eigen/Geometry>
#include <numbers>

#include "head/simulation.hpp"
#include "support/catch.hpp"
#include "support/matrices.hpp"

namespace scalpfield::head {
namespace {

using test::failure_of;
using test::has;
using test::relative_error;

/// Klein & Carney's (1995) closed form for the unit homogeneous sphere, without its 1 / 4πσR².
double closed_form(const Vector3& e, const Vector3& r, const Vector3& moment) {
  const double d = (e - r).norm();
  return moment.dot(e + 2 * (e - r) / (d * d) + (e * e.dot(r) - r) / (d + 1 - e.dot(r))) / d;
}

Points scattered_directions(Index count, Random& random) {
  return test::random_matrix(3, count, random).colwise().normalized();
}

TEST_CASE("the homogeneous sphere's series equals the closed form") {
  Random random(1);
  const double radius = 0.09;
  Dipoles dipoles = random_dipoles(12, 0, 0.95 * radius, random);
  dipoles.positions.col(0).setZero();
  const Points directions = scattered_directions(30, random);
  Matrix expected(30, 12);
  for (Index i = 0; i < 30; ++i) {
    for (Index j = 0; j < 12; ++j) {
      expected(i, j) =
          closed_form(directions.col(i), dipoles.positions.col(j) / radius, dipoles.moments.col(j));
    }
  }
  expected *= 1e6 / (4 * std::numbers::pi * 0.33 * radius * radius);
  const LayeredSphere even{{{0.97 * radius, 0.33}, {0.99 * radius, 0.33}, {radius, 0.33}}};
  for (const LayeredSphere& head : {homogeneous_sphere(radius), even}) {
    CHECK(relative_error(lead_field(head, Quantity::potential, dipoles, directions), expected) <
          1e-11);
  }
  CHECK(closed_form(Vector3::UnitZ(), {0, 0, 0.7}, Vector3::UnitZ()) == Approx(25.555556));
}

TEST_CASE("the exact Laplacian equals finite differences of the potential") {
  Random random(2);
  const LayeredSphere head = four_shell_sphere(0.092);
  const Dipoles dipoles = random_dipoles(5, 0.03, 0.078, random);
  const double step = 1e-4;
  for (int trial = 0; trial < 5; ++trial) {
    const Vector3 e = scattered_directions(1, random);
    const Vector3 a = step * e.unitOrthogonal();
    const Vector3 b = e.cross(a);
    Points stencil(3, 5);
    stencil << e, e + a, e - a, e + b, e - b;
    const Matrix v = lead_field(head, Quantity::potential, dipoles, stencil.colwise().normalized());
    const Matrix expected = (v.colwise().sum() - 5 * v.row(0)) / std::pow(9.2 * step, 2);
    CHECK(relative_error(lead_field(head, Quantity::laplacian, dipoles, e), expected) < 1e-5);
    CHECK(relative_error(lead_field(head, Quantity::csd, dipoles, e), -expected) < 1e-5);
  }
}

TEST_CASE("a central dipole in two layers has the analytic cortical and scalp potentials") {
  // With V = (1/r² + A r) inside and C (r + 1/(2 r²)) outside, which lets no current leave at r
  // = 1.
  const double x = 0.8;
  const double ratio = 0.1;
  const double cube = x * x * x;
  const double c = 3 / (cube + 0.5 - ratio * (cube - 1));
  const LayeredSphere head{{{x, 1}, {1, ratio}}};
  const Dipoles dipole{Vector3::Zero(), Vector3(0, 0, 4e-6 * std::numbers::pi)};
  CHECK(lead_field(head, Quantity::potential, dipole, Vector3::UnitZ())(0) == Approx(1.5 * c));
  CHECK(lead_field(head, Quantity::cortical, dipole, Vector3::UnitZ())(0) ==
        Approx(c * (x + 0.5 / (x * x))));
}

TEST_CASE("dipoles outside the brain, or too near its surface, are refused") {
  const LayeredSphere head = four_shell_sphere(0.092);
  const auto failure_at = [&](double height, int terms) {
    const Dipoles dipole{Vector3(0, 0, height), Vector3::UnitZ()};
    return failure_of(
        [&] { lead_field(head, Quantity::cortical, dipole, Vector3::UnitZ(), terms); });
  };
  CHECK_THAT(failure_at(0.085, 0), has("85 mm from the centre, but the brain ends at 80 mm"));
  CHECK_THAT(failure_at(0.07999, 0), has("too near"));
  CHECK(failure_at(0.07999, 50) == "no error");
}

}  // namespace
}  // namespace scalpfield::head
