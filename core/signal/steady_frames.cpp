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
constexpr Index frames_for_spread = 1024;

Matrix covariance_of(const Matrix& frames, const std::vector<Index>& kept) {
  Matrix centred(frames.rows(), std::ssize(kept));
  for (Index k = 0; k < centred.cols(); ++k) centred.col(k) = frames.col(kept[k]);
  centred.colwise() -= Vector(centred.rowwise().mean());
  return symmetric_product(centred, transposed(centred)) / static_cast<double>(centred.cols());
}

/// A filter in each column: the strongest maps, and with frames enough each channel's residual.
Matrix artefact_filters(const Matrix& covariance, Index frames) {
  const Index channels = covariance.rows();
  const SymmetricEigen eigen = symmetric_eigen(average_referenced(covariance));
  const Index maps = std::min(strongest_maps, channels - 1);
  Matrix filters(channels, maps + (frames > 4 * channels ? channels : 0));
  filters.leftCols(maps) = eigen.vectors.rightCols(maps);
  if (filters.cols() > maps) {
    const double ridge = 1e-3 * eigen.values(channels / 2) + 1e-11 * eigen.values(channels - 1);
    const Matrix half =
        eigen.vectors * (eigen.values.array().max(0) + ridge).rsqrt().matrix().asDiagonal();
    filters.rightCols(channels) = symmetric_product(half, transposed(half));
  }
  filters.rowwise() -= Eigen::RowVectorXd(filters.colwise().mean());
  return filters;
}

void mark_artefacts(const Vector& course, const std::vector<Index>& kept,
                    std::vector<char>& marks) {
  std::vector<double> some(std::min<std::size_t>(kept.size(), frames_for_spread));
  for (std::size_t k = 0; k < some.size(); ++k)
    some[k] = course(kept[k * kept.size() / some.size()]);
  const double middle = quantile(some);
  for (double& value : some) value = std::abs(value - middle);
  const double spread = 1.4826 * quantile(some);  // a normal distribution's standard deviation
  if (!(spread > 0)) return;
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
    const Matrix courses = product(transposed(frames), artefact_filters(covariance, frames.cols()));
    for (Index k = 0; k < courses.cols(); ++k) mark_artefacts(courses.col(k), kept, marks);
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
