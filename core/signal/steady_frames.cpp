#include "signal/steady_frames.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/linear_algebra.hpp"
#include "base/moments.hpp"
#include "base/products.hpp"
#include "base/quantile.hpp"

namespace scalpfield {
namespace {

/// In robust standard deviations. An artefact must pass the first, and lasts while it passes the
/// second.
constexpr double artefact_height = 5;
constexpr double artefact_foot = 2.5;
constexpr Index strongest_maps = 6;
/// A large artefact hides smaller ones until it is gone.
constexpr int most_rounds = 3;
constexpr double least_kept_share = 0.4;
constexpr std::size_t frames_for_spread = 1024;
constexpr std::size_t frames_for_skew = 4096;
constexpr int skew_steps = 6;

std::vector<Index> spread_over(const std::vector<Index>& frames, std::size_t most) {
  std::vector<Index> some(std::min(frames.size(), most));
  for (std::size_t k = 0; k < some.size(); ++k) some[k] = frames[k * frames.size() / some.size()];
  return some;
}

Matrix centred_frames(const Matrix& frames, const std::vector<Index>& kept) {
  Matrix centred(frames.rows(), std::ssize(kept));
  for (Index k = 0; k < centred.cols(); ++k) centred.col(k) = frames.col(kept[k]);
  centred.colwise() -= Vector(centred.rowwise().mean());
  return centred;
}

Matrix covariance_of(const Matrix& frames, const std::vector<Index>& kept) {
  const Matrix centred = centred_frames(frames, kept);
  return symmetric_product(centred, transposed(centred)) / static_cast<double>(centred.cols());
}

/// Sharpens `starts`, directions in whitened data, towards the most skewed courses (FastICA's
/// step). That finds an artefact which is too frequent and too small to stand out from the EEG's
/// own maps, such as the eyes resting to one side.
Matrix most_skewed(const Matrix& white, Matrix starts) {
  for (int step = 0; step < skew_steps; ++step) {
    starts = product(white, Matrix(product(transposed(white), starts).cwiseAbs2()));
    for (auto direction : starts.colwise()) direction.normalize();
  }
  return starts;
}

/// frames x courses. Chance alone gives a few far-out frames in those from `first_sought` on.
struct Courses {
  Matrix values;
  Index first_sought = 0;
};

/// Of the strongest maps; with frames enough, of each channel's residual and the most skewed too.
Courses artefact_courses(const Matrix& frames, const std::vector<Index>& kept,
                         const Matrix& covariance) {
  const Index channels = covariance.rows();
  const SymmetricEigen eigen = symmetric_eigen(average_referenced(covariance));
  const Index maps = std::min(strongest_maps, channels - 1);
  Matrix filters = eigen.vectors.rightCols(maps);
  if (std::ssize(kept) <= 4 * channels) return {product(transposed(frames), filters), maps};

  const double ridge = 1e-3 * eigen.values(channels / 2) + 1e-11 * eigen.values(channels - 1);
  Matrix whiten =
      eigen.vectors * (eigen.values.array().max(0) + ridge).rsqrt().matrix().asDiagonal();
  whiten.rowwise() -= Eigen::RowVectorXd(whiten.colwise().mean());
  const Matrix some = centred_frames(frames, spread_over(kept, frames_for_skew));
  const Matrix skewed = most_skewed(product(transposed(whiten), some),
                                    Matrix::Identity(channels, channels).rightCols(maps));
  filters.conservativeResize(channels, 2 * maps + channels);
  filters.middleCols(maps, channels) = symmetric_product(whiten, transposed(whiten));
  filters.rightCols(maps) = product(whiten, skewed);
  return {product(transposed(frames), filters), maps + channels};
}

/// Nothing is marked unless `least` frames stand out. `usual` are some of the frames still kept.
void mark_artefacts(const Vector& course, const std::vector<Index>& usual, Index least,
                    std::vector<char>& marks) {
  std::vector<double> some(usual.size());
  for (std::size_t k = 0; k < some.size(); ++k) some[k] = course(usual[k]);
  const double middle = quantile(some);
  for (double& value : some) value = std::abs(value - middle);
  const double spread = 1.4826 * quantile(some);  // a normal distribution's standard deviation
  if (!(spread > 0)) return;
  if (((course.array() - middle).abs() > artefact_height * spread).count() < least) return;
  const auto passes = [&](Index frame, double limit) {
    return frame >= 0 && frame < course.size() && std::abs(course(frame) - middle) > limit * spread;
  };
  for (Index frame = 0; frame < course.size(); ++frame) {
    if (!passes(frame, artefact_height)) continue;
    for (Index back = frame - 1; passes(back, artefact_foot); --back) marks[back] = 1;
    for (; passes(frame, artefact_foot); ++frame) marks[frame] = 1;
  }
}

}  // namespace

std::vector<Index> steady_frames(const Matrix& frames) {
  std::vector<Index> kept(frames.cols());
  std::iota(kept.begin(), kept.end(), 0);
  if (frames.rows() < 4) return kept;
  Matrix covariance = covariance_of(frames, kept);
  std::vector<char> marks(kept.size());
  for (int round = 0; round < most_rounds && covariance.allFinite(); ++round) {
    const double variance = average_referenced(covariance).trace();
    if (!(variance > 1e-14 * covariance.trace())) break;
    const Courses courses = artefact_courses(frames, kept, covariance);
    const std::vector<Index> usual = spread_over(kept, frames_for_spread);
    for (Index k = 0; k < courses.values.cols(); ++k) {
      const Index least = k < courses.first_sought ? 1 : 8 + frames.cols() / 50;
      mark_artefacts(courses.values.col(k), usual, least, marks);
    }
    std::vector<Index> fewer = kept;
    std::erase_if(fewer, [&](Index frame) { return marks[frame] != 0; });
    const auto share = static_cast<double>(fewer.size()) / static_cast<double>(marks.size());
    if (fewer.size() == kept.size() || share < least_kept_share) break;
    covariance = covariance_of(frames, fewer);
    if (!channels_share_signal(covariance)) break;
    kept = std::move(fewer);
    if (average_referenced(covariance).trace() > 0.8 * variance) break;
  }
  return kept;
}

}  // namespace scalpfield
