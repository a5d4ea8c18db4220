#include "operators/cortical.hpp"

#include "caps.hpp"
#include "head/lead_field.hpp"

namespace scalpfield::operators {
namespace {

Matrix cortical_matrix(const PlacedCap& cap, const CorticalRecipe& cortical) {
  return build_operator(cap, {.quantity = Quantity::cortical, .lambda = 1e-9, .cortical = cortical})
      .weights;
}

}  // namespace

TEST_CASE("The Taylor coefficients and the transfer function have their known values") {
  const Tissues table = standard_layers(LayerModel::scalp, 0.092);
  const std::vector<double> scalp = taylor_coefficients(table, 0.092);
  CHECK(scalp[0] == 1);
  CHECK(scalp[1] == Approx(-0.0953877473188).epsilon(1e-11));
  CHECK(scalp[2] == Approx(3.06380062713e-5).epsilon(1e-11));
  CHECK(scalp[3] == Approx(-7.25451122423e-10).epsilon(1e-11));
  CHECK(nunez_coefficient(table, 0.092) == Approx(-0.0866414619).epsilon(1e-9));
  CHECK(inner_radius(table, 0.092) == Approx(0.08));

  const std::vector<double> ecog =
      taylor_coefficients(standard_layers(LayerModel::ecog, 0.0809), 0.0809);
  CHECK(ecog[1] == Approx(-6.23951306946e-5).epsilon(1e-11));
  CHECK(ecog[2] == Approx(3.35889673975e-10).epsilon(1e-11));

  const std::map<int, double> transfer{{0, 1},
                                       {1, 0.8234974156},
                                       {2, 0.6072986407},
                                       {5, 0.2301945460},
                                       {10, 0.0680048110},
                                       {20, 0.0124683536}};
  for (const auto& [degree, expected] : transfer) {
    CHECK(std::abs(exact_transfer(table, 0.092, degree) - expected) < 1e-10);
  }
  CHECK(exact_transfer({{0.04, 1}}, 0.092, 2000) == 0);
}

TEST_CASE("Many thin layers bring the Taylor series to the exact inverse") {
  Tissues thin;
  for (const Tissue& layer : standard_layers(LayerModel::scalp, 0.092)) {
    thin.insert(thin.end(), 50, {layer.thickness / 50, layer.conductivity});
  }
  const std::vector<double> coefficients = taylor_coefficients(thin, 0.092);
  double inverse = 0;
  for (int power = 0; power < 12; ++power) inverse += coefficients[power] * std::pow(-30, power);
  CHECK(inverse * 0.2301945460 == Approx(1).epsilon(0.005));
}

TEST_CASE("Each estimate is nearer to a forward model's cortex than the scalp is") {
  const PlacedCap cap = even_cap(100, -0.7);
  const head::Dipoles dipole{Vector3(0.01, 0.02, 0.045), Vector3(0, 5e-9, 1e-8)};
  const auto field = [&](head::Quantity quantity) {
    return lead_field(head::four_shell_sphere(0.09), quantity, dipole, cap.positions / 0.09);
  };
  const Matrix scalp = field(head::Quantity::potential);
  const Matrix cortex = field(head::Quantity::cortical);
  const auto error = [&](CorticalEstimate estimate) {
    return relative_error(cortical_matrix(cap, {estimate}) * scalp, cortex);
  };
  CHECK(error(CorticalEstimate::nunez) < relative_error(scalp, cortex) / 2);
  CHECK(error(CorticalEstimate::taylor_1) < error(CorticalEstimate::nunez));
  CHECK(error(CorticalEstimate::taylor_2) < error(CorticalEstimate::taylor_1));
  CHECK(error(CorticalEstimate::exact) < error(CorticalEstimate::taylor_2) / 2);
}

TEST_CASE("An electrode's own layers change its row alone") {
  const PlacedCap cap = even_cap(20);
  const Tissues thick{{0.007, 0.33}, {0.009, 0.005}};
  Matrix expected = cortical_matrix(cap, {});
  expected.row(3) = cortical_matrix(cap, {.layers = thick}).row(3);
  CHECK(relative_error(cortical_matrix(cap, {.electrode_layers = {{3, thick}}}), expected) < 1e-12);
}

TEST_CASE("Under a flat grid the ECoG estimate is the Taylor series in depth") {
  const PlacedCap cap = grid_cap(3, 3, 0.002, 0.002);
  const Operator built = build_operator(cap, {.quantity = Quantity::cortical,
                                              .method = Method::grid,
                                              .cortical = {.model = LayerModel::ecog}});
  CHECK(built.weights(4, 5) == Approx(-0.9 * 0.9 / 2 / 4).epsilon(0.01));
}

TEST_CASE("Layers that cannot be are refused") {
  const auto cause = [](const CorticalRecipe& cortical) {
    return failure_of([&] { cortical_matrix(even_cap(12), cortical); });
  };
  CHECK_THAT(cause({.layers = {{0.1, 1}}}), has("100 mm thick"));
  CHECK_THAT(cause({.electrode_layers = {{0, {{0.005, 0}}}}}), has("conductivity above 0"));
  CHECK_THAT(cause({CorticalEstimate::nunez, LayerModel::ecog}), has("needs a skull"));
}

}  // namespace scalpfield::operators
