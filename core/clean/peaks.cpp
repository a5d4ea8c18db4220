#include "clean/peaks.hpp"

#include <algorithm>
#include <cmath>

#include "base/quantile.hpp"
#include "operators/auto/eyes.hpp"

namespace scalpfield::clean {
namespace {

constexpr double least_blink = 40;  // µV
/// Seconds between beats, from 150 to 40 a minute.
constexpr double quickest_beat = 0.4;
constexpr double slowest_beat = 1.5;

Beat beat_upward(std::span<const double> course, std::span<const Piece> pieces, double rate,
                 double least) {
  std::vector<double> gaps;
  double reachable = 0;
  for (const Piece& piece : pieces) {
    const std::vector<Index> peaks =
        peaks_of(course.subspan(piece.first, piece.count), least, static_cast<Index>(0.3 * rate));
    for (std::size_t i = 1; i < peaks.size(); ++i) gaps.push_back((peaks[i] - peaks[i - 1]) / rate);
  }
  const double usual = quantile(gaps);
  if (!(usual >= quickest_beat && usual <= slowest_beat) || gaps.size() < 10) return {};
  // A piece's first and last gap lie partly outside it.
  for (const Piece& piece : pieces) reachable += std::max(piece.count / rate - usual, 0.0);
  double steady = 0;
  for (const double gap : gaps) steady += std::abs(gap / usual - 1) < 0.2 ? gap : 0;
  return {60 / usual, std::min(steady / reachable, 1.0)};
}

}  // namespace

double quiet_spread(std::span<const double> course) {
  std::vector<double> sizes;
  for (std::size_t i = 0; i < course.size(); i += course.size() / 8192 + 1) {
    sizes.push_back(std::abs(course[i]));
  }
  return 1.4826 * quantile(sizes);
}

std::vector<Index> peaks_of(std::span<const double> course, double least, Index reach) {
  std::vector<Index> peaks;
  for (Index i = 0; i < std::ssize(course); ++i) {
    if (!(course[i] > least)) continue;
    const auto from = course.begin() + std::max<Index>(i - reach, 0);
    const auto to = course.begin() + std::min<Index>(i + reach + 1, std::ssize(course));
    if (std::max_element(from, to) == course.begin() + i) peaks.push_back(i);
  }
  return peaks;
}

Beat beat_of(std::span<const double> course, std::span<const Piece> pieces, double rate) {
  // The QRS complex stands out from the course 25 ms to either side of it, as slower waves do not.
  const auto lag = std::max<std::size_t>(static_cast<std::size_t>(0.025 * rate), 1);
  std::vector<double> sharp(course.size());
  for (std::size_t i = lag; i + lag < course.size(); ++i) {
    sharp[i] = course[i] - (course[i - lag] + course[i + lag]) / 2;
  }
  const double least = 3.5 * quiet_spread(sharp);
  const Beat upward = beat_upward(sharp, pieces, rate, least);
  for (double& value : sharp) value = -value;
  const Beat downward = beat_upward(sharp, pieces, rate, least);
  return upward.regularity > downward.regularity ? upward : downward;
}

std::optional<Index> count_blinks(const Sample& sample, const Points& directions) {
  const auto above = operators::electrodes_above_eyes(directions);
  if (!above || sample.frames() == 0) return std::nullopt;
  const Index count = directions.cols();
  // Against the whole head's mean, occipital alpha would show at the forehead.
  Matrix weights = Matrix::Zero(2, count);
  for (Index i = 0; i < count; ++i) {
    const bool is_behind = !operators::is_near_eye(directions.col(i));
    if (is_behind) weights.col(i).setConstant(std::exp(2 * directions(1, i)));
  }
  if (weights.sum() == 0) return std::nullopt;
  weights *= -2 / weights.sum();
  weights(0, above->first) += 1;
  weights(1, above->second) += 1;
  std::vector<double> course;
  for (const Piece& piece : sample.pieces()) {
    const Matrix sides = sample.through(weights, piece);
    for (Index i = 0; i < piece.count; ++i) course.push_back(std::min(sides(0, i), sides(1, i)));
  }
  const double least = std::max(least_blink, 3.5 * quiet_spread(course));
  return std::ssize(peaks_of(course, least, static_cast<Index>(0.25 * sample.rate())));
}

}  // namespace scalpfield::clean
