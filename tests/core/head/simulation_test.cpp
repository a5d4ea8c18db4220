#include "head/simulation.hpp"

#include "support/catch.hpp"
#include "support/matrices.hpp"

namespace scalpfield::head {
namespace {

Scene small_scene() {
  Random random(3);
  Scene scene;
  scene.head = four_shell_sphere(0.092);
  scene.directions = test::random_matrix(3, 20, random).colwise().normalized();
  scene.dipoles = random_dipoles(4, 0.04, 0.06, random);
  scene.samples = 2000;
  return scene;
}

TEST_CASE("a seed decides the simulation") {
  const Scene scene = small_scene();
  CHECK(simulate(scene, 5).potential == simulate(scene, 5).potential);
  CHECK(simulate(scene, 5).potential != simulate(scene, 6).potential);
}

TEST_CASE("noise has the size asked for, and leaves the truth alone") {
  Scene scene = small_scene();
  const Simulation clean = simulate(scene, 1);
  scene.noise = Vector::LinSpaced(20, 0.01, 0.2);
  const Simulation noisy = simulate(scene, 1);
  const double size = (clean.potential.rowwise() - clean.potential.colwise().mean()).norm();
  const Vector measured = (noisy.potential - clean.potential).rowwise().norm() * std::sqrt(20.0);
  CHECK(test::relative_error(measured / size, scene.noise) < 0.03);
  CHECK(noisy.csd == clean.csd);
}

TEST_CASE("electrodes are misplaced by the distance asked for") {
  Random random(4);
  const Points meant = test::random_matrix(3, 4000, random).colwise().normalized();
  CHECK((misplace(meant, 0.03, random) - meant).norm() / std::sqrt(4000.0) ==
        Approx(0.03).epsilon(0.03));
}

TEST_CASE("given courses are used, and must fit") {
  Scene scene = small_scene();
  scene.samples = 3;
  scene.courses.assign(4, Vector(Vector3(1, 0, -2)));
  const Vector map =
      lead_field(scene.head, Quantity::csd, scene.dipoles, scene.directions).rowwise().sum();
  CHECK(test::relative_error(simulate(scene, 1).csd, map * Vector3(1, 0, -2).transpose()) < 1e-12);
  scene.samples = 4;
  CHECK_THAT(test::failure_of([&] { simulate(scene, 1); }), test::has("course has 3 values"));
}

}  // namespace
}  // namespace scalpfield::head
