// What every method owes, whatever the quantity.

#include "operators/operator.hpp"

#include "caps.hpp"

namespace scalpfield::operators {
namespace {

std::vector<Recipe> spline_recipes() {
  return {{.method = Method::automatic},
          {.order = 3, .terms = 60},
          {.order = 4, .terms = 60},
          {.order = 6},
          {.method = Method::thin_plate},
          {.method = Method::thin_plate, .order = 4},
          {.method = Method::thin_plate, .surface = Shape::ellipsoid},
          {.method = Method::thin_plate, .surface = Shape::scalp},
          {.method = Method::new_orleans},
          {.method = Method::gaussian}};
}

std::vector<Recipe> every_recipe() {
  std::vector<Recipe> methods = spline_recipes();
  methods.push_back({.method = Method::hjorth});
  methods.push_back({.method = Method::hjorth, .step = 2});
  methods.push_back({.method = Method::grid});
  methods.push_back({.method = Method::grid, .step = 2});
  return methods;
}

std::vector<Quantity> quantities_of(const Recipe& recipe) {
  std::vector all{Quantity::csd, Quantity::normal_field, Quantity::biharmonic, Quantity::cortical,
                  Quantity::potential};
  if (recipe.method != Method::hjorth && recipe.method != Method::grid) {
    all.insert(all.end(), {Quantity::field, Quantity::smoothed});
  }
  return all;
}

/// An uneven cap on a lumpy head, or a grid; one channel is bad.
PlacedCap awkward_cap(const Recipe& recipe) {
  Random random(3);
  PlacedCap cap = recipe.method == Method::grid ? grid_cap(6, 6) : ellipsoid_cap(30);
  cap.positions +=
      (recipe.method == Method::grid ? 2e-4 : 2e-3) * random_matrix(3, cap.size(), random);
  cap.bad = {8};
  return cap;
}

/// The scalar outputs, or the field's arrows.
Matrix outputs_of(const Operator& built, const Vector& data) {
  return built.recipe.quantity == Quantity::field ? arrows(built, data)
                                                  : Matrix((built.weights * data).transpose());
}

/// The error of an interpolating estimate of the harmonic, away from the cap's rim.
double harmonic_error(Recipe recipe, Quantity quantity, Index count) {
  recipe.quantity = quantity;
  const PlacedCap cap = even_cap(count, -0.8);
  if (recipe.method != Method::hjorth) recipe.lambda = 1e-10;
  const Points points = recipe.method == Method::hjorth ? Points(cap.positions.leftCols(count / 2))
                                                        : Points(0.09 * spiral_directions(25, 0));
  const Matrix ours = outputs_of(build_operator(cap, recipe, {.points = &points}),
                                 sample(cap.positions / 0.09, harmonic));
  const Vector values = sample(points / 0.09, harmonic);
  if (quantity == Quantity::field) {
    Matrix expected(3, points.cols());
    for (Index i = 0; i < points.cols(); ++i) {
      const Vector3 u = points.col(i) / 0.09;
      expected.col(i) = -(harmonic_gradient(u) - 4 * values(i) * u) / 9;
    }
    return relative_error(ours, expected);
  }
  const double laplacian = -20.0 / 81;
  const double gain = quantity == Quantity::csd            ? -laplacian
                      : quantity == Quantity::normal_field ? 4.5 * 1.5 * laplacian
                      : quantity == Quantity::biharmonic   ? laplacian * laplacian
                      : quantity == Quantity::cortical     ? 1 + 20 * 0.0953877473188
                                                           : 1;
  return relative_error(ours, gain * values.transpose());
}

}  // namespace

TEST_CASE("A constant gives zero, or itself where the result is a potential, at any size of head") {
  const double size = GENERATE(0.05, 1.0, 30.0);
  for (Recipe recipe : every_recipe()) {
    PlacedCap cap = awkward_cap(recipe);
    cap.centre = Vector3(0.01, -0.02, 0.04) * size;
    cap.positions = (cap.positions * size).colwise() + cap.centre;
    cap.radius *= size;
    for (const Quantity quantity : quantities_of(recipe)) {
      recipe.quantity = quantity;
      CAPTURE(recipe.method, recipe.order.value_or(0), recipe.surface, quantity, size);
      const Operator built = build_operator(cap, recipe);
      const Vector sums = built.weights.rowwise().sum().array() - (built.unit == "µV" ? 1 : 0);
      CHECK(sums.norm() < 1e-10 * built.weights.norm());
      CHECK(built.precision.rowwise().sum().norm() < 1e-10 * built.precision.norm());
      CHECK(built.weights.col(8).isZero(0));
      CHECK(built.precision.row(8).isZero(0));
    }
  }
}

TEST_CASE("Turning the head or reordering its channels changes nothing") {
  Random random(11);
  for (Recipe recipe : every_recipe()) {
    const PlacedCap cap = awkward_cap(recipe);
    const Vector data = random_matrix(cap.size(), 1, random);
    const Matrix rotation = random_rotation(random);
    PlacedCap turned = cap;
    turned.positions = rotation * cap.positions;
    std::vector<Index> order;
    order.reserve(cap.size());
    for (Index i = 0; i < cap.size(); ++i) order.push_back((7 * i + 1) % cap.size());
    PlacedCap shuffled = cap_at(pick_columns(cap.positions, order));
    shuffled.bad = {1};

    for (const Quantity quantity : quantities_of(recipe)) {
      recipe.quantity = quantity;
      CAPTURE(recipe.method, recipe.order.value_or(0), recipe.surface, quantity);
      const Matrix plain = outputs_of(build_operator(cap, recipe), data);
      CHECK(relative_error(outputs_of(build_operator(turned, recipe), data),
                           quantity == Quantity::field ? Matrix(rotation * plain) : plain) < 1e-7);
      CHECK(relative_error(outputs_of(build_operator(shuffled, recipe), pick_rows(data, order)),
                           pick_columns(plain, order)) < 1e-7);
    }
  }
}

TEST_CASE("Every spline converges on a spherical harmonic") {
  for (const Recipe& recipe : spline_recipes()) {
    if (recipe.surface != Shape::sphere) continue;
    for (const Quantity quantity : quantities_of(recipe)) {
      CAPTURE(recipe.method, recipe.order.value_or(0), quantity);
      const double coarse = harmonic_error(recipe, quantity, 40);
      const double fine = harmonic_error(recipe, quantity, 130);
      // A fourth derivative asks more than the rough kernels have between their electrodes.
      const bool rough = recipe.order.value_or(3) == 3 && recipe.method != Method::gaussian;
      CHECK(fine < coarse);
      CHECK(fine < (quantity != Quantity::biharmonic ? 0.03 : rough ? 0.3 : 0.05));
    }
  }
}

TEST_CASE("Hjorth's Laplacians converge on a spherical harmonic at second order") {
  const Recipe recipe{.method = Method::hjorth, .step = GENERATE(1, 2)};
  const double coarse = harmonic_error(recipe, Quantity::csd, 60);
  const double fine = harmonic_error(recipe, Quantity::csd, 240);
  CAPTURE(recipe.step, coarse, fine);
  CHECK(fine < coarse / 2.5);
  CHECK(fine < 0.1 * recipe.step * recipe.step);
}

TEST_CASE("The field's basis at the vertex is that of the meridian through the nose") {
  Points points(3, 2);
  points << 0, 0.09, 0, 0, 0.09, 0;
  const Operator field =
      build_operator(even_cap(20), {.quantity = Quantity::field}, {.points = &points});
  Matrix expected(3, 4);
  expected << 0, -1, 0, 0, 1, 0, 0, 1, 0, 0, -1, 0;
  CHECK(relative_error(field.directions, expected) < 1e-15);
}

TEST_CASE("The precision fills in a channel as the spline without it does") {
  PlacedCap cap = even_cap(24);
  const Recipe recipe{.quantity = Quantity::potential, .lambda = 1e-4};
  const Matrix precision = build_operator(cap, recipe).precision;
  Matrix filled = -precision.row(5) / precision(5, 5);
  filled(0, 5) = 0;
  cap.bad = {5};
  CHECK(relative_error(build_operator(cap, recipe).weights.row(5), filled) < 1e-10);
}

TEST_CASE("Uncertainty grows beyond the rim and round a hole, and with smoothing") {
  Points points(3, 3);
  points << 0, 0.09, 0, 0, 0, 0, 0.09, 0, -0.09;
  for (Recipe recipe : {Recipe{.df = 25}, Recipe{.method = Method::thin_plate, .df = 25}}) {
    PlacedCap cap = even_cap(40, 0);
    const auto uncertainty = [&] {
      return build_operator(cap, recipe, {.points = &points, .uncertainty = true}).uncertainty;
    };
    const Vector whole = uncertainty();
    CHECK(whole(0) > 0);
    CHECK(whole(0) < whole(1));
    CHECK(whole(1) < whole(2));
    CHECK(whole(2) <= 1);
    cap.bad = {0, 1, 2, 3};
    CHECK(uncertainty()(0) > whole(0));
    cap.bad = {};
    recipe.df = 12;
    CHECK(uncertainty()(0) > whole(0));
  }
}

TEST_CASE("What was built before does not show in a result") {
  PlacedCap cap = even_cap(20);
  const Matrix first = build_operator(cap, {}).weights;
  CHECK(build_operator(cap, {}).weights == first);
  cap.positions(0, 3) += 1e-3;
  CHECK(relative_error(build_operator(cap, {}).weights, first) > 1e-4);
  for (int count = 10; count < 20; ++count) build_operator(even_cap(count), {});
  CHECK(build_operator(even_cap(20), {}).weights == first);
}

}  // namespace scalpfield::operators
