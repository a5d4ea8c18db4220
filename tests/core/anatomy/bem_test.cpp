#include "anatomy/bem_conductor.hpp"
#include "anatomy/heads.hpp"
#include "support/catch.hpp"

namespace scalpfield::anatomy {

// Few vertices, for the sanitizers' sake. The API's tests hold 642 to the stated accuracy.
TEST_CASE("Boundary elements on nested spheres approach the series, for any contrast") {
  Random random(3);
  const Points directions = test::random_points(30, 1, random);
  const Points points = test::random_points(5, 0.03, random);
  for (const auto& sigma : {std::array{0.3, 0.006, 0.4}, std::array{0.3, 0.3, 0.3}}) {
    const BemProblem problem{{test::ball(5, 0.07), test::ball(5, 0.08), test::ball(5, 0.092)},
                             sigma,
                             0.092 * directions};
    BemSolution solution;
    Steps steps;
    plan_bem(steps, problem, 252, solution);
    while (steps.advance() < 1) {
    }
    const auto conductor = bem_conductor(solution, problem.electrodes);
    const head::LayeredSphere layers{{{0.07, sigma[0]}, {0.08, sigma[1]}, {0.092, sigma[2]}}};
    const auto [shape, magnitude] = test::mismatch_of(
        conductor->lead_field(points), test::series_lead_field(layers, points, directions));
    CHECK(shape < 0.015);
    CHECK(magnitude < 0.02);
    CHECK(conductor->margin({0, 0, 0.08}) == Approx(-0.01));
  }
}

}  // namespace scalpfield::anatomy
