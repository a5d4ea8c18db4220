#include "geometry/sphere.hpp"

#include "base/random.hpp"
#include "support/catch.hpp"

using namespace scalpfield;

namespace {

Points cap_points(const Sphere& sphere, double reach, double roughness, Random& random) {
  Points points(3, 60);
  for (Index i = 0; i < points.cols(); ++i) {
    const double radius = sphere.radius * (1 + roughness * random.normal());
    const Position at = from_angles(random.uniform(0, reach), random.uniform(0, 360), radius);
    points.col(i) = sphere.centre + Vector3(at.data());
  }
  return points;
}

double squared_misfit(const Points& points, const Sphere& sphere) {
  double sum = 0;
  for (Index i = 0; i < points.cols(); ++i) {
    sum += std::pow(Vector3(points.col(i) - sphere.centre).norm() - sphere.radius, 2);
  }
  return sum;
}

}  // namespace

TEST_CASE("a sphere is found from a cap of it, at any scale and place") {
  Random random(1);
  for (const double scale : {1e-3, 1.0, 1e3}) {
    const Sphere truth{Vector3(3, -20, 7) * scale, 0.09 * scale};
    const Sphere fitted = fit_sphere(cap_points(truth, 100, 0, random)).value();
    CHECK(fitted.radius == Approx(truth.radius).epsilon(1e-9));
    CHECK((fitted.centre - truth.centre).norm() < 1e-9 * scale);
  }
}

TEST_CASE("no nearby sphere fits a rough head better") {
  Random random(2);
  const Points points = cap_points({Vector3(0, 0.01, 0.04), 0.09}, 110, 0.05, random);
  const Sphere fitted = fit_sphere(points).value();
  for (int trial = 0; trial < 50; ++trial) {
    const Vector3 shift(random.normal(), random.normal(), random.normal());
    const Sphere other{fitted.centre + 1e-5 * shift, fitted.radius + 1e-5 * random.normal()};
    REQUIRE(squared_misfit(points, other) > squared_misfit(points, fitted));
  }
}

TEST_CASE("a grid is flat, a headband is not, and neither settles a sphere") {
  Points grid(3, 12);
  Points band(3, 12);
  for (int i = 0; i < 12; ++i) {
    const int row = i / 4;
    grid.col(i) = Vector3(i % 4, row, i % 4 + row);
    band.col(i) = Vector3(from_angles(80, 30 * i).data());
  }
  CHECK(is_flat(grid));
  CHECK_FALSE(is_flat(band));
  CHECK_FALSE(fit_sphere(grid));
  CHECK_FALSE(fit_sphere(band));
}
