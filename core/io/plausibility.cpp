#include "io/plausibility.hpp"

#include <algorithm>
#include <cmath>

#include "base/message.hpp"
#include "base/quantile.hpp"
#include "io/channels.hpp"
#include "io/table/column_names.hpp"

namespace scalpfield {
namespace {

constexpr std::int64_t fewest_review_frames = 64;
constexpr std::int64_t review_frames = 256;
/// In µV, between a window's quartiles. Scalp EEG has 5 to 100, and a grand average about 1.
constexpr double least_eeg_spread = 0.1;
constexpr double most_eeg_spread = 3000;

using ReviewedWindow = std::vector<std::vector<double>>;

/// Each channel's values, without the missing ones.
ReviewedWindow read_for_review(Recording& recording, const std::vector<int>& channels,
                               std::int64_t start) {
  const std::int64_t count = std::min(review_frames, recording.info().samples - start);
  std::vector<double> frames(channels.size() * static_cast<std::size_t>(count));
  recording.read(channels, start, count, frames);
  ReviewedWindow window(channels.size());
  for (std::size_t i = 0; i < frames.size(); ++i) {
    if (std::isfinite(frames[i])) window[i % channels.size()].push_back(frames[i]);
  }
  return window;
}

/// By even steps, but for the odd wrap or lost packet.
bool counts_up(const std::vector<double>& values) {
  if (std::ssize(values) < fewest_review_frames) return false;
  std::vector<double> steps(values.size() - 1);
  for (std::size_t i = 0; i < steps.size(); ++i) steps[i] = values[i + 1] - values[i];
  const double usual = quantile(steps);
  const auto is_usual = [&](double step) { return std::abs(step - usual) <= 0.1 * usual; };
  return usual > 0 &&
         10 * std::count_if(steps.begin(), steps.end(), is_usual) >= 9 * std::ssize(steps);
}

void set_counters_aside(RecordingInfo& info, std::vector<int>& channels, ReviewedWindow& window) {
  // Where most channels rise evenly, they drift together or are test signals.
  if (2 * std::count_if(window.begin(), window.end(), counts_up) >= std::ssize(window)) return;
  std::vector<std::string> counters, electrodes;
  for (std::size_t i = window.size(); i-- > 0;) {
    if (!counts_up(window[i])) continue;
    Channel& channel = info.channels[channels[i]];
    const bool is_electrode = names_site(channel.label);
    std::vector<std::string>& list = is_electrode ? electrodes : counters;
    list.insert(list.begin(), channel.label);
    if (!is_electrode) channel.kind = "other";
    channels.erase(channels.begin() + static_cast<std::ptrdiff_t>(i));
    window.erase(window.begin() + static_cast<std::ptrdiff_t>(i));
  }
  if (!counters.empty()) {
    info.warnings.push_back(message("Not taken for EEG, as the values count up like an index or a ",
                                    "clock: ", list_names(counters), "."));
  }
  if (!electrodes.empty()) {
    info.warnings.push_back(message("The values count up like an index or a clock, so consider ",
                                    "marking as bad: ", list_names(electrodes), "."));
  }
}

/// Of the median channel that is not flat, or 0.
double usual_spread(const ReviewedWindow& window) {
  std::vector<double> spreads;
  for (const std::vector<double>& values : window) {
    // One narrow peak, as in a smooth average, shows that the values are not too small.
    const double peak = std::min((quantile(values, 1) - quantile(values, 0)) / 4, 1.0);
    const double spread = std::max(quantile(values, 0.75) - quantile(values, 0.25), peak);
    if (spread > 0) spreads.push_back(spread);
  }
  return spreads.empty() ? 0 : quantile(spreads);
}

bool is_spread_of_eeg(double spread) {
  return spread == 0 || (spread >= least_eeg_spread && spread <= most_eeg_spread);
}

}  // namespace

std::vector<double> review_samples(Recording& recording, RecordingInfo& info,
                                   const std::vector<double>& scales,
                                   const ReadingSettings& settings) {
  std::vector<double> factors(info.channels.size(), 1);
  const auto is_eeg = [&](int i) {
    return info.channels[i].kind == "eeg" && info.channels[i].unit == microvolts;
  };
  std::vector<int> channels;
  for (int i = 0; i < std::ssize(info.channels); ++i) {
    if (is_eeg(i) && info.channels[i].rate == info.rate) channels.push_back(i);
  }
  if (channels.empty() || info.samples < fewest_review_frames) return factors;
  ReviewedWindow window = read_for_review(recording, channels, 0);
  set_counters_aside(info, channels, window);
  if (is_spread_of_eeg(usual_spread(window))) return factors;
  // An amplifier that settles is not a wrong unit.
  const std::int64_t middle = std::max<std::int64_t>((info.samples - review_frames) / 2, 0);
  double spread = usual_spread(read_for_review(recording, channels, middle));
  if (is_spread_of_eeg(spread)) return factors;

  const std::optional<Unit> given = given_unit(settings);
  const double factor = given ? given->scale / scales[channels.front()] : 1;
  if (factor != 1 && std::abs(std::log(spread * factor / 20)) < std::abs(std::log(spread / 20))) {
    for (int i = 0; i < std::ssize(factors); ++i) {
      if (is_eeg(i)) factors[i] = given->scale / scales[i];
    }
    info.warnings.push_back(message("The amplitudes are not those of EEG in the file's own unit, ",
                                    "so the given ", spell_unit(*given), " is used."));
    spread *= factor;
    if (is_spread_of_eeg(spread)) return factors;
  }
  const double digit = std::pow(10.0, std::floor(std::log10(spread)));
  info.warnings.push_back(
      message("The EEG swings by about ", std::round(spread / digit) * digit,
              " µV, which is far too ", spread < least_eeg_spread ? "little" : "much",
              ". If the file's unit is wrong, give the right one: nV, uV, mV or V."));
  return factors;
}

}  // namespace scalpfield
