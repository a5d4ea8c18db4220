#include "sources/components.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/linear_algebra.hpp"
#include "sources/rotation.hpp"
#include "support/catch.hpp"
#include "support/matrices.hpp"

namespace scalpfield::sources {
namespace {

using test::random_matrix;
using test::relative_error;

/// Unit bumps along a line of 60 electrodes.
Matrix bumps(const std::vector<double>& middles, double width) {
  Matrix maps(60, std::ssize(middles));
  for (Index k = 0; k < maps.cols(); ++k) {
    for (Index e = 0; e < 60; ++e) maps(e, k) = std::exp(-std::pow((e - middles[k]) / width, 2));
    maps.col(k).normalize();
  }
  return maps;
}

Components components_of(const Matrix& data, Index count, Rotation rotation) {
  return find_components(Matrix::Identity(data.rows(), data.rows()), data * data.transpose(), count,
                         rotation);
}

/// The least, over the true maps, of the best cosine with a found one.
double worst_match(Matrix found, const Matrix& truth) {
  found.colwise().normalize();
  const Matrix cosines = truth.transpose() * found;
  return cosines.rowwise().maxCoeff().minCoeff();
}

TEST_CASE("Concentration gives Klein & Carney's example", "[sources]") {
  CHECK(concentration(Vector3(0.8, 0.6, 0)) == Approx(0.5392));
  Matrix maps(2, 2);
  maps << 0.8, -0.6, 0.6, 0.8;
  CHECK(concentration(maps * varimax(maps).col(0)) == Approx(1));
}

TEST_CASE("Rotations undo the mixing of separate maps with correlated courses", "[sources]") {
  Random random(1);
  const Matrix truth = bumps({6, 18, 30, 42, 54}, 2);
  const Matrix data = truth * random_matrix(5, 8, random);
  CHECK(worst_match(components_of(data, 5, Rotation::none).maps, truth) < 0.9);
  CHECK(worst_match(components_of(data, 5, Rotation::varimax).maps, truth) > 0.99999);
  CHECK(worst_match(components_of(data, 5, Rotation::oblimax).maps, truth) > 0.99999);
}

TEST_CASE("Oblimax ends at maxima, which are sharper than varimax's maps", "[sources]") {
  Random random(2);
  const Matrix truth = bumps({22, 30, 38}, 5);
  const Matrix data = truth * random_matrix(3, 20, random);
  const Components oblique = components_of(data, 3, Rotation::oblimax);
  const Components rigid = components_of(data, 3, Rotation::varimax);
  REQUIRE(oblique.unresolved == 0);
  double gain = 0;
  for (Index k = 0; k < 3; ++k) {
    const Vector map = oblique.maps.col(k).normalized();
    gain += concentration(map) - concentration(rigid.maps.col(k));
    for (int trial = 0; trial < 20; ++trial) {
      const Vector nudge = 1e-3 * truth * random_matrix(3, 1, random);
      CHECK(concentration(map + nudge) < concentration(map) + 1e-12);
    }
  }
  CHECK(gain > 1e-5);
}

TEST_CASE("Oblimax keeps its maps independent where it runs out of maxima", "[sources]") {
  Random random(3);
  int unresolved = 0;
  for (int trial = 0; trial < 20; ++trial) {
    const Matrix maps = split_range(random_matrix(30, 2, random)).range;
    int maxima = 0;
    const auto height = [&](int step) {
      const double angle = step * std::numbers::pi / 180;
      return concentration(std::cos(angle) * maps.col(0) + std::sin(angle) * maps.col(1));
    };
    for (int step = 0; step < 180; ++step) {
      if (height(step) > std::max(height(step - 1), height(step + 1))) ++maxima;
    }
    const Oblimax found = oblimax(maps);
    CHECK(found.unresolved == 2 - maxima);
    CHECK(std::abs(found.mixtures.col(0).dot(found.mixtures.col(1))) < 0.995);
    unresolved += found.unresolved;
  }
  CHECK(unresolved > 0);
}

TEST_CASE("Every rotation leaves the same approximation of the data", "[sources]") {
  Random random(4);
  const Matrix weights = random_matrix(14, 12, random);
  const Matrix data = random_matrix(12, 40, random);
  const Matrix second = data * data.transpose() / 40;
  for (const Index count : {1, 4, 12}) {
    const Components plain = find_components(weights, second, count, Rotation::none);
    const Matrix kept = plain.maps * plain.filter * data;
    CHECK(plain.explained == Approx(kept.squaredNorm() / (weights * data).squaredNorm()));
    CHECK(plain.shares.sum() == Approx(plain.explained));
    for (const Rotation rotation : {Rotation::varimax, Rotation::oblimax}) {
      const Components turned = find_components(weights, second, count, rotation);
      const Matrix courses = turned.filter * data;
      CHECK(relative_error(turned.maps * courses, kept) < 1e-8);
      CHECK(relative_error(weights * turned.potentials, turned.maps) < 1e-8);
      CHECK(courses.row(count - 1).squaredNorm() == Approx(40));
      CHECK(std::is_sorted(turned.shares.begin(), turned.shares.end(), std::greater<>()));
    }
  }
}

TEST_CASE("Components that the data does not hold are refused", "[sources]") {
  const auto failure = [](const Matrix& data) {
    return test::failure_of([&] { components_of(data, 3, Rotation::oblimax); });
  };
  CHECK_THAT(failure(bumps({10, 40}, 3)), test::has("only 2 independent maps"));
  CHECK_THAT(failure(Matrix::Zero(8, 3)), test::has("flat"));
}

}  // namespace
}  // namespace scalpfield::sources
