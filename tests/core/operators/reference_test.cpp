#include "operators/reference.hpp"

#include "caps.hpp"

namespace scalpfield::operators {

TEST_CASE("The potential is the data as read, under the reference that is asked for") {
  const Index count = GENERATE(2, 3, 10);
  const PlacedCap cap = even_cap(count);
  Recipe recipe{.quantity = Quantity::potential};
  const Matrix identity = Matrix::Identity(count, count);
  CHECK(build_operator(cap, recipe).weights == identity);

  const Vector data = Vector::LinSpaced(count, 2, 5).cwiseAbs2();
  const auto shift = [&](double level) {
    return relative_error(build_operator(cap, recipe).weights * data, Vector(data.array() - level));
  };
  recipe.reference = {1};
  CHECK(shift(data(1)) < 1e-14);
  recipe.reference = {0, 1};
  CHECK(shift((data(0) + data(1)) / 2) < 1e-14);
  recipe.average_reference = true;
  CHECK(shift(data.mean()) < 1e-14);
}

TEST_CASE("A bad channel is estimated, and is no part of any reference") {
  PlacedCap cap = even_cap(40);
  cap.bad = {6};
  const Vector truth = cap.positions.row(0).transpose();
  Vector data = truth;
  data(6) = 1e6;
  Recipe recipe{.quantity = Quantity::potential};
  CHECK(relative_error(build_operator(cap, recipe).weights * data, truth) < 1e-3);
  recipe.average_reference = true;
  CHECK(std::abs(pick_rows(build_operator(cap, recipe).weights * data, cap.good()).sum()) < 1e-14);
  CHECK_THAT(failure_of([&] { build_operator(cap, {.reference = {6}}); }),
             has("E7 is marked as bad"));
}

TEST_CASE("The reference added back is a channel of zeros") {
  const PlacedCap whole = even_cap(20);
  PlacedCap cap = whole;
  cap.ends_with_reference = true;
  for (const Quantity quantity : {Quantity::csd, Quantity::potential}) {
    const Recipe recipe{.quantity = quantity, .average_reference = true};
    const Operator built = build_operator(cap, recipe);
    CHECK(built.weights == build_operator(whole, recipe).weights.leftCols(19));
    CHECK(relative_error(built.precision,
                         build_operator(cap_at(whole.positions.leftCols(19)), recipe).precision) <
          1e-9);
  }
}

TEST_CASE("The potential map passes through the electrodes, from three of them up") {
  const PlacedCap cap = even_cap(GENERATE(3, 4, 64));
  const Matrix weights =
      build_operator(cap, {.quantity = Quantity::potential}, {.points = &cap.positions}).weights;
  CHECK(relative_error(weights, Matrix::Identity(cap.size(), cap.size())) < 1e-9);
}

}  // namespace scalpfield::operators
