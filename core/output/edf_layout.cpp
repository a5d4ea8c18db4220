#include "output/edf_layout.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <tuple>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield {
namespace {

constexpr std::size_t number_width = 8;
constexpr std::size_t most_record_values = 1U << 21U;
constexpr std::int64_t most_records = 99'999'999;

}  // namespace

std::string decimal_text(double value, int decimals) {
  std::array<char, 400> buffer{};
  std::string text(buffer.data(),
                   std::snprintf(buffer.data(), buffer.size(), "%.*f", decimals, value));
  if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text == "-0" ? "0" : text;
}

RecordShape choose_record_shape(const RecordingInfo& info, std::span<const Segment> runs,
                                std::size_t channels) {
  std::int64_t common = 0;
  for (const Segment& run : runs) common = std::gcd(common, run.count);
  const auto longest = static_cast<std::int64_t>(std::clamp(
      10 * info.rate, 1.0, std::floor(most_record_values / static_cast<double>(channels))));

  std::tuple<double, bool, bool, double> best_cost{INFINITY, true, true, 0};
  std::int64_t best_samples = 0;
  double best_duration = 0;
  for (std::int64_t samples = info.samples / most_records + 1; samples <= longest; ++samples) {
    const double seconds = static_cast<double>(samples) / info.rate;
    const double scale = std::pow(10.0, 6 - std::max(std::floor(std::log10(seconds)), 0.0));
    const double duration = std::round(seconds * scale) / scale;
    if (duration <= 0 || scale < 1) continue;
    const double error = std::abs(duration / seconds - 1);
    const bool padded = common % samples != 0;
    // Padding is least with the shortest record, which should still not be mostly time stamps.
    const double distance = std::abs(std::log(seconds / (padded ? 0.05 : 1)));
    // Readers divide, and 1009 / 4.036 is not quite 250.
    const bool rounded = static_cast<double>(samples) / duration != info.rate;
    const std::tuple cost{error < 1e-12 ? 0 : std::max(error, 1e-6), padded, rounded, distance};
    if (!(cost < best_cost)) continue;
    best_cost = cost;
    best_samples = samples;
    best_duration = duration;
  }
  if (best_samples == 0) {
    throw Error(ErrorCode::limit_exceeded,
                message("EDF cannot hold ", info.samples, " samples at ", info.rate,
                        " Hz. Export as BrainVision or CSV."));
  }
  return {static_cast<std::size_t>(best_samples), decimal_text(best_duration, 6),
          static_cast<double>(best_samples) / best_duration};
}

std::string header_bound(double value, bool upper) {
  const auto outward = [&](double scaled) {
    return upper ? std::ceil(scaled) : std::floor(scaled);
  };
  const double size = std::abs(value);
  if (size == 0) return "0";
  for (int decimals = 6; decimals >= 0 && size >= 1e-3; --decimals) {
    const double scale = std::pow(10.0, decimals);
    std::string text = decimal_text(outward(value * scale) / scale, decimals);
    if (text.size() <= number_width) return text;
  }
  const int exponent = static_cast<int>(std::floor(std::log10(size))) - 1;
  return message(decimal_text(outward(value / std::pow(10.0, exponent)), 0), "E", exponent);
}

std::string header_text(std::string_view text, std::size_t width) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 8> spellings{{{"µ", "u"},
                                                                                    {"μ", "u"},
                                                                                    {"²", "2"},
                                                                                    {"³", "3"},
                                                                                    {"⁴", "4"},
                                                                                    {"θ", "theta"},
                                                                                    {"φ", "phi"},
                                                                                    {"°", "deg"}}};
  std::string ascii;
  for (std::size_t i = 0; i < text.size() && ascii.size() < width; ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if ((byte & 0xC0U) == 0x80U) continue;  // the rest of a UTF-8 character
    const auto* spelling = std::find_if(spellings.begin(), spellings.end(), [&](const auto& entry) {
      return text.substr(i).starts_with(entry.first);
    });
    if (spelling != spellings.end()) {
      ascii += spelling->second;
    } else {
      ascii += byte >= ' ' && byte <= '~' ? text[i] : '_';
    }
  }
  return ascii.substr(0, width);
}

}  // namespace scalpfield
