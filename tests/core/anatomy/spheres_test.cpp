#include "anatomy/spheres.hpp"

#include <numbers>

#include "anatomy/heads.hpp"
#include "support/catch.hpp"
#include "support/matrices.hpp"

namespace scalpfield::anatomy {

TEST_CASE("The closed forms equal the Legendre series, up to the brain's edge") {
  Random random(1);
  const Points directions = test::random_points(20, 1, random);
  const head::LayeredSphere thin{{{0.088, 0.33}, {0.09, 0.004}, {0.092, 0.33}}};
  for (const auto& layers :
       {head::homogeneous_sphere(0.08), head::four_shell_sphere(0.092), thin}) {
    const auto conductor = sphere_conductor(layers, {0, 0, 0}, directions);
    for (const double fraction : {0.0, 0.5, 0.9, 0.99}) {
      const Points points = test::random_points(3, fraction * brain_radius_of(layers), random);
      CHECK(test::relative_error(conductor->lead_field(points),
                                 test::series_lead_field(layers, points, directions)) < 1e-4);
    }
  }
}

TEST_CASE("A radial dipole at 0.7 gives Klein and Carney's value, wherever the sphere is") {
  const Vector3 centre(0.01, -0.02, 0.04);
  const auto conductor =
      sphere_conductor({{{0.1, 0.5}}}, centre, points_from({centre + Vector3(0, 0, 3)}));
  const Matrix field = conductor->lead_field(points_from({centre + Vector3(0, 0, 0.07)}));
  CHECK(field(0, 2) * 1e3 * 4 * std::numbers::pi * 0.5 * 0.01 == Approx(25.555556));
  CHECK(conductor->electrodes()(2, 0) == Approx(0.14));
}

TEST_CASE("The half-sphere is a dipole and its image, and has no scalp below its floor") {
  const head::LayeredSphere layers = head::homogeneous_sphere(0.1);
  const Points directions = points_from({{0, 0.6, 0.8}, {-0.8, 0, 0.6}, {1, 0, 0}});
  const Matrix pair = test::series_lead_field(
      layers, points_from({{0.03, -0.02, 0.05}, {0.03, -0.02, -0.05}}), directions);
  const auto half = half_sphere_conductor(
      layers, {0, 0, 0}, points_from({{0, 0.6, 0.8}, {-0.8, 0, 0.6}, {0.8, 0, -0.6}}));
  const Matrix field = half->lead_field(points_from({{0.03, -0.02, 0.05}}));
  for (int i = 0; i < 9; ++i) {
    const int axis = i % 3;
    const double image = (axis == 2 ? -1 : 1) * pair(i / 3, 3 + axis);
    CHECK(field(i / 3, axis) == Approx(pair(i / 3, axis) + image));
  }
  CHECK(half->margin({0, 0, -0.01}) == Approx(-0.01));
}

TEST_CASE("A volume grid has every lattice point with the margin, and no other") {
  const auto sphere =
      sphere_conductor(head::four_shell_sphere(0.092), {0.01, 0, 0}, points_from({{0, 0, 1}}));
  int expected = 0;
  for (int i = 0; i < 25 * 25 * 25; ++i) {
    const auto [x, y, z] = std::array{i % 25 - 12, i / 25 % 25 - 12, i / 625 - 12};
    expected += 49 * (x * x + y * y + z * z) <= 79 * 79 ? 1 : 0;
  }
  CHECK(sphere->volume_grid(0.007).cols() == expected);
  CHECK(sphere->keep_inside({0.01, 0.2, 0}).y() == Approx(0.079));
  CHECK_THAT(test::failure_of([&] { sphere->volume_grid(1e-4); }), test::has("limit-exceeded"));
  CHECK_THAT(test::failure_of([&] {
               sphere->checked_sources(points_from({{0.1, 0, 0}}));
             }),
             test::has("10 mm outside"));
}

}  // namespace scalpfield::anatomy
