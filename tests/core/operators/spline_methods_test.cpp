#include "operators/spline_methods.hpp"

#include "caps.hpp"
#include "operators/radial_basis.hpp"

namespace scalpfield::operators {
namespace {

std::string refusal(const PlacedCap& cap, const Recipe& recipe, const OperatorInputs& inputs = {}) {
  return failure_of([&] { build_operator(cap, recipe, inputs); });
}

}  // namespace

TEST_CASE("Every spline takes its smoothing as lambda, as degrees of freedom or by GCV") {
  const PlacedCap cap = even_cap(40);
  Random random(5);
  const Vector signal = sample(cap.positions / 0.09, harmonic);
  const Vector data = signal + 0.03 * random_matrix(40, 1, random);
  const Moments moments{data * data.transpose(), 1};
  Recipe recipe{.quantity = Quantity::smoothed,
                .method = GENERATE(Method::spherical, Method::thin_plate, Method::new_orleans,
                                   Method::gaussian)};
  const Operator chosen = build_operator(cap, recipe, {&moments});
  CHECK(chosen.smoothing == "gcv");
  CHECK(chosen.recipe.lambda == smoothing_curve(cap, recipe, moments).best.lambda);
  CHECK((chosen.weights * data - signal).norm() < (data - signal).norm());

  recipe.df = 17.5;
  const Operator by_df = build_operator(cap, recipe);
  CHECK(by_df.weights.trace() == Approx(17.5).epsilon(1e-9));
  recipe.df.reset();
  recipe.lambda = by_df.recipe.lambda;
  CHECK(build_operator(cap, recipe).weights == by_df.weights);
  recipe.lambda = 0;
  CHECK(relative_error(build_operator(cap, recipe).weights, Matrix::Identity(40, 40)) < 1e-8);
}

TEST_CASE("The radial kernels are positive on what their polynomials leave") {
  const Points nodes = spiral_directions(50, -0.3);
  for (int order = 2; order <= 6; ++order) {  // 2 stands for New Orleans
    auto basis = std::make_unique<RadialBasis>(
        order == 2 ? new_orleans_kernel(0.1) : thin_plate_kernel(order), std::max(order, 3) - 1,
        unit_sphere(), nodes);
    const SplineModel model(std::move(basis), nodes);
    CHECK(model.solver.unpenalised() == std::max(order * order, 9));
    CHECK(model.solver.eigenvalues()(0) > 0);
  }
}

TEST_CASE("A series that diverges has 50 terms and a warning") {
  const PlacedCap cap = even_cap(12);
  for (const Recipe& recipe :
       {Recipe{.order = 2}, Recipe{.quantity = Quantity::biharmonic, .order = 3}}) {
    const Operator built = build_operator(cap, recipe);
    CHECK(built.recipe.terms == 50);
    REQUIRE(built.warnings.size() == 1);
    CHECK_THAT(built.warnings[0], has("50 terms"));
  }
  CHECK(build_operator(cap, {}).warnings.empty());
  CHECK(relative_error(build_operator(cap, {}).weights,
                       build_operator(cap, {.terms = 600}).weights) < 1e-7);
}

TEST_CASE("Flat data and offsets are told") {
  const PlacedCap cap = even_cap(12);
  const Moments flat{Matrix::Constant(12, 12, GENERATE(0.0, 1e10)), 1};
  const Operator built = build_operator(cap, {}, {&flat});
  CHECK(built.recipe.lambda == 1e-5);
  CHECK_THAT(built.warnings.at(0), has("do not vary"));
  const Moments offset{Matrix::Identity(12, 12), 100, Vector::LinSpaced(12, -1e3, 1e3)};
  CHECK_THAT(build_operator(cap, {}, {&offset}).warnings.at(0), has("high-pass"));
}

TEST_CASE("An impossible spline is refused with its cause") {
  PlacedCap cap = even_cap(16);
  CHECK_THAT(refusal(cap, {.method = Method::thin_plate, .order = 4}),
             has("16 good electrodes are too few"));
  CHECK_THAT(refusal(even_cap(9), {.method = Method::new_orleans}), has("too few"));
  CHECK_THAT(refusal(even_cap(3), {}), has("at least 4"));
  CHECK_THAT(refusal(cap, {.method = Method::thin_plate, .order = 2}), has("3 to 6"));
  CHECK_THAT(refusal(cap, {.quantity = Quantity::biharmonic, .order = 2}), has("no biharmonic"));
  CHECK_THAT(refusal(cap, {.df = 17}), has("more than 1 and at most 16"));
  CHECK_THAT(refusal(cap, {.method = Method::thin_plate, .df = 9}), has("more than 9"));
  CHECK_THAT(refusal(cap, {.lambda = -1}), has("from 0 up"));
  CHECK_THAT(refusal(cap, {.gcv = true}), has("needs data"));
  CHECK_THAT(refusal(cap, {.terms = 2, .lambda = 0}), has("ill-conditioned:"));
  CHECK_THAT(refusal(even_cap(100, 0.9), {.method = Method::gaussian, .lambda = 0, .spread = 20}),
             has("ill-conditioned:"));

  Moments broken{Matrix::Identity(16, 16), 9};
  broken.second(2, 2) = NAN;
  CHECK_THAT(refusal(cap, {}, {&broken}), has("values in E3"));
  const Points centre = Points::Zero(3, 1);
  CHECK_THAT(refusal(cap, {}, {.points = &centre}), has("no direction"));

  cap.positions.col(4) = cap.positions.col(1);
  CHECK_THAT(refusal(cap, {.lambda = 0}), has("E2 and E5, 0 mm apart"));
  CHECK(refusal(cap, {}) == "no error");
  for (Index i = 0; i < 16; ++i) cap.positions.col(i) << 0.09 * std::cos(i), 0.09 * std::sin(i), 0;
  CHECK_THAT(refusal(cap, {.method = Method::thin_plate}), has("too few rings"));
}

}  // namespace scalpfield::operators
