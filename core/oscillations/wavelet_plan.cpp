#include "oscillations/wavelet_plan.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::oscillations {
namespace {

constexpr double most_cells = 12e6;
constexpr double most_transform_values = 16e6;

}  // namespace

WaveletPlan plan_wavelets(const RecordingInfo& info, const measures::EpochPlan& epochs,
                          const WaveletSettings& settings, Index channels) {
  std::vector<double> frequencies = settings.frequencies;
  for (int hertz = 4;
       settings.frequencies.empty() && (hertz == 4 || (hertz <= 40 && hertz < 0.4 * info.rate));
       ++hertz) {
    frequencies.push_back(hertz);
  }
  const double lowest = frequencies.front(), highest = frequencies.back();
  if (highest > info.rate / 2) {
    throw Error(ErrorCode::invalid_argument,
                message("At ", info.rate, " samples a second nothing above ", info.rate / 2,
                        " Hz can be seen, so ", highest, " Hz cannot. Choose lower frequencies."),
                "frequencies");
  }
  std::int64_t longest = 0;
  for (const Segment& segment : info.segments) longest = std::max(longest, segment.count);
  WaveletPlan plan;
  Index padding = 0;
  for (const double frequency : frequencies) {
    const double share = highest > lowest ? (frequency - lowest) / (highest - lowest) : 0;
    const Morlet wavelet{frequency, std::lerp(settings.low_cycles, settings.high_cycles, share)};
    const Index reach = wavelet.reach(info.rate);
    if (reach < longest / 2) {
      plan.wavelets.push_back(wavelet);
      padding = std::max(padding, reach);
    } else if (!settings.frequencies.empty() || (frequency == highest && plan.wavelets.empty())) {
      throw Error(ErrorCode::invalid_argument,
                  message("A wavelet of ", wavelet.cycles, " cycles at ", frequency, " Hz lasts ",
                          2.0 * reach / info.rate, " s, and the longest stretch of data ",
                          static_cast<double>(longest) / info.rate,
                          " s. Choose higher frequencies or fewer cycles, or cut longer epochs."),
                  "frequencies");
    }
  }
  while (info.rate >= 200.0 * plan.step) plan.step *= 2;
  plan.step = settings.step.value_or(plan.step);
  const auto count = static_cast<double>(plan.wavelets.size());
  const double cells = count * std::ceil(static_cast<double>(epochs.frames) / plan.step) *
                       channels * static_cast<double>(epochs.conditions.size());
  const double length = epochs.frames + 2.0 * padding;
  if (cells > most_cells || length * std::max<double>(count, channels) > most_transform_values) {
    throw Error(
        ErrorCode::limit_exceeded,
        message(count, " frequencies, ", channels, " channels and ", epochs.conditions.size(),
                " conditions, in windows of ", length, " samples with their padding, are too ",
                "much to hold. Decimate more, shorten the window, resample, or take fewer "
                "frequencies."),
        "decimate");
  }
  return plan;
}

}  // namespace scalpfield::oscillations
