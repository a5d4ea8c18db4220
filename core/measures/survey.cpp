#include "measures/survey.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "signal/missing.hpp"
#include "signal/stage.hpp"

namespace scalpfield::measures {
namespace {

constexpr std::int64_t most_stretches = 30;
constexpr double stretch_seconds = 2;
constexpr double most_stretch_samples = 1 << 14;
constexpr FrequencyBand bridge_band{1, 30};
constexpr FrequencyBand low_band{1, 45};
constexpr FrequencyBand high_band{45, 125};
/// With fewer bins, a few other channels would explain anything.
constexpr Index fewest_bins = 20;
constexpr int explaining_channels = 3;

Index stretch_length(const RecordingInfo& info) {
  std::int64_t longest = 1;
  for (const Segment& segment : info.segments) longest = std::max(longest, segment.count);
  const double wanted = std::clamp(stretch_seconds * info.rate, 16.0, most_stretch_samples);
  return static_cast<Index>(std::min<std::int64_t>(longest, std::llround(wanted)));
}

/// The middles of equal shares of all the stretches that the segments hold.
std::vector<std::int64_t> spread_starts(const RecordingInfo& info, Index length) {
  std::int64_t total = 0;
  for (const Segment& segment : info.segments) total += segment.count / length;
  const std::int64_t count = std::min(total, most_stretches);
  std::vector<std::int64_t> starts;
  auto segment = info.segments.begin();
  for (std::int64_t i = 0, passed = 0; i < count; ++i) {
    const std::int64_t slot = (2 * i + 1) * total / (2 * count);
    for (; slot >= passed + segment->count / length; ++segment) passed += segment->count / length;
    starts.push_back(segment->start + (slot - passed) * length);
  }
  return starts;
}

Plateau plateau_at(const std::vector<double>& values, double level) {
  double held = 0;
  int run = 0;
  for (const double value : values) {
    run = value == level ? run + 1 : 0;
    held += run == 3 ? 3 : run > 3 ? 1 : 0;
  }
  return {level, held / static_cast<double>(values.size())};
}

Glimpse glimpse_of(const Matrix& frames, Index row) {
  std::vector<double> values;
  for (const double value : frames.row(row)) {
    if (std::isfinite(value)) values.push_back(value);
  }
  if (2 * std::ssize(values) <= frames.cols()) return {};
  const auto count = static_cast<double>(values.size());
  Glimpse glimpse;
  glimpse.mean = 0;
  for (const double value : values) glimpse.mean += value / count;
  double variance = 0;
  for (const double value : values) variance += (value - glimpse.mean) * (value - glimpse.mean);
  glimpse.amplitude = std::sqrt(variance / count);
  const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
  glimpse.floor = plateau_at(values, *least);
  glimpse.ceiling = plateau_at(values, *greatest);
  return glimpse;
}

/// The RMS of `target` that is left after regression on the few channels that explain most of it,
/// chosen one by one: a partial Cholesky factorisation of `cross`.
double unexplained(const Matrix& cross, Index target) {
  Vector variance = cross.diagonal();
  Vector shared = cross.col(target);
  std::vector<Vector> factors;
  for (int step = 0; step < explaining_channels; ++step) {
    Index best = -1;
    double best_gain = 0;
    for (Index i = 0; i < variance.size(); ++i) {
      if (i == target || variance(i) <= 1e-9 * cross(i, i) + 1e-12) continue;
      const double gain = shared(i) * shared(i) / variance(i);
      if (gain > best_gain) best = i;
      best_gain = std::max(best_gain, gain);
    }
    if (best < 0) break;
    Vector factor = cross.col(best);
    for (const Vector& earlier : factors) factor -= earlier * earlier(best);
    factor /= std::sqrt(variance(best));
    shared -= factor * factor(target);
    variance -= factor.cwiseAbs2();
    factors.push_back(std::move(factor));
  }
  return std::sqrt(std::max(variance(target), 0.0));
}

}  // namespace

SurveyPass::SurveyPass(std::shared_ptr<Recording> recording, std::vector<int> channels)
    : recording_(std::move(recording)),
      channels_(std::move(channels)),
      length_(stretch_length(recording_->info())),
      starts_(spread_starts(recording_->info(), length_)),
      periodogram_(std::max<Index>(length_, 2), recording_->info().rate, Taper::hann) {}

void SurveyPass::study_spectrum(const Matrix& frames, std::vector<Glimpse>& glimpses) {
  const auto bins_of = [&](FrequencyBand band) {
    return bins_within(band, periodogram_.step(), periodogram_.bins());
  };
  const auto cross_in = [&](FrequencyBand band) {
    Matrix lower = Matrix::Zero(frames.rows(), frames.rows());
    periodogram_.add_cross_spectrum(bins_of(band), lower);
    return Matrix(lower.selfadjointView<Eigen::Lower>());
  };
  if (bins_of(low_band).count < fewest_bins) return;
  periodogram_.coefficients(frames);
  const Matrix low = cross_in(low_band);
  const Matrix high = cross_in(high_band);
  const Matrix slow = cross_in(bridge_band);
  std::vector<float>& distances = survey_.distances.emplace_back();
  for (Index i = 0; i < frames.rows(); ++i) {
    const bool present = !std::isnan(glimpses[i].mean);
    for (Index j = 0; j < i; ++j) {
      const double distance = std::max(slow(i, i) + slow(j, j) - 2 * slow(j, i), 0.0);
      distances.push_back(present && !std::isnan(glimpses[j].mean) ? static_cast<float>(distance)
                                                                   : NAN);
    }
    if (!present) continue;
    glimpses[i].amplitude = std::sqrt(low(i, i));
    glimpses[i].own_low = unexplained(low, i);
    if (bins_of(high_band).count >= fewest_bins) glimpses[i].own_high = unexplained(high, i);
  }
}

double SurveyPass::advance() {
  if (done_ == starts_.size()) return 1;
  Matrix frames;
  read_frames(*recording_, channels_, starts_[done_], length_, frames);
  std::vector<Glimpse> glimpses;
  glimpses.reserve(frames.rows());
  for (Index row = 0; row < frames.rows(); ++row) glimpses.push_back(glimpse_of(frames, row));
  const auto is_present = [](const Glimpse& glimpse) { return !std::isnan(glimpse.mean); };
  if (std::any_of(glimpses.begin(), glimpses.end(), is_present)) {
    bridge_missing(frames, Vector::Constant(frames.rows(), NAN));
    study_spectrum(frames, glimpses);
    survey_.stretches.push_back(std::move(glimpses));
    survey_.seconds += static_cast<double>(length_) / recording_->info().rate;
  }
  return static_cast<double>(++done_) / static_cast<double>(starts_.size());
}

}  // namespace scalpfield::measures
