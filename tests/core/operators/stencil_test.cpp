#include "operators/stencil.hpp"

#include "caps.hpp"

namespace scalpfield::operators {
namespace {

Matrix stencil_of(const PlacedCap& cap, Method method, int step = 1) {
  return build_operator(cap, {.quantity = Quantity::laplacian, .method = method, .step = step})
      .weights;
}

/// Its Laplacian is 4 per cm².
double bowl(const Vector3& metres) {
  const Vector3 cm = 100 * metres;
  return 3 * cm.x() * cm.x() - cm.y() * cm.y() + 5 * cm.x() * cm.y() + 7 * cm.x() - 2;
}

}  // namespace

TEST_CASE("A grid of three by three gives eq. 41 of the review") {
  Matrix expected(9, 9);
  expected << 2, -2, 1, -2, 0, 0, 1, 0, 0,  //
      1, -1, 1, 0, -2, 0, 0, 1, 0,          //
      1, -2, 2, 0, 0, -2, 0, 0, 1,          //
      1, 0, 0, -1, -2, 1, 1, 0, 0,          //
      0, 1, 0, 1, -4, 1, 0, 1, 0,           //
      0, 0, 1, 1, -2, -1, 0, 0, 1,          //
      1, 0, 0, -2, 0, 0, 2, -2, 1,          //
      0, 1, 0, 0, -2, 0, 1, -1, 1,          //
      0, 0, 1, 0, 0, -2, 1, -2, 2;
  CHECK(relative_error(stencil_of(grid_cap(3, 3, 0.02, 0.02), Method::grid), expected / 4) < 1e-12);
}

TEST_CASE("The grid is exact on a quadratic at every node, step and spacing") {
  const int step = GENERATE(1, 2);
  PlacedCap cap = grid_cap(6, 7, 0.004, GENERATE(0.004, 0.01));
  if (step == 1) cap = cap_at(cap.positions.rightCols(40));  // a corner is cut off
  const Matrix laplacian = stencil_of(cap, Method::grid, step);
  CHECK(relative_error(laplacian * sample(cap.positions, bowl), Vector::Constant(cap.size(), 4)) <
        1e-10);
  CHECK(laplacian(17, 17 + step) == Approx(1 / std::pow(0.4 * step, 2)));
}

TEST_CASE("A grid may bend over a sphere") {
  PlacedCap cap = grid_cap(7, 7, 0.008, 0.008);
  cap.positions = 0.09 * directions_of(cap.positions.colwise() - Vector3(0.024, -0.024, 0));
  const Vector height = cap.positions.row(2).transpose();
  CHECK((stencil_of(cap, Method::grid) * height)(24) ==
        Approx(-2 * height(24) / 81).epsilon(0.005));
}

TEST_CASE("A dead contact of a grid is filled in, and other points take the nearest contact") {
  PlacedCap cap = grid_cap(4, 4);
  cap.bad = {5};
  const Vector slope = sample(cap.positions, [](const Vector3& x) { return x.x() - 3 * x.y(); });
  const Recipe potential{.quantity = Quantity::potential, .method = Method::grid};
  CHECK(relative_error(build_operator(cap, potential).weights * slope, slope) < 1e-12);
  const Points near = cap.positions.col(6) + Vector3(0.003, 0.002, 0.01);
  CHECK(build_operator(cap, {.method = Method::grid}, {.points = &near}).weights ==
        -stencil_of(cap, Method::grid).row(6));
}

TEST_CASE("On a square patch Hjorth's weights are the five-point stencil") {
  const int step = GENERATE(1, 2);
  PlacedCap cap = grid_cap(7, 7, 1e-3, 1e-3);
  cap.positions.colwise() += Vector3(-0.003, 0.003, 0.01);
  Matrix expected = Matrix::Zero(1, 49);
  for (const int offset : {-7, -1, 1, 7}) expected(0, 24 + step * offset) = 1;
  expected(0, 24) = -4;
  CHECK(relative_error(stencil_of(cap, Method::hjorth, step).row(24),
                       expected / std::pow(0.1 * step, 2)) < 1e-3);
}

TEST_CASE("Hjorth's rim does not take a slope for curvature") {
  const PlacedCap cap = even_cap(100, 0);
  const Vector height = cap.positions.row(2).transpose();
  CHECK(relative_error(stencil_of(cap, Method::hjorth) * height, -2 * height / 81) < 0.3);
}

TEST_CASE("Finite differences that cannot be taken are refused") {
  const auto cause = [](const PlacedCap& cap, Method method, int step = 1) {
    return failure_of([&] { stencil_of(cap, method, step); });
  };
  CHECK_THAT(cause(even_cap(32), Method::grid), has("use the hjorth method"));
  CHECK_THAT(cause(grid_cap(1, 8), Method::grid), has("do not form one grid"));
  CHECK_THAT(cause(grid_cap(2, 8), Method::grid), has("at least 3 electrodes"));
  CHECK_THAT(cause(grid_cap(5, 8), Method::grid, 2), has("at least 6 electrodes"));
  CHECK_THAT(cause(even_cap(4), Method::hjorth), has("needs 5"));
  PlacedCap twice = even_cap(12);
  twice.positions.col(7) = twice.positions.col(2);
  CHECK_THAT(cause(twice, Method::hjorth), has("E3 and E8 are at the same place"));
}

}  // namespace scalpfield::operators
