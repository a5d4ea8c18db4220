#include "signal/filter.hpp"

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/prefiltering.hpp"
#include "signal/fir.hpp"
#include "signal/resample.hpp"
#include "signal/stage.hpp"
#include "signal/zero_phase.hpp"

namespace scalpfield {
namespace {

/// The notch's frequency over its width. Harmonics get the same width.
constexpr double notch_quality = 30;
/// Below this many cycles per sample, poles round onto the unit circle.
constexpr double lowest_frequency = 1e-7;
constexpr double most_fir_values = 8 << 20U;

void check_frequency(std::optional<double> frequency, double rate, const char* role,
                     const char* setting) {
  if (!frequency || (*frequency >= lowest_frequency * rate && *frequency < rate / 2)) return;
  throw Error(ErrorCode::invalid_argument,
              message("The ", role, " of ", *frequency, " Hz does not fit a rate of ", rate,
                      " Hz. Choose a frequency from ", lowest_frequency * rate, " Hz up to below ",
                      rate / 2, " Hz, half the rate, or leave it out."),
              setting);
}

void check_settings(const FilterSettings& settings, double rate, std::size_t channels) {
  const Band& band = settings.band;
  check_frequency(band.low, rate, "band's lower edge", "band");
  check_frequency(band.high, rate, "band's upper edge", "band");
  check_frequency(settings.notch, rate, "notch", "notch");
  if (band.low && band.high && *band.low >= *band.high) {
    throw Error(ErrorCode::invalid_argument,
                message("The band from ", *band.low, " to ", *band.high,
                        " Hz is empty. Give the lower edge first."),
                "band");
  }
  if (settings.fir && fir_length(band, rate) * static_cast<double>(channels) > most_fir_values) {
    throw Error(ErrorCode::limit_exceeded,
                message("This band needs a FIR filter of ", fir_length(band, rate),
                        " taps, too long "
                        "for ",
                        channels, " channels. Use the Butterworth design."),
                "design");
  }
  if (settings.resample &&
      !(*settings.resample >= rate / 1000 && *settings.resample <= rate * 100)) {
    throw Error(ErrorCode::invalid_argument,
                message("Cannot resample from ", rate, " to ", *settings.resample,
                        " Hz. Choose a rate from ", rate / 1000, " to ", rate * 100, " Hz."),
                "resample");
  }
}

bool has_band(const FilterSettings& settings) { return settings.band.low || settings.band.high; }

int count_notches(const FilterSettings& settings, double rate) {
  int count = 0;
  while (settings.notch && count < settings.harmonics &&
         (count + 1) * (*settings.notch / rate) < 0.5 - 1e-9) {
    ++count;
  }
  return count;
}

Cascade recursive_part(const FilterSettings& settings, double rate) {
  Cascade cascade;
  if (has_band(settings) && !settings.fir) {
    Band band = settings.band;
    if (band.low) *band.low /= rate;
    if (band.high) *band.high /= rate;
    cascade = butterworth(band, settings.order);
  }
  const double base = settings.notch.value_or(0) / rate;
  for (int k = 1; k <= count_notches(settings, rate); ++k) {
    cascade.push_back(notch(k * base, base / notch_quality));
  }
  return cascade;
}

/// The same values, from channels that say which filters they have been through.
class FilterNote final : public Stage {
 public:
  FilterNote(std::shared_ptr<Recording> source, const FilterSettings& settings)
      : Stage(std::move(source)) {
    Prefiltering applied{settings.band.low, settings.band.high, {}};
    for (int k = 1; k <= count_notches(settings, info_.rate); ++k) {
      applied.notches.push_back(k * *settings.notch);
    }
    for (Channel& channel : info_.channels) {
      if (channel.kind != "trigger") add_filters(channel.filters, applied);
    }
  }

  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) override {
    source_->read(channels, start, count, out);
  }
};

}  // namespace

std::shared_ptr<Recording> filter(std::shared_ptr<Recording> source,
                                  const FilterSettings& settings) {
  const double rate = source->info().rate;
  check_settings(settings, rate, source->info().channels.size());
  if (!settings.bad_spans.empty() || !settings.bad_marks.empty()) {
    source = blank_spans(source, settings.bad_spans, settings.bad_marks);
  }
  const Cascade cascade = recursive_part(settings, rate);
  if (!cascade.empty()) source = zero_phase(source, cascade);
  if (has_band(settings) && settings.fir)
    source = convolve(source, design_fir(settings.band, rate));
  if (has_band(settings) || settings.notch) source = std::make_shared<FilterNote>(source, settings);
  if (settings.resample) source = resample(source, *settings.resample);
  return source;
}

Vector filter_gain(const FilterSettings& settings, double rate, const Vector& frequencies) {
  check_settings(settings, rate, 1);
  const Cascade cascade = recursive_part(settings, rate);
  const Vector taps = design_fir(settings.fir ? settings.band : Band{}, rate);
  Vector gains = resampling_gain(rate, settings.resample.value_or(rate), frequencies);
  for (Index i = 0; i < gains.size(); ++i) {
    const double frequency = frequencies(i) / rate;
    gains(i) *= std::norm(response(cascade, frequency)) * fir_gain(taps, frequency);
  }
  return gains;
}

}  // namespace scalpfield
