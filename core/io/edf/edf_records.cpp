#include "io/edf/edf_records.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

namespace scalpfield {
namespace {

static_assert(std::endian::native == std::endian::little);

/// A 24-bit sample is loaded as four bytes, so the buffer has one to spare.
template <int Width>
std::int32_t load_digital(const char* bytes) {
  if constexpr (Width == 2) {
    std::int16_t value = 0;
    std::memcpy(&value, bytes, sizeof value);
    return value;
  } else {
    std::uint32_t value = 0;
    std::memcpy(&value, bytes, sizeof value);
    return static_cast<std::int32_t>(value << 8) >> 8;
  }
}

/// `Group` neighbouring channels at once, so that the writes to a frame share a cache line.
template <int Width, int Group>
void decode_group(const char* bytes, const EdfChannel* channels, int count, double* out,
                  std::size_t stride) {
  std::array<const char*, Group> from{};
  std::array<double, Group> gain{}, offset{};
  std::array<std::int32_t, Group> mask{};
  for (int k = 0; k < Group; ++k) {
    from[k] = bytes + channels[k].position;
    gain[k] = channels[k].gain;
    offset[k] = channels[k].offset;
    mask[k] = channels[k].mask;
  }
  for (std::ptrdiff_t i = 0; i < count; ++i, out += stride) {
    std::array<double, Group> frame{};
    for (int k = 0; k < Group; ++k) {
      frame[k] = (load_digital<Width>(from[k] + i * Width) & mask[k]) * gain[k] + offset[k];
    }
    std::memcpy(out, frame.data(), sizeof frame);
  }
}

/// Transposes in tiles of frames that stay in the cache until every channel is written.
template <int Width>
void decode_frames(const char* bytes, std::span<const EdfChannel> channels, int count, double* out,
                   std::size_t stride) {
  constexpr int tile = 64;
  constexpr int group = 4;
  for (std::ptrdiff_t done = 0; done < count; done += tile) {
    const int frames = std::min<int>(tile, count - done);
    const char* from = bytes + done * Width;
    double* to = out + done * stride;
    std::size_t i = 0;
    for (; i + group <= channels.size(); i += group) {
      decode_group<Width, group>(from, &channels[i], frames, to + i, stride);
    }
    for (; i < channels.size(); ++i)
      decode_group<Width, 1>(from, &channels[i], frames, to + i, stride);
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
    if (buffer_.size() <= length) buffer_.resize(length + 1);
    held_to_ = held_from_ = records > 0 ? record_start : from;  // empty, should the read fail
    source_->read(held_from_, {buffer_.data(), length});
    held_to_ += static_cast<std::int64_t>(length);
  }
  return {buffer_.data() + (from - held_from_), static_cast<std::size_t>(size)};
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
