#include "measures/welch.hpp"

#include <numbers>

#include "measures/band_power.hpp"
#include "support/catch.hpp"
#include "support/matrices.hpp"
#include "support/recordings.hpp"

namespace scalpfield::measures {
namespace {

std::unique_ptr<WelchPass> finished_welch(const std::shared_ptr<Recording>& recording,
                                          const WelchSettings& settings, int components = 1) {
  const std::vector<int> channels = test::every_channel(*recording);
  auto pass = std::make_unique<WelchPass>(
      std::vector<SpectrumSource>{{recording, channels, components}}, settings,
      Screen{channels, {}}, std::vector<FrequencyBand>{{8, 13}});
  while (pass->advance() < 1) continue;
  return pass;
}

/// 10 Hz at 100 Hz on an offset; of amplitude 2 for ten seconds, then 6.
Matrix stepped_sine() {
  Matrix frames(1, 2000);
  for (int i = 0; i < 2000; ++i) {
    frames(0, i) = 1e4 + (i < 1000 ? 2 : 6) * std::sin(2 * std::numbers::pi * i / 10);
  }
  return frames;
}

TEST_CASE("a sine's band power is half its squared amplitude, in each condition") {
  WelchSettings settings;
  settings.events = {"low", "high"};
  settings.taper = GENERATE(Taper::hann, Taper::hamming, Taper::boxcar);
  const std::vector<Event> events{{0, 10, "low"}, {10, 9, "high"}, {19, 1, "high"}};
  const auto pass = finished_welch(test::recording_of(stepped_sine(), 100, {}, events), settings);
  const Vector low = band_power(pass->density(0, 0), pass->step(), {8, 13});
  const Vector high = band_power(pass->density(0, 1), pass->step(), {8, 13});
  CHECK(low(0) == Approx(2));
  CHECK(high(0) == Approx(18));
  CHECK(decibels(high, low)(0) == Approx(20 * std::log10(3)));
  CHECK(pass->tally(1).counts == std::array{8, 1, 0, 0, 0});
}

TEST_CASE("no segment crosses a gap or a missing value") {
  Matrix frames = stepped_sine();
  frames(0, 450) = NAN;
  const auto pass =
      finished_welch(test::recording_of(frames, 100, {{0, 1000, 0}, {1000, 1000, 50}}), {});
  CHECK(pass->tally(0).counts == std::array{16, 0, 2, 0, 0});
  CHECK(band_power(pass->density(0, 0), 0.5, {8, 13})(0) == Approx((7 * 2 + 9 * 18) / 16.0));
}

TEST_CASE("the whole spectrum holds the variance, for odd and even lengths") {
  Random random(3);
  const Index length = GENERATE(50, 51, 64);
  const Matrix frames = test::random_matrix(1, length, random);
  WelchSettings settings;
  settings.taper = Taper::boxcar;
  const auto pass = finished_welch(test::recording_of(frames, 100), settings);
  const double variance = frames.squaredNorm() / length - frames.mean() * frames.mean();
  CHECK(band_power(pass->density(0, 0), pass->step(), {0, 99})(0) == Approx(variance));
}

TEST_CASE("the cross-spectrum gives the power of any mixture, and components add") {
  Random random(4);
  const Matrix frames = test::random_matrix(5, 900, random);
  const Matrix weights = test::random_matrix(6, 5, random);
  const int components = GENERATE(1, 2);
  const Matrix cross = finished_welch(test::recording_of(frames, 100), {})->cross_spectrum(0, 0);
  const auto mixed = finished_welch(test::recording_of(weights * frames, 100), {}, components);
  const Vector expected = band_power(mixed->density(0, 0), 0.5, {8, 13});
  CHECK(expected.size() == 6 / components);
  CHECK(test::relative_error(output_power(weights, cross, components), expected) < 1e-12);
}

}  // namespace
}  // namespace scalpfield::measures
