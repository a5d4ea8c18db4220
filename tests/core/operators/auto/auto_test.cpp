#include "operators/auto/auto.hpp"

#include <Eigen/Geometry>

#include "head/simulation.hpp"
#include "operators/fitted_basis.hpp"
#include "operators/placed_cap.hpp"
#include "operators/spline.hpp"
#include "support/catch.hpp"
#include "support/matrices.hpp"

namespace scalpfield::operators {
namespace {

head::Scene auto_scene(Index electrodes, int sources, Index samples) {
  Random random(11);
  head::Scene scene;
  scene.head = head::four_shell_sphere(0.092);
  scene.directions = spiral_directions(electrodes, -0.2);
  scene.dipoles = head::random_dipoles(sources, 0.04, 0.07, random);
  scene.samples = samples;
  scene.noise = Vector::Constant(electrodes, 0.05);
  return scene;
}

SeriesFit fit_frames(const Points& directions, const Matrix& frames) {
  const Moments moments{frames * frames.transpose() / frames.cols(), frames.cols()};
  return fit_auto(directions, &moments);
}

/// On the unit sphere.
Matrix laplacian_of_fit(const SeriesFit& fit, const Points& directions) {
  return Spline(fitted_model(fit, directions), fit.lambda)
      .weights({Measure::Kind::laplacian}, directions);
}

Matrix auto_laplacian(const Points& directions, const Matrix& frames) {
  return laplacian_of_fit(fit_frames(directions, frames), directions);
}

/// The error of `weights` over that of the spline with m = 4 and λ = 1e-5.
double error_over_usual(const Matrix& weights, const Points& directions,
                        const head::Simulation& truth) {
  const Matrix usual =
      Spline(usual_model(directions), 1e-5).weights({Measure::Kind::laplacian}, directions);
  const Matrix exact = -9.2 * 9.2 * truth.csd;
  return (weights * truth.potential - exact).norm() / (usual * truth.potential - exact).norm();
}

TEST_CASE("auto does not depend on reference, scale, rotation or channel order", "[auto]") {
  const head::Scene scene = auto_scene(20, 12, 200);
  const Points& directions = scene.directions;
  const Matrix frames = head::simulate(scene, 1).potential;
  const Matrix expected = auto_laplacian(directions, frames);
  CHECK(expected.rowwise().sum().norm() < 1e-10 * expected.norm());

  const Eigen::Matrix3d turn = Eigen::AngleAxisd(2, Vector3(1, 2, 3).normalized()).matrix();
  const Matrix changed = 1e-7 * (frames.rowwise() - frames.row(4));
  const Matrix actual =
      auto_laplacian(turn * directions.rowwise().reverse(), changed.colwise().reverse());
  CHECK(test::relative_error(actual.reverse(), expected) < 1e-7);
}

TEST_CASE("auto finds noisy channels, however noisy, and stays accurate", "[auto]") {
  for (const double size : {1.0, 1e3}) {
    head::Scene scene = auto_scene(32, 20, 400);
    scene.noise(3) = scene.noise(17) = size;
    const head::Simulation truth = head::simulate(scene, 2);
    const SeriesFit fit = fit_frames(scene.directions, truth.potential);
    CHECK(fit.noisy == std::vector<Index>{3, 17});
    CHECK(test::relative_error(laplacian_of_fit(fit, scene.directions) * truth.potential,
                               -9.2 * 9.2 * truth.csd) < 0.45);
  }
}

TEST_CASE("auto finds a noisy channel in data of reduced rank", "[auto]") {
  head::Scene scene = auto_scene(32, 20, 400);
  scene.noise(9) = 1;
  Matrix frames = head::simulate(scene, 3).potential;
  frames.row(4) = (frames.row(9) + frames.row(12) + frames.row(1)) / 3;
  const SeriesFit fit = fit_frames(scene.directions, frames);
  CHECK(std::count(fit.noisy.begin(), fit.noisy.end(), 9) == 1);
}

TEST_CASE("auto does not take a shallow source for a noisy channel", "[auto]") {
  head::Scene scene = auto_scene(32, 8, 400);
  scene.dipoles.positions.col(0) = 0.075 * scene.directions.col(6);
  scene.dipoles.moments.col(0) = 2e-8 * scene.directions.col(6);
  const head::Simulation truth = head::simulate(scene, 4);
  const SeriesFit fit = fit_frames(scene.directions, truth.potential);
  CHECK(fit.noisy.empty());
  CHECK(error_over_usual(laplacian_of_fit(fit, scene.directions), scene.directions, truth) < 0.9);
}

TEST_CASE("auto's depth follows the sources", "[auto]") {
  const auto depth_for = [](double distance) {
    head::Scene scene = auto_scene(32, 1, 300);
    Random random(5);
    scene.dipoles = head::random_dipoles(40, distance, distance, random);
    return fit_frames(scene.directions, head::simulate(scene, 5).potential).details.at("depth");
  };
  CHECK(depth_for(0.03) < depth_for(0.07) - 0.15);
}

TEST_CASE("auto passes low harmonics, with no data or after a fit to one source", "[auto]") {
  const head::Scene scene = auto_scene(48, 1, 200);
  const Points& directions = scene.directions;
  const Vector first = directions.row(0);
  const Vector second = directions.row(0).cwiseProduct(directions.row(1));
  const Matrix typical = laplacian_of_fit(fit_auto(directions, nullptr), directions);
  CHECK(test::relative_error(typical * first, -2 * first) < 0.02);
  CHECK(test::relative_error(typical * second, -6 * second) < 0.06);
  const Matrix fitted = auto_laplacian(directions, head::simulate(scene, 6).potential);
  CHECK(test::relative_error(fitted * first, -2 * first) < 0.3);
  CHECK(test::relative_error(fitted * second, -6 * second) < 0.3);
}

TEST_CASE("auto fits a single frame without noise", "[auto]") {
  const Points directions = spiral_directions(48, -0.2);
  const Vector third = directions.colwise().prod();
  CHECK(test::relative_error(auto_laplacian(directions, third) * third, -12 * third) < 0.1);
}

TEST_CASE("auto copes with few channels, one live channel and flat data", "[auto]") {
  Random random(7);
  const Points directions = spiral_directions(4, 0.5);
  CHECK(auto_laplacian(directions, test::random_matrix(4, 50, random)).allFinite());
  CHECK(auto_laplacian(directions, Vector::Unit(4, 2)).allFinite());
  for (const double level : {0.0, 3.0}) {
    const SeriesFit flat = fit_frames(directions, Matrix::Constant(4, 9, level));
    CHECK(flat.spectrum == fit_auto(directions, nullptr).spectrum);
    CHECK(flat.warnings.size() == 1);
  }
  CHECK_THAT(test::failure_of([&] { fit_frames(directions, Matrix::Constant(4, 2, NAN)); }),
             test::has("unsuitable-data"));
}

}  // namespace
}  // namespace scalpfield::operators
