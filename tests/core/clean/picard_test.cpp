#include "clean/picard.hpp"

#include <cmath>

#include "base/products.hpp"
#include "base/random.hpp"
#include "clean/evidence.hpp"
#include "clean/removal.hpp"
#include "clean/stretches.hpp"
#include "clean/white_frames.hpp"
#include "clean/whitening.hpp"
#include "support/catch.hpp"
#include "support/recordings.hpp"

using namespace scalpfield;
using namespace scalpfield::clean;

namespace {

/// Cubes of normal numbers, which are peaked.
Matrix peaked_draws(Index rows, Index columns, std::uint64_t seed) {
  Random random(seed);
  Matrix draws(rows, columns);
  for (Index i = 0; i < draws.size(); ++i) draws.data()[i] = std::pow(random.normal(), 3);
  return draws;
}

}  // namespace

TEST_CASE("the vectorised sums are those of tanh and log cosh, at any size") {
  for (const Index size : {2, 8, 11}) {
    const Matrix frames = peaked_draws(size, 300, size);
    const Matrix unmixing = random_rotation(size, 1);
    WhiteFrames white;
    white.add(frames);
    const Matrix sums = white.sums(unmixing, true), y = product(unmixing, frames);
    Matrix expected = Matrix::Zero(size, 2 * size + 2);
    for (Index t = 0; t < y.cols(); ++t) {
      for (Index i = 0; i < size; ++i) {
        const double score = std::tanh(y(i, t));
        expected(i, size) += score * score;
        expected(i, size + 1) += std::log(std::cosh(y(i, t)));
        for (Index j = 0; j < size; ++j) {
          expected(i, j) += score * y(j, t);
          expected(i, size + 2 + j) += std::pow(score * y(j, t), 2);
        }
      }
    }
    for (Index i = 0; i < sums.size(); ++i) {
      CHECK(sums.data()[i] == Approx(expected.data()[i]).epsilon(1e-5).margin(1e-4));
    }
  }
}

TEST_CASE("the rank ends at a cliff down to rounding, and not at one among signals") {
  CHECK(numerical_rank(std::vector{900.0, 40.0, 3.0, 1e-3, 9e-4}) == 3);
  CHECK(numerical_rank(std::vector{9e6, 40.0, 3.0, 0.2, 0.05}) == 5);
  CHECK(numerical_rank(std::vector{0.0, 0.0}) == 0);
}

TEST_CASE("a mixture is sampled, separated, weighed and removed, gaps and all") {
  const Matrix sources = peaked_draws(3, 1500, 2), maps = peaked_draws(5, 3, 3);
  Matrix frames = product(maps, sources);
  frames(1, 700) = NAN;
  const auto recording = test::recording_of(frames, 100);
  const std::vector<int> all = test::every_channel(*recording);
  const auto sample = std::make_shared<Sample>(recording, all, all, INFINITY, 1);
  while (sample->advance() < 1) continue;
  REQUIRE(sample->frames() == 1499);
  const Matrix covariance = sample->covariance();
  const Whitening whitening = whiten(covariance, all, sample->frames(), {});
  REQUIRE(whitening.rank == 3);
  WhiteFrames white;
  white.add(sample->through(whitening.rows, {0, sample->frames()}));
  const bool orthogonal = GENERATE(true, false);
  Picard picard(random_rotation(3, 1), sample->frames(), {orthogonal});
  while (!picard.is_done()) picard.take(white.sums(picard.trial(), !orthogonal));
  CHECK(picard.has_converged());

  const Components found =
      in_order(with_maps(product(picard.trial(), whitening.rows), covariance), covariance, all);
  EvidencePass pass(sample, found, {all, {}, {0}, {}});
  while (pass.advance() < 1) continue;
  for (const Evidence& evidence : pass.evidence()) CHECK(evidence.kurtosis > 10);
  CHECK(removed_share(found, std::vector{0, 1, 2}, covariance, all) == Approx(1));
  const Matrix left = test::frames_of(*remove_components(recording, all, found), 0, 600);
  CHECK(left.cwiseAbs().maxCoeff() < 1e-4);
}

TEST_CASE("a bad stretch stays within its segment, however short that is") {
  Matrix frames = peaked_draws(2, 1003, 4);
  frames(0, 999) = 5000;
  StretchPass pass(test::recording_of(frames, 100, {{0, 1000, 0}, {1000, 1, 20}, {1001, 2, 30}}),
                   {0, 1}, INFINITY);
  while (pass.advance() < 1) continue;
  REQUIRE(pass.found().size() == 1);
  CHECK(pass.found()[0].to == 10);
}
