#include "signal/chunked_stage.hpp"

#include <algorithm>

#include "io/channels.hpp"

namespace scalpfield {
namespace {

constexpr int no_row = -1;
constexpr std::int64_t recent_values = std::int64_t{4} << 20U;

bool is_every_row(const std::vector<int>& rows, Index count) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i] != static_cast<int>(i)) return false;
  }
  return static_cast<Index>(rows.size()) == count;
}

}  // namespace

ChunkedStage::ChunkedStage(std::shared_ptr<Recording> source, Index chunk_frames)
    : Stage(std::move(source)),
      chunk_frames_(chunk_frames),
      row_of_channel_(info_.channels.size(), no_row) {}

std::int64_t ChunkedStage::chunk_count(std::size_t segment) const {
  return std::max<std::int64_t>(info_.segments[segment].count / chunk_frames_, 1);
}

ChunkedStage::Extent ChunkedStage::extent(std::size_t segment, std::int64_t index) const {
  const std::int64_t first = index * chunk_frames_;
  const bool last = index + 1 == chunk_count(segment);
  return {first, last ? static_cast<Index>(info_.segments[segment].count - first) : chunk_frames_};
}

std::vector<int> ChunkedStage::activate(std::span<const int> channels) {
  std::vector<int> rows;
  rows.reserve(channels.size());
  for (const int channel : channels) {
    if (row_of_channel_[channel] == no_row && !bypasses(channel)) {
      row_of_channel_[channel] = static_cast<int>(active_.size());
      active_.push_back(channel);
      forget();
    }
    rows.push_back(row_of_channel_[channel]);
  }
  return rows;
}

void ChunkedStage::copy_chunks(const std::vector<int>& rows, std::int64_t start,
                               Eigen::Map<Matrix>& target) {
  const bool whole = is_every_row(rows, static_cast<Index>(active_.size()));
  for (Index done = 0; done < target.cols();) {
    const std::size_t segment = &segment_of_sample(info_, start + done) - info_.segments.data();
    const std::int64_t sample = start + done - info_.segments[segment].start;
    const std::int64_t index = std::min(sample / chunk_frames_, chunk_count(segment) - 1);
    const Matrix& frames = chunk(segment, index);
    const auto from = static_cast<Index>(sample - index * chunk_frames_);
    const Index length = std::min(frames.cols() - from, target.cols() - done);
    if (whole) {
      target.middleCols(done, length) = frames.middleCols(from, length);
    } else {
      for (Index frame = 0; frame < length; ++frame) {
        for (Index i = 0; i < target.rows(); ++i) {
          if (rows[i] != no_row) target(i, done + frame) = frames(rows[i], from + frame);
        }
      }
    }
    done += length;
  }
}

void ChunkedStage::read(std::span<const int> channels, std::int64_t start, std::int64_t count,
                        std::span<double> out) {
  const std::vector<int> rows = activate(channels);
  Eigen::Map<Matrix> target(out.data(), static_cast<Index>(rows.size()), static_cast<Index>(count));
  if (!active_.empty()) copy_chunks(rows, start, target);
  Matrix raw;
  for (Index i = 0; i < target.rows(); ++i) {
    if (rows[i] != no_row) continue;
    read_frames(*source_, channels.subspan(i, 1), start, target.cols(), raw);
    target.row(i) = raw;
  }
}

const Matrix& WindowedStage::chunk(std::size_t segment, std::int64_t index) {
  std::int64_t held = 0;
  for (const Recent& recent : recent_) {
    if (recent.segment == segment && recent.index == index) return recent.frames;
    held += recent.frames.size();
  }
  if ((held > recent_values && recent_.size() > 1) || recent_.size() > 64) recent_.pop_front();
  recent_.push_back({segment, index, compute(segment, extent(segment, index))});
  return recent_.back().frames;
}

Matrix WindowedStage::read_extended(std::size_t segment, std::int64_t first, Index count) {
  const Segment& bounds = source_->info().segments[segment];
  const std::int64_t last = first + count - 1;
  const std::int64_t end = bounds.count - 1;
  const std::int64_t from = std::clamp<std::int64_t>(std::min(first, 2 * end - last), 0, end);
  const std::int64_t to = std::clamp<std::int64_t>(std::max(last, -first), 0, end);
  Matrix inside;
  read_frames(*source_, active(), bounds.start + from, static_cast<Index>(to - from + 1), inside);
  if (first >= 0 && last <= end) return inside;

  const auto at = [&](std::int64_t sample) {
    return inside.col(static_cast<Index>(std::clamp(sample, from, to) - from));
  };
  Matrix frames(inside.rows(), count);
  for (Index i = 0; i < count; ++i) {
    const std::int64_t sample = first + i;
    const std::int64_t edge = std::clamp<std::int64_t>(sample, 0, end);
    frames.col(i) = 2 * at(edge) - at(2 * edge - sample);
  }
  return frames;
}

}  // namespace scalpfield
