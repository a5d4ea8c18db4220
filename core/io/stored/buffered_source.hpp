#pragma once

#include <algorithm>
#include <vector>

#include "io/file_set.hpp"

namespace scalpfield {

/// Makes small reads cheap by keeping the block around the last one. Reading onwards through it
/// never goes back in the source.
class BufferedSource final : public ByteSource {
 public:
  explicit BufferedSource(SharedSource source, std::int64_t block_bytes = 1 << 17)
      : source_(std::move(source)), block_bytes_(block_bytes) {}

  const std::string& name() const override { return source_->name(); }
  std::int64_t size() const override { return source_->size(); }

  /// The bytes from `offset`, which is inside the file, to the end of its block.
  std::string_view bytes_from(std::int64_t offset) {
    if (offset < start_ || offset >= start_ + std::ssize(block_)) {
      std::vector<char> block = std::move(block_);  // so that a failed read leaves nothing stale
      block_.clear();
      start_ = offset - offset % block_bytes_;
      block.resize(std::min(block_bytes_, size() - start_));
      source_->read(start_, block);
      block_ = std::move(block);
    }
    return std::string_view(block_.data(), block_.size()).substr(offset - start_);
  }

  void read(std::int64_t offset, std::span<char> out) override {
    if (offset < 0 || std::ssize(out) > size() - offset) return source_->read(offset, out);
    while (!out.empty()) {
      const std::size_t copied = bytes_from(offset).copy(out.data(), out.size());
      offset += static_cast<std::int64_t>(copied);
      out = out.subspan(copied);
    }
  }

 private:
  SharedSource source_;
  std::int64_t block_bytes_;
  std::int64_t start_ = 0;
  std::vector<char> block_;
};

}  // namespace scalpfield
