#include "sources/grid_laplacian.hpp"

#include <cmath>

#include "support/catch.hpp"

namespace scalpfield::sources {
namespace {

TEST_CASE("The grid Laplacian of a paraboloid on the flat map is constant", "[sources]") {
  operators::PlacedCap cap{std::vector<std::string>(90),
                           0.092 * operators::spiral_directions(90, 0)};
  cap.bad = {11};
  // The squared distance from the vertex, in cm², has a flat Laplacian of 4.
  Vector potential(cap.size());
  for (Index i = 0; i < cap.size(); ++i) {
    potential(i) = 500 + std::pow(9.2 * std::acos(cap.positions(2, i) / 0.092), 2);
  }
  potential(11) = 1e6;
  const GridLaplacian grid = grid_laplacian(cap);
  const Vector csd = grid.weights * potential;
  REQUIRE(csd.size() > 500);
  CHECK(csd.mean() == Approx(-4).epsilon(0.01));
  CHECK((csd.array() + 4).abs().maxCoeff() < 0.4);
  CHECK(grid.points.col(0).norm() == Approx(0.092));
  CHECK(grid.points.row(2).minCoeff() > 0.02);
}

}  // namespace
}  // namespace scalpfield::sources
