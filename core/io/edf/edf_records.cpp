#include "io/edf/edf_records.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "base/simd.hpp"

namespace scalpfield {
namespace {

static_assert(std::endian::native == std::endian::little);

/// Samples are loaded four or sixteen bytes at a time, which can reach this far past the last.
constexpr std::size_t spare_bytes = 4;
constexpr int group_channels = 8;
constexpr int group_frames = 4;

template <int Width>
std::int32_t load_digital(const char* bytes) {
  if constexpr (Width == 2) return simd::load<std::int16_t>(bytes);
  return static_cast<std::int32_t>(simd::load<std::uint32_t>(bytes) << 8) >> 8;
}

template <int Width>
[[gnu::always_inline]] inline simd::Integers load_four_digital(const char* bytes) {
  using namespace simd;
  if constexpr (Width == 2) return load_four_shorts(bytes);
  const auto all = load<Bytes>(bytes);
  return Integers(
             __builtin_shufflevector(all, all, 0, 0, 1, 2, 3, 3, 4, 5, 6, 6, 7, 8, 9, 9, 10, 11)) >>
         8;
}

template <int Width>
void decode_channel(const char* bytes, const EdfChannel& channel, int count, double* out,
                    std::size_t stride) {
  const char* from = bytes + channel.position;
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    out[i * stride] =
        (load_digital<Width>(from + i * Width) & channel.mask) * channel.gain + channel.offset;
  }
}

/// Eight neighbouring channels, so that the writes to a frame fill a cache line. `count` is a
/// multiple of four.
template <int Width>
void decode_group(const char* bytes, const EdfChannel* channels, int count, double* out,
                  std::size_t stride) {
  using namespace simd;
  for (int pair = 0; pair < group_channels; pair += 2) {
    const EdfChannel& a = channels[pair];
    const EdfChannel& b = channels[pair + 1];
    const Doubles gain{a.gain, b.gain}, offset{a.offset, b.offset};
    const Integers mask{a.mask, b.mask, a.mask, b.mask};
    const char* from_a = bytes + a.position;
    const char* from_b = bytes + b.position;
    double* to = out + pair;
    const auto put = [&](Doubles digital) {
      store(to, digital * gain + offset);
      to += stride;
    };
    for (std::ptrdiff_t i = 0; i < count; i += group_frames) {
      const Integers of_a = load_four_digital<Width>(from_a + i * Width);
      const Integers of_b = load_four_digital<Width>(from_b + i * Width);
      const Integers early = __builtin_shufflevector(of_a, of_b, 0, 4, 1, 5) & mask;
      const Integers late = __builtin_shufflevector(of_a, of_b, 2, 6, 3, 7) & mask;
      put(widen(early));
      put(widen_upper(early));
      put(widen(late));
      put(widen_upper(late));
    }
  }
}

/// Transposes in tiles of frames that stay in the cache until every channel is written.
template <int Width>
void decode_frames(const char* bytes, std::span<const EdfChannel> channels, int count, double* out,
                   std::size_t stride) {
  constexpr int tile = 32;
  for (std::ptrdiff_t done = 0; done < count;) {
    const auto left = static_cast<int>(count - done);
    const bool whole = left >= group_frames;
    const int frames = whole ? std::min(tile, left - left % group_frames) : left;
    const char* from = bytes + done * Width;
    double* to = out + done * stride;
    std::size_t i = 0;
    for (; whole && i + group_channels <= channels.size(); i += group_channels) {
      decode_group<Width>(from, &channels[i], frames, to + i, stride);
    }
    for (; i < channels.size(); ++i)
      decode_channel<Width>(from, channels[i], frames, to + i, stride);
    done += frames;
  }
}

auto frame_decoder(int width) { return width == 2 ? decode_frames<2> : decode_frames<3>; }

}  // namespace

EdfRecords::EdfRecords(SharedSource source, const EdfHeader& header)
    : source_(std::move(source)),
      header_bytes_(header.header_bytes),
      record_bytes_(header.record_bytes),
      width_(header.width) {}

std::string_view EdfRecords::bytes(std::int64_t record, std::int64_t position, std::int64_t size,
                                   std::int64_t ahead) {
  const std::int64_t record_start = header_bytes_ + record * record_bytes_;
  const std::int64_t from = record_start + position;
  if (from < held_from_ || from + size > held_to_) {
    const std::int64_t records = std::min(ahead - record + 1, buffer_bytes / record_bytes_);
    const auto length = static_cast<std::size_t>(records > 0 ? records * record_bytes_ : size);
    if (buffer_.size() < length + spare_bytes) buffer_.resize(length + spare_bytes);
    held_to_ = held_from_ = records > 0 ? record_start : from;  // empty, should the read fail
    source_->read(held_from_, {buffer_.data(), length});
    held_to_ += static_cast<std::int64_t>(length);
  }
  return {buffer_.data() + (from - held_from_), static_cast<std::size_t>(size)};
}

void EdfRecords::forget() {
  std::string().swap(buffer_);
  held_to_ = held_from_;
}

void EdfRecords::decode(std::span<const EdfChannel> channels, std::int64_t start,
                        std::int64_t count, double* out) {
  const std::int64_t per_record = channels.front().samples;
  const std::int64_t end = start + count;
  while (start < end) {
    const std::int64_t record = start / per_record;
    const std::int64_t first = start % per_record;
    const int frames =
        static_cast<int>(std::min({end - start, per_record - first, buffer_bytes / 3}));
    if (record_bytes_ <= buffer_bytes) {
      const char* whole = bytes(record, 0, record_bytes_, (end - 1) / per_record).data();
      frame_decoder(width_)(whole + first * width_, channels, frames, out, channels.size());
    } else {
      decode_slices(channels, record, first, frames, out);
    }
    start += frames;
    out += frames * channels.size();
  }
}

void EdfRecords::decode_slices(std::span<const EdfChannel> channels, std::int64_t record,
                               std::int64_t first, int count, double* out) {
  for (std::size_t i = 0; i < channels.size(); ++i) {
    EdfChannel channel = channels[i];
    const std::int64_t position = std::exchange(channel.position, 0) + first * width_;
    const char* slice = bytes(record, position, std::int64_t{count} * width_, record).data();
    frame_decoder(width_)(slice, {&channel, 1}, count, out + i, channels.size());
  }
}

}  // namespace scalpfield
