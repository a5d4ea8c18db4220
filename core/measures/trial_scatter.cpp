#include "measures/trial_scatter.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/products.hpp"

namespace scalpfield::measures {
namespace {

constexpr Index most_scatter_parts = 8;
constexpr Index most_scatter_values = 1 << 21;
constexpr Index frames_per_trial = 128;
/// EEG is autocorrelated, so this many frames are worth about one.
constexpr double frames_per_independent = 4;
constexpr Index least_baseline_frames = 8;
/// A short baseline, about its own mean, misses the slow waves that the rest of an epoch has.
constexpr double epoch_over_baseline = 2;

/// The two parts around a frame, and how much the later one counts.
struct BetweenParts {
  Index earlier;
  Index later;
  double share;
};

BetweenParts parts_at(Index frame, Index frames, Index parts) {
  const auto last = static_cast<double>(parts - 1);
  const double place = std::clamp((frame + 0.5) * (last + 1) / frames - 0.5, 0.0, last);
  const auto earlier = static_cast<Index>(place);
  return {earlier, std::min(earlier + 1, parts - 1), place - earlier};
}

}  // namespace

ScatterSums::ScatterSums(Index channels, Index frames) {
  const Index room = most_scatter_values / std::max<Index>(channels * channels, 1);
  const Index parts = std::clamp<Index>(std::min(room, frames), 1, most_scatter_parts);
  products_.assign(parts, Matrix::Zero(channels, channels));
  picks_ = std::min((frames + parts - 1) / parts, frames_per_trial / parts);
}

// Welford's update, which loses no digits to an offset.
void ScatterSums::add(const Matrix& trial, const Matrix& sum, int earlier) {
  if (earlier == 0) return;
  const double size = std::sqrt(earlier / (earlier + 1.0));
  const auto all_picks = static_cast<double>(picks_ * std::ssize(products_));
  Matrix apart(trial.rows(), picks_);
  for (Index part = 0; part < std::ssize(products_); ++part) {
    for (Index k = 0; k < picks_; ++k) {
      const auto frame = static_cast<Index>((part * picks_ + k + 0.5) / all_picks * trial.cols());
      apart.col(k) = size * (trial.col(frame) - sum.col(frame) / earlier);
    }
    add_product(products_[part], apart, transposed(apart));
  }
  ++freedom_;
}

TrialScatter ScatterSums::scatter() const {
  if (freedom_ == 0) return {};
  const double frames = freedom_ * static_cast<double>(picks_);
  TrialScatter scatter{products_, frames * std::ssize(products_) / frames_per_independent};
  for (Matrix& part : scatter.parts) part /= frames;
  return scatter;
}

TrialScatter baseline_scatter(const std::vector<Matrix>& baselines) {
  const Index frames = baselines.empty() ? 0 : baselines.front().cols();
  if (frames < least_baseline_frames) return {};
  Matrix sum = Matrix::Zero(baselines.front().rows(), baselines.front().rows());
  for (Matrix baseline : baselines) {
    baseline.colwise() -= mean_of_frames(baseline, {0, frames});
    add_product(sum, baseline, transposed(baseline));
  }
  const auto freedom = static_cast<double>((frames - 1) * std::ssize(baselines));
  return {{epoch_over_baseline / freedom * sum}, freedom / frames_per_independent};
}

TrialScatter scatter_through(const Matrix& weights, TrialScatter scatter) {
  for (Matrix& part : scatter.parts) {
    const Vector absent = (!part.diagonal().array().isFinite()).cast<double>();
    const Vector spoilt = vector_product(weights.cwiseAbs(), absent);
    part = moments_through(weights, part.array().isFinite().select(part, 0));
    for (Index i = 0; i < spoilt.size(); ++i) {
      if (spoilt(i) > 0) part(i, i) = NAN;
    }
  }
  return scatter;
}

Matrix standard_errors(const TrialScatter& scatter, Index frames, double share) {
  Matrix errors(scatter.parts.front().rows(), frames);
  for (Index frame = 0; frame < frames; ++frame) {
    const BetweenParts at = parts_at(frame, frames, std::ssize(scatter.parts));
    for (Index i = 0; i < errors.rows(); ++i) {
      const double variance =
          std::lerp(scatter.parts[at.earlier](i, i), scatter.parts[at.later](i, i), at.share);
      errors(i, frame) = std::sqrt(share * std::max(variance, 0.0));
    }
  }
  return errors;
}

Moments average_moments(const std::vector<Matrix>& averages, const std::vector<double>& trials,
                        const TrialScatter& scatter, FrameRange range) {
  const Index channels = averages.front().rows();
  const double usual = std::accumulate(trials.begin(), trials.end(), 0.0) / std::ssize(trials);
  Moments moments{Matrix::Zero(channels, channels), range.count * std::ssize(averages)};
  double weights = 0;
  double shares = 0;
  for (std::size_t k = 0; k < averages.size(); ++k) {
    const double weight = std::min(trials[k], usual);
    const Matrix frames = averages[k].middleCols(range.first, range.count);
    moments.second += weight * symmetric_product(frames, transposed(frames));
    weights += weight;
    shares += weight / trials[k];
  }
  moments.second /= weights * range.count;
  if (scatter.parts.empty()) return moments;

  std::vector<double> uses(scatter.parts.size());
  for (Index frame = range.first; frame < range.first + range.count; ++frame) {
    const BetweenParts at = parts_at(frame, averages.front().cols(), std::ssize(uses));
    uses[at.earlier] += 1 - at.share;
    uses[at.later] += at.share;
  }
  moments.noise = Matrix::Zero(channels, channels);
  for (std::size_t part = 0; part < uses.size(); ++part) {
    moments.noise += (uses[part] / range.count * shares / weights) * scatter.parts[part];
  }
  moments.noise_frames = scatter.frames;
  return moments;
}

}  // namespace scalpfield::measures
