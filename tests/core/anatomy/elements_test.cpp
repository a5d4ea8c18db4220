#include "anatomy/elements.hpp"

#include <numbers>

#include "anatomy/elimination.hpp"
#include "anatomy/heads.hpp"
#include "anatomy/refinement.hpp"
#include "support/catch.hpp"
#include "support/matrices.hpp"

namespace scalpfield::anatomy {

TEST_CASE("Layers of density z on a sphere have the potentials of theory, near and far") {
  const Mesh sphere = unit_sphere(8);
  const Refinement refinement(sphere);
  const Elements elements(refinement.fine());
  const Vector z = sphere.vertices.row(2);
  for (const double r : {0.5, 0.98, 1.02, 3.0}) {
    const Vector3 point = r * Vector3(0.36, 0.48, 0.8);
    const double harmonic = 0.8 * (r < 1 ? r : 1 / (r * r));
    CHECK(refinement.gather(elements.solid_angles(point, r < 1 ? 1 : 0)).dot(z) ==
          Approx((r < 1 ? 2 : -1) * harmonic / 3).epsilon(0.005));
    CHECK(refinement.gather(elements.potentials(point)).dot(z) ==
          Approx(4 * std::numbers::pi / 3 * harmonic).epsilon(0.005));
  }
}

TEST_CASE("Elimination solves systems of several panels that need pivots") {
  Random random(2);
  for (const Index size : {1, 64, 150}) {
    Matrix a = test::random_matrix(size, size, random);
    if (size > 1) a(0, 0) = 0;
    const Matrix x = test::random_matrix(size, 3, random);
    Matrix system(size, size + 3);
    system << a, a * x;
    Elimination elimination(system);
    while (elimination.advance() < 1) {
    }
    CHECK(test::relative_error(elimination.take_solution(), x) < 1e-10);
  }
  CHECK_THAT(test::failure_of([] { Elimination(Matrix::Zero(3, 4)).advance(); }),
             test::has("ill-conditioned"));
}

}  // namespace scalpfield::anatomy
