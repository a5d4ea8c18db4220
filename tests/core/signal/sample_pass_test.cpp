#include "signal/sample_pass.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "signal/steady_frames.hpp"
#include "support/catch.hpp"
#include "support/matrices.hpp"
#include "support/recordings.hpp"

namespace scalpfield {
namespace {

/// Three sources and a little sensor noise.
Matrix shared_background(Index channels, Index frames, Random& random) {
  return test::random_matrix(channels, 3, random) * test::random_matrix(3, frames, random) +
         0.1 * test::random_matrix(channels, frames, random);
}

Moments sampled_moments(const Matrix& frames, const std::vector<SampleRun>& runs, bool steady) {
  const auto recording = test::recording_of(frames, 100);
  SamplePass pass(recording, test::every_channel(*recording), runs);
  while (pass.advance() < 1) continue;
  return pass.moments(steady);
}

Matrix covariance_about_mean(const Matrix& frames) {
  const Matrix centred = frames.colwise() - Vector(frames.rowwise().mean());
  return centred * centred.transpose() / static_cast<double>(frames.cols());
}

TEST_CASE("a sample of short runs is all their frames, each once") {
  Random random(1);
  Matrix frames = shared_background(5, 3000, random);
  frames.leftCols(900).setConstant(1e6);
  const Moments moments = sampled_moments(frames, {{1500, 1000}, {900, 800}, {1000, 10}}, false);
  CHECK(moments.frames == 1600);
  CHECK(test::relative_error(moments.second, covariance_about_mean(frames.middleCols(900, 1600))) <
        1e-12);
}

TEST_CASE("a sample of a long run is bounded, and misses no rhythm") {
  // Every second frame would fall on this wave's zeros.
  Matrix frames(4, 1 << 19);
  for (Index t = 0; t < frames.cols(); ++t) {
    frames.col(t).setConstant(std::sin(std::numbers::pi / 2 * static_cast<double>(t % 4)));
  }
  const Moments moments = sampled_moments(frames, {{0, frames.cols()}}, false);
  CHECK(moments.frames == 1 << 18);
  CHECK(moments.second(0, 0) == Approx(0.5).epsilon(0.01));
}

TEST_CASE("a pop is passed over to its foot, even behind a spike that dwarfs it") {
  Random random(GENERATE(2, 3, 4));
  Matrix frames = shared_background(12, 2000, random);
  frames.col(50).head(5).array() += 1e7;
  for (Index t = 0; t < 60; ++t) frames(7, 700 + t) += 20 * std::exp(-static_cast<double>(t) / 10);
  const std::vector<Index> kept = steady_frames(frames);
  const auto is_kept = [&](Index t) { return std::binary_search(kept.begin(), kept.end(), t); };
  CHECK_FALSE(is_kept(50));
  for (Index t = 700; t < 730; ++t) CHECK_FALSE(is_kept(t));
  CHECK(kept.size() > 1930);
}

TEST_CASE("a response that stands out from nothing but sensor noise is no artefact") {
  Random random(5);
  Matrix frames = GENERATE(0.0, 0.01) * test::random_matrix(12, 1000, random);
  frames.middleCols(400, 20).colwise() += Vector(test::random_matrix(12, 1, random));
  CHECK(steady_frames(frames).size() == 1000);
}

}  // namespace
}  // namespace scalpfield
