#include "io/brainvision/frame_width.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield {
namespace {

/// Tells frame widths apart by the first numbers of a file. At the right one, each is followed by
/// its own channel's next sample, which is nearer to it than other channels are.
class FrameRoughness {
 public:
  FrameRoughness(const BrainVisionHeader& header, ByteSource& data, std::int64_t numbers) {
    const auto width = static_cast<std::size_t>(header.number.bytes());
    values_.resize(std::min<std::int64_t>(numbers, 4096 + 8 * std::ssize(header.channels)));
    std::string bytes(values_.size() * width, '\0');
    if (!bytes.empty()) data.read(header.data_offset, bytes);
    header.number.decode(bytes.data(), width, values_.size(), values_.data(), 1);
  }

  /// Whether frames of `width` are smoother than those of `other` by more than `factor`.
  bool prefers(std::int64_t width, std::int64_t other, double factor) const {
    const bool is_enough = std::ssize(values_) >= 256 + 2 * std::max(width, other);
    return is_enough && factor * mean_step(width) < mean_step(other);
  }

 private:
  double mean_step(std::int64_t width) const {
    double sum = 0;
    for (std::size_t i = width; i < values_.size(); ++i) {
      const double step = std::abs(values_[i] - values_[i - width]);
      if (std::isfinite(step)) sum += step;
    }
    return sum / static_cast<double>(std::ssize(values_) - width);
  }

  std::vector<double> values_;
};

}  // namespace

std::int64_t count_stored_channels(const BrainVisionHeader& header, const std::string& header_name,
                                   ByteSource& data, std::int64_t bytes) {
  const std::int64_t listed = std::ssize(header.channels);
  const std::int64_t numbers = bytes / header.number.bytes();
  const auto fits = [&](std::int64_t width) {
    return numbers > 0 && bytes % (width * header.number.bytes()) == 0 &&
           header.samples.value_or(numbers / width) == numbers / width;
  };
  if (header.vectorised) return header.is_v_amp && fits(listed + 1) ? listed + 1 : listed;
  if (fits(listed) && !header.is_v_amp && !fits(listed + 1)) return listed;

  const FrameRoughness roughness(header, data, numbers);
  constexpr double clearly = 1.25;
  if (header.is_v_amp && !roughness.prefers(listed, listed + 1, clearly) &&
      (fits(listed + 1) || !fits(listed))) {
    return listed + 1;
  }
  // The size alone cannot be trusted: a file that is cut short fits some other number too.
  std::optional<std::int64_t> rival;
  for (std::int64_t width = 1; width <= 2 * listed + 8; ++width) {
    if (width == listed || !fits(width) || (fits(listed) && width != listed + 1)) continue;
    const bool is_near = !fits(listed) && (header.samples || std::abs(width - listed) == 1);
    const bool is_likely = is_near ? !roughness.prefers(listed, width, clearly)
                                   : roughness.prefers(width, listed, fits(listed) ? 4 : 2);
    if (is_likely && (!rival || roughness.prefers(width, *rival, 1))) rival = width;
  }
  if (!rival) return listed;
  throw Error(ErrorCode::damaged_file,
              message(header_name, " lists ", listed, " channels, but ", data.name(),
                      " fits exactly ", *rival, " channels of ", numbers / *rival,
                      " samples, so reading it would mix them up. Give the header that was ",
                      "saved with it, or correct NumberOfChannels and the list of channels."));
}

}  // namespace scalpfield
