#include "classify/trial_pass.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::classify {
namespace {

constexpr double usual_feature_rate = 40;
constexpr double usual_most_samples = 64;
constexpr double most_trial_values = 64 << 20U;

}  // namespace

TrialPass::TrialPass(std::shared_ptr<Recording> recording, std::vector<int> channels,
                     const TrialSettings& settings, measures::Screen screen)
    : recording_(std::move(recording)),
      channels_(std::move(channels)),
      plan_(measures::plan_epochs(*recording_, settings.epochs)),
      screen_(std::move(screen)) {
  trials_.channels = static_cast<int>(channels_.size());
  if (settings.bands.empty()) {
    plan_waveforms(settings.decimate);
  } else {
    plan_bands(settings.bands);
  }
  const double values =
      static_cast<double>(plan_.epochs.size()) * trials_.channels * trials_.stride();
  if (values > most_trial_values) {
    throw Error(ErrorCode::limit_exceeded,
                message(plan_.epochs.size(), " trials of ", trials_.channels, " channels and ",
                        trials_.columns, " values each are over the limit of ", most_trial_values,
                        " values. Shorten the window, decimate more or narrow the bands."),
                "window");
  }
  trials_.values.reserve(static_cast<std::size_t>(values));
}

void TrialPass::plan_waveforms(std::optional<int> decimate) {
  const auto frames = static_cast<int>(plan_.frames);
  const double usual =
      std::max(recording_->info().rate / usual_feature_rate, frames / usual_most_samples);
  decimation_ = decimate.value_or(static_cast<int>(std::min<double>(std::ceil(usual), frames)));
  if (decimation_ > frames) {
    throw Error(ErrorCode::invalid_argument,
                message("Cannot decimate by ", decimation_, ", as the window has ", frames,
                        " samples. Decimate less, or lengthen the window."),
                "decimate");
  }
  trials_.columns = frames / decimation_;
}

// Hann windows of a second, spread evenly over the epoch and overlapping by half or more.
void TrialPass::plan_bands(const std::vector<measures::FrequencyBand>& bands) {
  const double rate = recording_->info().rate;
  const Index length = std::min(std::max<Index>(std::lround(rate), 4), plan_.frames);
  const Index hop = (length + 1) / 2;
  segments_ = 1 + std::max<Index>(plan_.frames - length + hop - 2, 0) / hop;
  segment_.resize(trials_.channels, length);
  for (const measures::FrequencyBand& band : bands) {
    const double step = rate / static_cast<double>(length);
    bins_.push_back(measures::bins_within(band, step, length / 2 + 1));
    if (bins_.back().count == 0 || length < 4) {
      throw Error(ErrorCode::invalid_argument,
                  message("The band from ", band.low, " to ", band.high,
                          " Hz holds none of this window's frequencies, which are ", step,
                          " Hz apart and end at ", rate / 2,
                          " Hz. Choose another band, or lengthen the window."),
                  "bands");
    }
    trials_.columns += static_cast<int>(2 * bins_.back().count * segments_);
    trials_.band_ends.push_back(trials_.columns);
  }
  periodogram_.emplace(length, rate, measures::Taper::hann);
}

double TrialPass::advance() {
  if (done_ == plan_.epochs.size()) return 1;
  if (measures::read_epoch(*recording_, channels_, plan_, done_, screen_, epoch_)) {
    const std::size_t start = trials_.values.size();
    trials_.values.resize(start + channels_.size() * trials_.stride());
    if (bins_.empty()) {
      add_waveform(&trials_.values[start]);
    } else {
      add_coefficients(&trials_.values[start]);
    }
  }
  if (++done_ == plan_.epochs.size() && bins_.empty()) remove_offsets();
  return static_cast<double>(done_) / static_cast<double>(plan_.epochs.size());
}

void TrialPass::add_waveform(float* trial) {
  if (offsets_.empty()) offsets_.assign(epoch_.data(), epoch_.data() + trials_.channels);
  for (int row = 0; row < trials_.channels; ++row, trial += trials_.stride()) {
    for (int j = 0; j < trials_.columns; ++j) {
      double sum = 0;
      for (int k = j * decimation_; k < (j + 1) * decimation_; ++k) sum += epoch_(row, k);
      trial[j] = static_cast<float>(sum / decimation_ - offsets_[row]);
    }
  }
}

void TrialPass::add_coefficients(float* trial) {
  if (!periodogram_) return;
  const double slack = static_cast<double>(plan_.frames - segment_.cols());
  const double hop = slack / static_cast<double>(std::max<Index>(segments_ - 1, 1));
  for (Index segment = 0; segment < segments_; ++segment) {
    const Index start = std::lround(hop * static_cast<double>(segment));
    std::copy_n(&epoch_(0, start), segment_.size(), segment_.data());
    const Matrix& coefficients = periodogram_->coefficients(segment_);
    for (Index row = 0; row < trials_.channels; ++row) {
      float* band = trial + row * trials_.stride();
      for (const auto& [first, count] : bins_) {
        for (Index j = 0; j < 2 * count; ++j) {
          band[2 * count * segment + j] = static_cast<float>(coefficients(row, 2 * first + j));
        }
        band += 2 * count * segments_;
      }
    }
  }
}

// Each channel's mean over all the recording's trials, so that runs with other offsets can be
// pooled.
void TrialPass::remove_offsets() {
  const std::size_t stride = trials_.stride();
  const std::size_t step = channels_.size() * stride;
  std::vector<float>& values = trials_.values;
  for (std::size_t row = 0; row < channels_.size(); ++row) {
    double sum = 0;
    double count = 0;
    for (std::size_t at = row * stride; at < values.size(); at += step) {
      for (int j = 0; j < trials_.columns; ++j) sum += values[at + j];
      count += trials_.columns;
    }
    for (std::size_t at = row * stride; at < values.size(); at += step) {
      for (int j = 0; j < trials_.columns; ++j) values[at + j] -= static_cast<float>(sum / count);
    }
  }
}

}  // namespace scalpfield::classify
