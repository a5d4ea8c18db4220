#include "output/block_reader.hpp"

#include <algorithm>

namespace scalpfield {

BlockReader::BlockReader(std::shared_ptr<Recording> recording, std::vector<int> channels,
                         std::int64_t start, std::int64_t end)
    : recording_(std::move(recording)),
      channels_(std::move(channels)),
      runs_(info().segments),
      start_(start),
      end_(end) {
  rewind();
}

const BlockReader::Block& BlockReader::next(std::size_t unit) {
  constexpr std::size_t block_values = 1U << 16U;
  const auto end_of = [&](std::size_t i) { return runs_[i].start + runs_[i].count; };
  block_.start += static_cast<std::int64_t>(block_.frames);
  while (end_of(block_.segment) <= block_.start) ++block_.segment;
  const auto wanted =
      static_cast<std::int64_t>(std::max<std::size_t>(block_values / width() / unit, 1) * unit);
  const std::int64_t frames =
      std::min(wanted, std::min(end_of(block_.segment), end_) - block_.start);
  block_.frames = frames;
  block_.values.resize(block_.frames * width());
  recording_->read(channels_, block_.start, frames, block_.values);
  return block_;
}

double BlockReader::fraction() const {
  return static_cast<double>(block_.start + static_cast<std::int64_t>(block_.frames) - start_) /
         static_cast<double>(end_ - start_);
}

std::optional<std::size_t> BlockReader::find(const std::string& label) const {
  for (std::size_t i = 0; i < width(); ++i) {
    if (channel(i).label == label) return i;
  }
  return std::nullopt;
}

}  // namespace scalpfield
