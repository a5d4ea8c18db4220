#include "io/edf/edf_resampling.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace scalpfield {
namespace {

constexpr int sinc_lobes = 12;
constexpr int sinc_steps = 1024;  ///< table entries per lobe
constexpr double widest_stretch = 256;
constexpr double most_source_samples = 1 << 18;

double sinc_weight(double x) {
  static const std::vector<double> table = [] {
    std::vector<double> weights(sinc_lobes * sinc_steps + 2, 0.0);
    weights[0] = 1;
    for (int i = 1; i < sinc_lobes * sinc_steps; ++i) {
      const double angle = std::numbers::pi * i / sinc_steps;
      const double blackman =
          0.42 + 0.5 * std::cos(angle / sinc_lobes) + 0.08 * std::cos(2 * angle / sinc_lobes);
      weights[i] = blackman * std::sin(angle) / angle;
    }
    return weights;
  }();
  const double at = std::min<double>(std::abs(x), sinc_lobes) * sinc_steps;
  const auto below = static_cast<std::size_t>(at);
  return table[below] + (at - static_cast<double>(below)) * (table[below + 1] - table[below]);
}

/// The value at `centre + fraction`. The weights are normalised, so that an offset passes exactly,
/// and the first and last samples stand in for those beyond them.
double interpolate_sinc(const std::vector<double>& samples, std::int64_t centre, double fraction,
                        double stretch, int reach) {
  double sum = 0;
  double total = 0;
  for (int k = -reach; k <= reach; ++k) {
    const double weight = sinc_weight((k - fraction) / stretch);
    sum += weight * samples[std::clamp<std::int64_t>(centre + k, 0, std::ssize(samples) - 1)];
    total += weight;
  }
  return sum / total;
}

}  // namespace

void read_resampled(EdfRecords& records, const EdfChannel& channel, int per_record,
                    const Segment& segment, std::int64_t start, std::int64_t count, double* out,
                    std::size_t stride) {
  const double ratio = static_cast<double>(channel.samples) / per_record;
  const double stretch = std::clamp(ratio, 1.0, widest_stretch);
  const int reach = channel.is_waveform ? static_cast<int>(std::ceil(sinc_lobes * stretch)) : 0;
  const auto scaled_phase = [&](std::int64_t sample) {
    return sample % per_record * channel.samples;
  };
  const auto own_sample = [&](std::int64_t sample) {
    return sample / per_record * channel.samples + scaled_phase(sample) / per_record;
  };
  const auto step = static_cast<std::int64_t>(most_source_samples / ratio) + 1;

  std::vector<double> samples;
  for (const std::int64_t end = start + count; start < end;) {
    const std::int64_t stop = std::min(start + step, end);
    const std::int64_t from = std::max(own_sample(start) - reach, own_sample(segment.start));
    const std::int64_t to =
        std::min(own_sample(stop - 1) + reach + 1, own_sample(segment.start + segment.count));
    samples.resize(to - from);
    records.decode({&channel, 1}, from, to - from, samples.data());
    for (; start < stop; ++start, out += stride) {
      const std::int64_t centre = own_sample(start) - from;
      const double fraction = static_cast<double>(scaled_phase(start) % per_record) / per_record;
      *out = channel.is_waveform ? interpolate_sinc(samples, centre, fraction, stretch, reach)
                                 : samples[centre];
    }
  }
}

}  // namespace scalpfield
