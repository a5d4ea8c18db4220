#include "signal/moments_pass.hpp"

#include "support/catch.hpp"
#include "support/matrices.hpp"
#include "support/recordings.hpp"

namespace scalpfield::test {
namespace {

Moments moments_in(const Matrix& data, Index start, Index count) {
  const auto recording = recording_of(data, 100);
  MomentsPass pass(recording, every_channel(*recording), start, count);
  while (pass.advance() < 1) {
  }
  return pass.moments();
}

}  // namespace

TEST_CASE("moments are the covariance of the complete frames, whatever the offset") {
  Random random(10);
  const Matrix signal = random_matrix(5, 2500, random);
  Matrix data = signal.array() + 1e5;
  data.row(2).tail(100).fill(NAN);
  const Matrix complete = signal.leftCols(2400);
  const Matrix centred = complete.colwise() - Vector(complete.rowwise().mean());
  const Moments moments = moments_in(data, 0, 2500);
  CHECK(moments.frames == 2400);
  CHECK(relative_error(moments.second, centred * centred.transpose() / 2400) < 1e-10);
  const Matrix raw = data.leftCols(2400);
  CHECK(relative_error(moments.about_zero(), raw * raw.transpose() / 2400) < 1e-12);
}

TEST_CASE("one frame keeps its values") {
  Random random(11);
  const Matrix data = random_matrix(4, 9, random);
  const Matrix frame = data.col(6);
  CHECK(relative_error(moments_in(data, 6, 1).second, frame * frame.transpose()) < 1e-15);
}

}  // namespace scalpfield::test
