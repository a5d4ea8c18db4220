#include "anatomy/surface_checks.hpp"

#include "anatomy/decimation.hpp"
#include "anatomy/derived_layers.hpp"
#include "anatomy/generated_cortex.hpp"
#include "anatomy/generated_head.hpp"
#include "anatomy/heads.hpp"
#include "anatomy/landmarks.hpp"
#include "support/catch.hpp"

namespace scalpfield::anatomy {
namespace {

std::string fault_of(const Mesh& mesh) {
  return test::failure_of([&] {
    const SurfaceName name{"scalp", "scalp"};
    std::vector<std::string> warnings;
    const SurfaceIndex index(checked_closed(mesh, name, warnings));
    for (CrossingSearch search(name, name); search.advance(index.mesh(), index, warnings) < 1;) {
    }
  });
}

}  // namespace

TEST_CASE("Each kind of broken surface is told by its cause") {
  Mesh mesh = test::ball(4, 0.09);
  CHECK(fault_of(mesh) == "no error");
  SECTION("a hole") {
    mesh.triangles.pop_back();
    CHECK_THAT(fault_of(mesh), test::has("is open: 3 edges"));
  }
  SECTION("one triangle turned over") {
    std::swap(mesh.triangles[7][0], mesh.triangles[7][1]);
    CHECK_THAT(fault_of(mesh), test::has("has inverted triangles"));
  }
  SECTION("mirrored") {
    mesh.vertices *= -1;
    CHECK_THAT(fault_of(mesh), test::has("is inverted"));
  }
  SECTION("a doubled face") {
    mesh.triangles.push_back(mesh.triangles[3]);
    CHECK_THAT(fault_of(mesh), test::has("more than two triangles"));
  }
  SECTION("a vertex pushed through the far side") {
    mesh.vertices.col(20) *= -1.3;
    CHECK_THAT(fault_of(mesh), test::has("crosses itself"));
  }
  SECTION("a vertex that does not exist") {
    mesh.triangles[0][0] = mesh.size();
    CHECK_THAT(fault_of(mesh), test::has("from 0 to 161"));
  }
  SECTION("two surfaces in one") {
    CHECK_THAT(fault_of(joined(mesh, test::ball(4, 0.08))), test::has("in pieces"));
    CHECK(fault_of(joined(mesh, test::ball(1, 0.001))) == "no error");
  }
}

TEST_CASE("Searches of a sphere's mesh find the sphere") {
  const SurfaceIndex sphere(unit_sphere(12));
  Random random(4);
  for (int i = 0; i < 100; ++i) {
    const double radius = random.uniform(0.1, 2);
    const Vector3 point = test::random_points(1, radius, random).col(0);
    CHECK(sphere.depth(point) == Approx(1 - radius).margin(0.002));
    CHECK(sphere.first_hit({0, 0, 0}, point).value_or(0) == Approx(1 / radius).epsilon(0.002));
  }
  CHECK_FALSE(sphere.first_hit({0, 0, 2}, {0, 0, 1}));
}

TEST_CASE("Decimation keeps a head closed and its shape, with even triangles") {
  const SurfaceIndex fine(generated_layers(12)[2]);
  Decimation decimation(fine.mesh(), 400, [](const Vector3&) { return 1.0; });
  while (decimation.advance() < 1) {
  }
  for (int pass = 0; pass < 8; ++pass) decimation.relax(fine);
  const Mesh coarse = decimation.result();
  CHECK(coarse.size() == 400);
  CHECK(fault_of(coarse) == "no error");
  CHECK(enclosed_volume(coarse) == Approx(enclosed_volume(fine.mesh())).epsilon(0.02));
  std::vector<double> areas;
  areas.reserve(coarse.triangles.size());
  for (const Triangle& t : coarse.triangles) areas.push_back(area_vector(coarse.corners(t)).norm());
  std::sort(areas.begin(), areas.end());
  CHECK(areas.back() < 4 * areas.front());
}

TEST_CASE("Surfaces that cross are pushed apart, and others are left") {
  const Mesh inner = test::ball(5, 0.08);
  Mesh outer = test::ball(4, 0.09);
  CHECK_FALSE(separate(inner, outer, 0.001));
  outer.vertices.col(9) *= 0.85;
  CHECK(separate(inner, outer, 0.001));
  CHECK(outer.vertex(9).norm() == Approx(0.0815).margin(0.001));
}

TEST_CASE("The generated cortex is folded, and inside its skull") {
  const Mesh& cortex = generated_cortex();
  const SurfaceIndex skull(generated_layers(8)[0]);
  double least = 1;
  for (int i = 0; i < cortex.size(); i += 7) least = std::min(least, skull.depth(cortex.vertex(i)));
  CHECK(least > 0.002);
  double area = 0;
  for (const Triangle& t : cortex.triangles) area += area_vector(cortex.corners(t)).norm();
  CHECK(area > 0.11);  // its smooth hemispheres have about 0.085 m²
  CHECK(enclosed_volume(cortex) == Approx(0.001).epsilon(0.25));
}

TEST_CASE("Fiducials are estimated alike whichever way a head is stored") {
  const Mesh scalp = generated_scalp();
  const EstimatedFiducials upright = estimate_fiducials(SurfaceIndex(scalp));
  CHECK(upright.by_nose);
  CHECK((upright.points[0] - Vector3(0, 0.093, -0.04)).norm() < 0.012);
  CHECK(upright.points[1].x() < -0.06);
  const Pose pose{rotation_by({0.2, 0, 0}) * rotation_by(Vector3::Constant(1.2092)),
                  Vector3::Ones(),
                  {0.1, -0.05, 0.02}};
  const EstimatedFiducials turned =
      estimate_fiducials(SurfaceIndex({pose.apply_to_all(scalp.vertices), scalp.triangles}));
  for (int k = 0; k < 3; ++k)
    CHECK((pose.undo(turned.points[k]) - upright.points[k]).norm() < 0.02);
}

}  // namespace scalpfield::anatomy
