#include "measures/envelope.hpp"

#include "support/catch.hpp"
#include "support/recordings.hpp"

namespace scalpfield::measures {
namespace {

TEST_CASE("a column's envelope is its extremes, passing over missing values") {
  Matrix frames(1, 9);
  frames << 9, 1, NAN, -2, NAN, NAN, 5, 3, 8;
  const auto recording = test::recording_of(frames, 1);
  EnvelopePass pass(recording, {0}, {1, 4, 6, 9});
  while (pass.advance() < 1) continue;
  CHECK(pass.low()(0, 0) == -2);
  CHECK(pass.high()(0, 0) == 1);
  CHECK(std::isnan(pass.high()(0, 1)));
  CHECK(pass.typical_range()(2) == 5);

  EnvelopePass sampled(recording, {0}, {0, 6, 9}, 2);
  while (sampled.advance() < 1) continue;
  CHECK(sampled.typical_range()(0) == 8);
  CHECK(sampled.typical_range()(1) == 2);
}

}  // namespace
}  // namespace scalpfield::measures
