#include "operators/surface.hpp"

#include <numbers>

#include "caps.hpp"

namespace scalpfield::operators {
namespace {

TriangleMesh ellipsoid_mesh(const Vector3& shift, double scale = 1) {
  constexpr int rings = 24;
  constexpr int around = 48;
  TriangleMesh mesh;
  for (int i = 0; i <= rings; ++i) {
    for (int j = 0; j < around; ++j) {
      const double theta = std::numbers::pi * i / rings;
      const double phi = 2 * std::numbers::pi * j / around;
      const Vector3 u(std::sin(theta) * std::cos(phi), std::sin(theta) * std::sin(phi),
                      std::cos(theta));
      const Vector3 vertex = scale * head_axes().cwiseProduct(u) + shift;
      mesh.vertices.push_back({vertex.x(), vertex.y(), vertex.z()});
      if (i == rings) continue;
      const int here = i * around + j;
      const int next = i * around + (j + 1) % around;
      mesh.triangles.push_back({here, next, here + around});
      mesh.triangles.push_back({next, next + around, here + around});
    }
  }
  return mesh;
}

Vector3 wave_vector() { return {12, -9, 20}; }  // radians a metre
double plane_wave(const Vector3& x) { return std::sin(wave_vector().dot(x)); }

/// Its surface Laplacian on the ellipsoid in 1/cm², from the textbook mean curvature.
double plane_wave_laplacian(const Vector3& x) {
  const Vector3 squares = head_axes().cwiseAbs2();
  const Vector3 gradient = x.cwiseQuotient(squares);
  const double curvature =
      (squares.sum() - x.squaredNorm()) / (squares.prod() * std::pow(gradient.norm(), 3));
  const double across = wave_vector().dot(gradient.normalized());
  return 1e-4 * ((across * across - wave_vector().squaredNorm()) * plane_wave(x) -
                 curvature * across * std::cos(wave_vector().dot(x)));
}

double laplacian_error(const Recipe& shape, std::vector<std::string>* warnings = nullptr) {
  const PlacedCap cap = ellipsoid_cap(140);
  const Points points = head_axes().asDiagonal() * spiral_directions(30, 0.1);
  Recipe recipe = shape;
  recipe.quantity = Quantity::laplacian;
  recipe.lambda = 0;
  if (recipe.method == Method::spherical) recipe.method = Method::thin_plate;
  const Operator built = build_operator(cap, recipe, {.points = &points});
  if (warnings != nullptr) *warnings = built.warnings;
  return relative_error(built.weights * sample(cap.positions, plane_wave),
                        sample(points, plane_wave_laplacian));
}

}  // namespace

TEST_CASE("On an ellipsoidal head, following the surface removes the sphere's error") {
  CHECK(laplacian_error({}) > 0.08);
  CHECK(laplacian_error({.surface = Shape::ellipsoid}) < 0.01);
  CHECK(laplacian_error({.order = 4, .surface = Shape::ellipsoid}) < 0.002);
  CHECK(laplacian_error({.method = Method::new_orleans, .surface = Shape::ellipsoid}) < 0.01);
  CHECK(laplacian_error({.surface = Shape::scalp}) < 0.02);
}

TEST_CASE("A mesh is used where it lies, or shifted to the electrodes with a warning") {
  std::vector<std::string> warnings;
  CHECK(laplacian_error({.surface = Shape::scalp, .scalp = ellipsoid_mesh({0, 0, 0})}, &warnings) <
        0.02);
  CHECK(warnings.empty());
  CHECK(laplacian_error({.surface = Shape::scalp, .scalp = ellipsoid_mesh({0, 0.03, -0.04})},
                        &warnings) < 0.02);
  CHECK_THAT(warnings.at(0), has("shifted by 50 mm"));
}

TEST_CASE("An ellipsoid of any centre and tilt is found") {
  Random random(2);
  const Matrix axes = random_rotation(random) * Vector3(0.85, 1.1, 1).asDiagonal();
  const Vector3 centre(0.05, -0.1, 0.08);
  const Surface surface = fit_ellipsoid((axes * spiral_directions(20, 0)).colwise() + centre);
  const Vector3 bottom = axes * Vector3(0, 0, -1) + centre;
  CHECK((surface(bottom.normalized()).position - bottom).norm() < 1e-9);
  CHECK(surface(bottom.normalized()).curvature == Approx(1 / (0.85 * 0.85) + 1 / (1.1 * 1.1)));
}

TEST_CASE("A surface that cannot serve is refused") {
  const auto with_mesh = [](const TriangleMesh& mesh) {
    return failure_of([&] { laplacian_error({.surface = Shape::scalp, .scalp = mesh}); });
  };
  CHECK_THAT(with_mesh(ellipsoid_mesh({0, 0, 0}, 0.1)), has("15.6 mm wide"));
  CHECK_THAT(with_mesh(ellipsoid_mesh({0, 0, 0}, 10)), has("does not fit"));
  CHECK_THAT(with_mesh({{{0, 0, 0}}, {{0, 0, 7}}}), has("vertex 7 of only 1"));
  CHECK_THAT(with_mesh({{{0, 0, 0}}, {}}), has("no usable triangles"));
  const Points cigar = Vector3(0.3, 2, 1).asDiagonal() * spiral_directions(20);
  CHECK_THAT(failure_of([&] { fit_ellipsoid(cigar); }), has("No head-shaped ellipsoid"));
}

}  // namespace scalpfield::operators
