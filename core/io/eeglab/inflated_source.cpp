#include "io/eeglab/inflated_source.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"

namespace scalpfield {

InflatedSource::InflatedSource(std::shared_ptr<BufferedSource> source, std::int64_t begin,
                               std::int64_t end, std::int64_t size)
    : source_(std::move(source)),
      size_(size),
      spacing_(std::max<std::int64_t>(1 << 20, size / 256)) {
  saved_.push_back(std::make_unique<Inflater>(*source_, begin, end));
}

void InflatedSource::advance(std::span<char> out) {
  std::unique_ptr<Inflater> inflater = std::move(inflater_);
  while (!out.empty()) {
    const std::int64_t next_save = std::ssize(saved_) * spacing_;
    const auto length = static_cast<std::size_t>(
        std::min<std::int64_t>(std::ssize(out), next_save - inflater->position()));
    inflater->inflate(out.first(length));
    out = out.subspan(length);
    if (inflater->position() == next_save) saved_.push_back(std::make_unique<Inflater>(*inflater));
  }
  inflater_ = std::move(inflater);
}

void InflatedSource::seek(std::int64_t offset) {
  const Inflater& nearest = *saved_[std::min<std::int64_t>(offset / spacing_, saved_.size() - 1)];
  if (!inflater_ || inflater_->position() > offset || inflater_->position() < nearest.position()) {
    inflater_ = std::make_unique<Inflater>(nearest);
  }
  std::vector<char> skipped;
  while (inflater_->position() < offset) {
    skipped.resize(std::min<std::int64_t>(offset - inflater_->position(), 1 << 16));
    advance(skipped);
  }
}

void InflatedSource::read(std::int64_t offset, std::span<char> out) {
  if (offset < 0 || std::ssize(out) > size_ - offset) {
    throw Error(ErrorCode::io_error, "Cannot read past the compressed data in " + name() + ".");
  }
  seek(offset);
  advance(out);
}

std::int64_t InflatedSource::scan() {
  if (scanned_ == size_) return size_;
  const std::int64_t next = std::min(size_, scanned_ + (2 << 20));
  seek(next);
  if (next == size_) std::exchange(inflater_, nullptr)->finish();
  return scanned_ = next;
}

}  // namespace scalpfield
