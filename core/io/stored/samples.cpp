#include "io/stored/samples.hpp"

#include <algorithm>

namespace scalpfield {

const char* BinarySamples::fetch(std::int64_t first_number, std::int64_t numbers) {
  const std::int64_t width = layout_.number.bytes();
  bytes_.resize(numbers * width);
  source_->read(layout_.offset + first_number * width, bytes_);
  return bytes_.data();
}

void BinarySamples::read(std::span<const int> channels, std::int64_t start, std::int64_t count,
                         std::span<double> out) {
  constexpr std::int64_t numbers_per_read = 1 << 17;
  const std::int64_t width = layout_.number.bytes();
  const std::int64_t stride = layout_.by_channel ? 1 : layout_.channels;
  for (std::int64_t done = 0; done < count;) {
    const std::int64_t length = std::min(numbers_per_read / stride, count - done);
    const std::int64_t first = start + done;
    const char* frames = layout_.by_channel ? nullptr : fetch(first * stride, length * stride);
    for (std::size_t i = 0; i < channels.size(); ++i) {
      const char* from = layout_.by_channel ? fetch(channels[i] * layout_.samples + first, length)
                                            : frames + channels[i] * width;
      layout_.number.decode(from, stride * width, length, &out[done * channels.size() + i],
                            channels.size());
    }
    done += length;
  }
}

}  // namespace scalpfield
