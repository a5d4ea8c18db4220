#include "sources/beamformer.hpp"

#include "base/linear_algebra.hpp"
#include "scene.hpp"
#include "sources/peaks.hpp"
#include "sources/source_scan.hpp"
#include "support/catch.hpp"

namespace scalpfield::sources {
namespace {

Matrix random_covariance(Index size, Random& random) {
  const Matrix frames = test::random_matrix(size, 3 * size, random);
  return frames * frames.transpose();
}

TEST_CASE("Both indices and the filter equal their formulas", "[sources]") {
  Random random(8);
  const Matrix weights = test::random_matrix(9, 12, random);
  const Matrix data = random_covariance(12, random);
  const Matrix noise = random_covariance(12, random);
  const Matrix field = test::random_matrix(12, 3, random);
  const Vector3 axis = Vector3(1, 2, -2) / 3;

  const Matrix identity = Matrix::Identity(9, 9);
  const Matrix plain = weights * data * weights.transpose();
  const Matrix c = plain + 0.02 * plain.trace() * identity;
  const Matrix sigma = weights * noise * weights.transpose() + 0.02 * plain.trace() * identity;
  const Vector g = weights * field * Vector(axis);
  const Vector passed = least_squares(c, g);
  const Vector quiet = least_squares(sigma, g);

  const auto beam =
      Beamformer(weights, data, noise, 0.02, ActivityIndex::van_veen).beam(field, axis);
  CHECK(beam.index == Approx(g.dot(quiet) / g.dot(passed)));
  CHECK(test::relative_error(beam.filter, weights.transpose() * passed / g.dot(passed)) < 1e-9);
  CHECK(Beamformer(weights, data, noise, 0.02, ActivityIndex::murzin).scan(field, axis)(0) ==
        Approx(g.dot(passed) / passed.dot(sigma * passed)));
}

TEST_CASE("With no baseline, white noise at the electrodes is told from a source", "[sources]") {
  Random random(12);
  const Matrix weights = test::random_matrix(12, 12, random);
  const Matrix field = test::random_matrix(12, 9, random);
  const Matrix white = 0.3 * Matrix::Identity(12, 12);
  const Matrix data = white + 5 * field.col(0) * field.col(0).transpose();
  const auto scan = [&](const std::optional<Matrix>& noise) {
    return Beamformer(weights, data, noise, 0.01, ActivityIndex::van_veen)
        .scan(field, Points(3, 0));
  };
  CHECK(test::relative_error(scan({}), scan(white)) < 1e-9);
}

TEST_CASE("No orientation beats the free one", "[sources]") {
  Random random(9);
  const Matrix field = test::random_matrix(10, 3, random);
  for (const ActivityIndex index : {ActivityIndex::van_veen, ActivityIndex::murzin}) {
    const Beamformer beamformer(Matrix::Identity(10, 10), random_covariance(10, random), {}, 0,
                                index);
    const Beamformer::Beam free = beamformer.beam(field, Points(3, 0));
    CHECK(beamformer.scan(field, free.orientation)(0) == Approx(free.index));
    for (int trial = 0; trial < 50; ++trial) {
      CHECK(beamformer.scan(field, test::random_matrix(3, 1, random))(0) <= free.index);
    }
  }
}

TEST_CASE("Without loading, an operator that loses nothing changes nothing", "[sources]") {
  Random random(10);
  const Matrix data = random_covariance(10, random);
  const Matrix noise = random_covariance(10, random);
  const Matrix field = test::random_matrix(10, 30, random);
  const Matrix average = test::average_reference(10);
  const Matrix other = test::random_matrix(25, 10, random) * average;
  const auto scan = [&](const Matrix& weights, double loading) {
    return Beamformer(weights, data, noise, loading, ActivityIndex::murzin)
        .scan(field, Points(3, 0));
  };
  CHECK(test::relative_error(scan(other, 0), scan(average, 0)) < 1e-8);
  CHECK(test::relative_error(scan(other, 0.05), scan(average, 0.05)) > 1e-2);
}

TEST_CASE("A singular covariance asks for loading", "[sources]") {
  Random random(11);
  const Matrix frames = test::random_matrix(10, 4, random);
  const auto build = [&] {
    return Beamformer(test::average_reference(10), frames * frames.transpose(), {}, 0,
                      ActivityIndex::van_veen);
  };
  CHECK_THAT(test::failure_of(build), test::has("Raise the loading"));
}

TEST_CASE("A scan finds independent sources between its points", "[sources]") {
  const auto head = test::round_head(40);
  const Points truth = anatomy::points_from({{0.0412, 0.0133, 0.0441}, {-0.0338, -0.0275, 0.0309}});
  const Matrix field = head->lead_field(truth);
  const Matrix data =
      field.col(2) * field.col(2).transpose() + 0.5 * field.col(4) * field.col(4).transpose();
  const Beamformer beamformer(test::average_reference(40), data, {}, 1e-3, ActivityIndex::van_veen);
  SourceScan scan(*head, beamformer, {head->volume_grid(0.012), 0.012}, 2);
  while (scan.advance() < 1) continue;
  REQUIRE(scan.peaks().size() == 2);
  CHECK((scan.peaks()[0].position - truth.col(0)).norm() < 3e-4);
  CHECK((scan.peaks()[1].position - truth.col(1)).norm() < 3e-4);
  CHECK(scan.peaks()[1].beam.orientation.y() > 0.999);
  CHECK(scan.peaks()[0].beam.index > scan.index().maxCoeff());
}

TEST_CASE("Local maxima are the highest points of their neighbourhoods", "[sources]") {
  Points line = Points::Zero(3, 7);
  line.row(0) << 0, 1, 2, 3, 4, 5, 6;
  Vector values(7);
  values << 5, 4, 3, 3.5, 1, 9, 9;
  CHECK(local_maxima(line, values, 1.1, 9) == std::vector<Index>{5, 0, 3});
  CHECK(local_maxima(line, values, 2.1, 9) == std::vector<Index>{5, 0});
  CHECK(local_maxima(line, values, 1.1, 1) == std::vector<Index>{5});
}

}  // namespace
}  // namespace scalpfield::sources
