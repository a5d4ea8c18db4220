#include "clean/evidence.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/moments.hpp"
#include "base/products.hpp"
#include "base/quantile.hpp"
#include "measures/periodogram.hpp"
#include "operators/auto/eyes.hpp"

namespace scalpfield::clean {
namespace {

constexpr Index courses_per_step = 8;
constexpr std::size_t most_windows = 200;

void weigh_maps(const Matrix& maps, const Rows& rows, std::vector<Evidence>& evidence) {
  const Matrix centred = centred_rows(maps, rows.scalp);
  const bool is_placed = rows.directions.cols() > 0;
  const Matrix likeness = is_placed ? operators::eye_likeness(rows.directions, centred) : Matrix();
  for (Index k = 0; k < maps.cols(); ++k) {
    Evidence& own = evidence[k];
    // Against the median, one channel's fault stays at that channel.
    const double level = quantile({&centred(0, k), &centred(0, k) + centred.rows()});
    double power = 0;
    for (Index i = 0; i < centred.rows(); ++i) {
      const double square = std::pow(centred(i, k) - level, 2);
      power += square;
      if (is_placed && operators::is_near_eye(rows.directions.col(i))) own.near_eyes += square;
      if (square <= own.focus) continue;
      own.focus = square;
      own.peak = rows.scalp[i];
    }
    if (!(power > 0)) continue;
    own.focus /= power;
    own.near_eyes /= power;
    if (likeness.size() == 0) continue;
    own.blink_map = likeness(0, k);
    own.saccade_map = likeness(1, k);
  }
}

/// Leads that share the recording's reference show the eyes best as differences.
std::vector<Following> following(const Matrix& filters, const Matrix& covariance,
                                 const std::vector<int>& leads) {
  const Matrix shared = product(filters, covariance);
  const Matrix courses = product(shared, transposed(filters));
  std::vector<Following> result(filters.rows());
  std::vector<double> sizes(result.size());
  for (Index k = 0; k < filters.rows(); ++k) {
    for (const int a : leads) {
      for (const int b : leads) {
        const double other = a == b ? 0 : 1;
        const double variance =
            covariance(a, a) + other * (covariance(b, b) - 2 * covariance(a, b));
        if (!(variance > 1e-9 * covariance(a, a))) continue;
        const double both = shared(k, a) - other * shared(k, b);
        sizes[k] = std::max(sizes[k], std::abs(both) / std::sqrt(variance * courses(k, k)));
      }
    }
  }
  const double usual = quantile(sizes);
  std::vector<double> distances = sizes;
  for (double& distance : distances) distance -= usual;
  const double spread = std::max(quiet_spread(distances), 0.01);
  for (std::size_t k = 0; k < sizes.size(); ++k) result[k] = {sizes[k], distances[k] / spread};
  return result;
}

void weigh_shape(std::span<const double> course, Evidence& evidence) {
  double second = 0, third = 0, fourth = 0;
  for (const double value : course) {
    second += value * value;
    third += value * value * value;
    fourth += value * value * value * value;
  }
  const auto count = static_cast<double>(course.size());
  if (!(second > 0)) return;
  evidence.skewness = third / count / std::pow(second / count, 1.5);
  evidence.kurtosis = fourth * count / (second * second) - 3;
}

void weigh_spectrum(double step, Evidence& evidence) {
  double all = 0, to_45 = 0, at_50 = 0, at_60 = 0;
  double count = 0, x = 0, y = 0, xx = 0, xy = 0;
  for (Index bin = 1; bin < evidence.spectrum.size(); ++bin) {
    const double hertz = step * static_cast<double>(bin), power = evidence.spectrum(bin);
    all += power;
    if (hertz < 45) to_45 += power;
    if (hertz < 4) evidence.slow += power;
    if (std::abs(hertz - 50) <= 1.5) {
      at_50 += power;
    } else if (std::abs(hertz - 60) <= 1.5) {
      at_60 += power;
    } else if (hertz > 20) {
      evidence.fast += power;
    }
    if (hertz < 7 || hertz > 45 || !(power > 0)) continue;
    ++count;
    x += std::log(hertz);
    y += std::log(power);
    xx += std::log(hertz) * std::log(hertz);
    xy += std::log(hertz) * std::log(power);
  }
  if (!(to_45 > 0)) return;
  evidence.slow /= to_45;
  evidence.fast /= all - at_50 - at_60;
  evidence.mains = std::max(at_50, at_60) / all;
  evidence.mains_hertz = at_50 > at_60 ? 50 : 60;
  if (count > 2) evidence.slope = (count * xy - x * y) / (count * xx - x * x);
}

/// A second, unless the pieces are shorter.
Index window_for(const Sample& sample) {
  Index longest = 2;
  for (const Piece& piece : sample.pieces()) longest = std::max(longest, piece.count);
  return std::clamp<Index>(static_cast<Index>(std::lround(sample.rate())), 2, longest);
}

}  // namespace

EvidencePass::EvidencePass(std::shared_ptr<const Sample> sample, Components components,
                           const Rows& rows)
    : sample_(std::move(sample)),
      components_(std::move(components)),
      window_(window_for(*sample_)),
      evidence_(components_.filters.rows()) {
  const Matrix covariance = sample_->covariance();
  weigh_maps(components_.maps, rows, evidence_);
  const std::vector<Following> eog = following(components_.filters, covariance, rows.eog);
  const std::vector<Following> ecg = following(components_.filters, covariance, rows.ecg);
  for (int k = 0; k < std::ssize(evidence_); ++k) {
    evidence_[k].share = removed_share(components_, {&k, 1}, covariance, rows.scalp);
    if (!rows.eog.empty()) evidence_[k].eog = eog[k];
    if (!rows.ecg.empty()) evidence_[k].ecg = ecg[k];
  }
}

double EvidencePass::advance() {
  const Index count = std::min<Index>(courses_per_step, std::ssize(evidence_) - done_);
  if (count == 0) return 1;
  const Matrix filters = components_.filters.middleRows(done_, count);
  measures::Periodogram periodogram(window_, sample_->rate(), measures::Taper::hann);
  Matrix courses(sample_->frames(), count), power = Matrix::Zero(count, periodogram.bins());
  const std::size_t every = sample_->frames() / window_ / most_windows + 1;
  double windows = 0;
  std::size_t seen = 0;
  for (const Piece& piece : sample_->pieces()) {
    const Matrix some = sample_->through(filters, piece);
    for (Index i = 0; i < some.size(); ++i)
      courses(piece.first + i / count, i % count) = some.data()[i];
    for (Index first = 0; first + window_ <= piece.count; first += window_) {
      if (seen++ % every != 0) continue;
      const Matrix& parts = periodogram.coefficients(some.middleCols(first, window_));
      for (Index i = 0; i < parts.size(); ++i) {
        power(i % count, i / count / 2) += parts.data()[i] * parts.data()[i];
      }
      ++windows;
    }
  }
  for (Index k = 0; k < count; ++k) {
    Evidence& own = evidence_[done_ + k];
    const std::span<const double> course(&courses(0, k), courses.rows());
    own.spectrum = power.row(k).transpose() / windows;
    own.beat = beat_of(course, sample_->pieces(), sample_->rate());
    weigh_shape(course, own);
    weigh_spectrum(step(), own);
  }
  done_ += count;
  return static_cast<double>(done_) / static_cast<double>(evidence_.size());
}

}  // namespace scalpfield::clean
